using Grader.Courses.Accounts;

namespace Grader.Web.Pages;

/// <summary>One way to answer a <see cref="Confirmation"/>.</summary>
/// <param name="Value">What the form's handler gets as <c>choice</c>.</param>
internal sealed record ConfirmationChoice(string Value, string Label);

/// <summary>What a page asks before it does something that affects students. An answer sends the same form again.</summary>
internal sealed record Confirmation(string Heading)
{
    public List<string> Facts { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    /// <summary>The safest comes first.</summary>
    public List<ConfirmationChoice> Choices { get; init; } = [];

    /// <summary>
    /// A hash of the question's text.
    /// The answering form carries it, and the answer is accepted only if the question would still have the same text.
    /// </summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', [Heading, .. Warnings, .. Facts]));

    public string ButtonClass(ConfirmationChoice choice) => choice == Choices[0] ? "wrapped" : "wrapped second";

    /// <summary>Whether the request's form answers an earlier question or preview.</summary>
    public static bool WasAskedBefore(HttpRequest request) => request.Form.ContainsKey("asked");

    /// <summary>The fields of the form that led to the question, apart from its anti-forgery token and any earlier answer.</summary>
    public static IEnumerable<(string Name, string? Value)> CarriedFields(HttpRequest request)
    {
        foreach (var (name, values) in request.Form)
        {
            var isFrameworkField = name.StartsWith("__", StringComparison.Ordinal);
            var isEarlierAnswer = name is "choice" or "asked";
            if (isFrameworkField || isEarlierAnswer)
            {
                continue;
            }

            foreach (var value in values)
            {
                yield return (name, value);
            }
        }
    }
}
