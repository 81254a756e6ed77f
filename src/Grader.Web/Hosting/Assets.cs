using System.Security.Cryptography;
using System.Text;
using Grader.Rendering;

namespace Grader.Web;

/// <summary>Serves the stylesheet, the script and the fonts from inside the program.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, (byte[] Bytes, string Type)> Files = new()
    {
        ["site.css"] = (
            [.. Embedded("site.css"), .. Encoding.UTF8.GetBytes(string.Concat(Html.FontNames.Select(FontFace)))],
            "text/css; charset=utf-8"
        ),
        ["site.js"] = (
            [
                .. Embedded("site.js"),
                .. Embedded("diagram.js"),
                .. Embedded("answers.js"),
                .. Embedded("deadline.js"),
                .. Embedded("editor.js"),
                .. Embedded("lti.js"),
                .. Embedded("forms.js"),
            ],
            "text/javascript; charset=utf-8"
        ),
        ["template.schema.json"] = (Encoding.UTF8.GetBytes(Problems.Schemas.Template), "application/schema+json"),
        ["assignment.schema.json"] = (Encoding.UTF8.GetBytes(Problems.Schemas.Assignment), "application/schema+json"),
        ["icon.svg"] = (Embedded("icon.svg"), "image/svg+xml"),
    };

    /// <summary>Goes in each asset's address, so that browsers may keep them and still see an upgrade.</summary>
    public static string Version { get; } =
        Convert.ToHexStringLower(SHA256.HashData([.. Files.Values.SelectMany(file => file.Bytes)]), 0, 6);

    public static void MapAssets(this WebApplication app) =>
        app.MapGet("/assets/{name}", (string name, HttpResponse response) =>
            {
                var found =
                    Files.TryGetValue(name, out var file) ? Results.Bytes(file.Bytes, file.Type)
                    : Html.Font(Path.GetFileNameWithoutExtension(name)) is { } font ? Results.Bytes(font, "font/ttf")
                    : throw Refusal.NotFound();
                response.Headers.CacheControl = "public, max-age=2592000";
                return found;
            })
            .AllowAnonymous()
            .DisableRateLimiting()
            .ExcludeFromDescription();

    private static string FontFace(string name) =>
        $"@font-face {{ font-family: \"{name}\"; src: url(\"/assets/{name}.ttf\"); font-display: swap; }}\n";

    private static byte[] Embedded(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream("wwwroot/" + name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
