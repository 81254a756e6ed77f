using System.Text.Json;

namespace Grader.Courses.Lti.Protocol;

/// <summary>Reads what a platform sends. Platforms leave things out and differ on types, so what is missing or odd is empty.</summary>
internal static class LooseJson
{
    public static JsonElement At(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : default;

    /// <summary>
    /// A string or a number as text, with control characters removed. No name or id has any, and PostgreSQL refuses a zero byte.
    /// </summary>
    public static string Text(this JsonElement json)
    {
        try
        {
            return json.ValueKind is JsonValueKind.String or JsonValueKind.Number
                ? string.Concat(json.ToString().Where(c => !char.IsControl(c)))
                : "";
        }
        catch (InvalidOperationException)
        {
            // The string holds half of a surrogate pair, so it cannot be decoded.
            return "";
        }
    }

    public static string Text(this JsonElement json, string name) => json.At(name).Text();

    public static List<JsonElement> Items(this JsonElement json) => json.ValueKind == JsonValueKind.Array ? [.. json.EnumerateArray()] : [];
}
