namespace Grader.Web;

/// <summary>One way to answer a question.</summary>
/// <param name="Value">What the form's handler gets as <c>choice</c>.</param>
internal sealed record Choice(string Value, string Label);

/// <summary>What a page asks before it does something that students will feel. An answer sends the same form again.</summary>
internal sealed record Question(string Heading)
{
    public List<string> Facts { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    /// <summary>The safest comes first.</summary>
    public List<Choice> Choices { get; init; } = [];

    /// <summary>Names what was said. An answer carries it, and holds only while the same would be said again.</summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', [Heading, .. Warnings, .. Facts]));

    /// <summary>The fields of the form that led to the question, apart from its anti-forgery token and any earlier answer.</summary>
    public static IEnumerable<KeyValuePair<string, string?>> CarriedFields(HttpRequest request) =>
        from field in request.Form
        where !field.Key.StartsWith("__", StringComparison.Ordinal) && field.Key is not ("choice" or "asked")
        from value in field.Value
        select KeyValuePair.Create(field.Key, (string?)value);
}
