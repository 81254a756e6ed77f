using Grader.Input;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <summary>Reads a request whose body is an assignment's or a template's YAML.</summary>
internal static class YamlBody
{
    public const string ContentType = "application/yaml";

    /// <summary>Reads the body as text. The reply cannot carry a warning, so text in a doubtful encoding is refused.</summary>
    /// <param name="noun">What a fault calls the text: "assignment" or "template".</param>
    public static async Task<string> ReadYaml(this HttpRequest request, string noun)
    {
        var bytes = await request.Body.Bytes();
        return TextFile.Read(bytes, noun, warning => throw warning.Place.Error($"send the {noun} as UTF-8."));
    }
}
