using System.Security.Cryptography;
using System.Text;
using Grader.Courses.Messages;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Web.Http;

/// <summary>Serves the stylesheet, the script, the icon, the JSON Schemas and the fonts from inside the program.</summary>
internal static class Assets
{
    private const int VersionBytes = 6;
    private const string CacheFor30Days = "public, max-age=2592000";

    private static readonly Dictionary<string, Asset> AssetsByName = new()
    {
        ["site.css"] = new(Stylesheet(), "text/css; charset=utf-8"),
        ["site.js"] = new(JoinedScripts(), "text/javascript; charset=utf-8"),
        ["template.schema.json"] = new(Encoding.UTF8.GetBytes(Schemas.Template), "application/schema+json"),
        ["assignment.schema.json"] = new(Encoding.UTF8.GetBytes(Schemas.Assignment), "application/schema+json"),
        ["icon.svg"] = new(ReadEmbedded("icon.svg"), "image/svg+xml"),
    };

    /// <summary>
    /// A hash that goes in each asset's address, so that browsers can cache the assets and still fetch new ones after an upgrade.
    /// </summary>
    public static string Version { get; } = HashOfAssets();

    public static void MapAssets(this WebApplication app) =>
        app.MapGet("/assets/{name}", (string name, HttpResponse response) =>
            {
                var asset = Find(name) ?? throw Refusal.NotFound();
                response.Headers.CacheControl = CacheFor30Days;
                return Results.Bytes(asset.Bytes, asset.ContentType);
            })
            .AllowAnonymous()
            .DisableRateLimiting()
            .ExcludeFromDescription();

    private static Asset? Find(string name)
    {
        if (AssetsByName.TryGetValue(name, out var asset))
        {
            return asset;
        }

        var font = Html.Font(Path.GetFileNameWithoutExtension(name));
        return font is null ? null : new Asset(font.Value, "font/ttf");
    }

    private static string HashOfAssets()
    {
        var hash = SHA256.HashData([.. AssetsByName.Values.SelectMany(asset => asset.Bytes.ToArray())]);
        return Convert.ToHexStringLower(hash, 0, VersionBytes);
    }

    private static byte[] Stylesheet()
    {
        var fontFaces = string.Concat(Html.FontNames.Select(FontFace));
        return [.. ReadEmbedded("site.css"), .. Encoding.UTF8.GetBytes(fontFaces)];
    }

    private static string FontFace(string name) =>
        $"@font-face {{ font-family: \"{name}\"; src: url(\"/assets/{name}.ttf\"); font-display: swap; }}\n";

    // The order matters: a script may use what those before it define.
    private static byte[] JoinedScripts()
    {
        string[] scripts = ["site.js", "diagram-input.js", "diagram.js", "answers.js", "deadline.js", "editor.js", "lti.js", "forms.js"];
        return [.. scripts.SelectMany(ReadEmbedded)];
    }

    private static byte[] ReadEmbedded(string name)
    {
        using var stream = typeof(Assets).Assembly.GetManifestResourceStream("wwwroot/" + name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private sealed record Asset(ReadOnlyMemory<byte> Bytes, string ContentType);
}
