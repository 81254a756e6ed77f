using System.Text.Json;
using Grader.Courses.Messages;

namespace Grader.Courses.Lti.Protocol;

/// <summary>Extracts the readable message from an LMS's error reply, without its JSON or HTML.</summary>
internal static class LmsErrorText
{
    private const int Longest = 300;

    /// <summary>The JSON fields in which LMSs, OAuth and problem details put their message, the most informative first.</summary>
    private static readonly string[] Fields = ["message", "error_description", "detail", "reason", "errors", "error", "title"];

    /// <summary>Empty if the body holds none.</summary>
    public static string OfBody(string body)
    {
        try
        {
            return Plain(Find(JsonElement.Parse(body), isError: false));
        }
        catch (JsonException)
        {
            return Plain(body);
        }
    }

    /// <summary>The text up to any data or markup. Moodle, for one, puts the whole request after its reason.</summary>
    public static string Plain(string text)
    {
        var words = text.Split(['{', '[', '<'], 2)[0];
        var line = string.Concat(words.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return line.Brief(Longest).TrimEnd('.', ':', ' ');
    }

    /// <param name="isError">Whether this lies under one of the known fields, where any text is about the error.</param>
    private static string Find(JsonElement json, bool isError)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.String:
                return json.Text();
            case JsonValueKind.Array:
                return First(json.EnumerateArray().Select(item => Find(item, isError)));
            case JsonValueKind.Object:
                var properties = json.EnumerateObject().ToList();
                var known = Fields.SelectMany(field => properties.Where(property => IsNamed(property, field)));
                var candidates = isError ? known.Concat(properties.Except(known)) : known;
                return First(candidates.Select(property => Find(property.Value, isError: true)));
            default:
                return "";
        }
    }

    // Brightspace begins its names with a capital.
    private static bool IsNamed(JsonProperty property, string name) =>
        property.NameEquals(name) || property.NameEquals(char.ToUpperInvariant(name[0]) + name[1..]);

    private static string First(IEnumerable<string> texts) => texts.FirstOrDefault(text => text.Length > 0, "");
}
