using System.Globalization;
using System.Text;
using Grader.Input;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Chooses a font for each character: the text font, then those that ship for other scripts, then the operator's.</summary>
internal sealed class Fonts(IReadOnlyList<Face> extra)
{
    private const int LargestFile = 64 << 20;

    private static readonly string[] Fallbacks =
    [
        "NotoSans-Regular",
        "NotoSansArabic-Regular",
        "NotoSansHebrew-Regular",
        "NotoSansDevanagari-Regular",
        "KaTeX_Main-Regular",
        "KaTeX_AMS-Regular",
        "DroidSansFallbackFull",
    ];

    /// <exception cref="InputException">The folder or a font in it cannot be used.</exception>
    public static Fonts Load(string folder)
    {
        try
        {
            var paths = Directory
                .GetFiles(folder, "*.ttf", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
                .Order(StringComparer.Ordinal)
                .ToList();
            return paths.Count > 0
                ? new Fonts(paths.ConvertAll(Read))
                : throw new Place(folder).Error("the folder holds no TrueType (.ttf) fonts.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Place(folder).Error(
                error is DirectoryNotFoundException ? "there is no such folder." : $"the fonts cannot be read: {error.Message}"
            );
        }
    }

    public static Face Text(TextStyles style) =>
        Face.Named(
            (style & (TextStyles.Bold | TextStyles.Italic)) switch
            {
                TextStyles.None => "NotoSans-Regular",
                TextStyles.Bold => "NotoSans-Bold",
                TextStyles.Italic => "NotoSans-Italic",
                _ => "NotoSans-BoldItalic",
            }
        )!;

    /// <summary>The first font that has all of a character with its marks, or null.</summary>
    public Face? For(string grapheme, Face preferred) =>
        Covers(preferred, grapheme)
            ? preferred
            : Fallbacks.Select(name => Face.Named(name)!).Concat(extra).FirstOrDefault(face => Covers(face, grapheme));

    private static Face Read(string path) =>
        new FileInfo(path).Length is > 0 and <= LargestFile && Face.From(File.ReadAllBytes(path)) is { IsTrueType: true } face
            ? face
            : throw new Place(path).Error($"this is not a TrueType font of at most {LargestFile >> 20} MB.");

    private static bool Covers(Face face, string grapheme)
    {
        foreach (var rune in grapheme.EnumerateRunes())
        {
            if (face.Nominal(rune.Value).Glyph == 0 && !IsInvisible(rune))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format || rune.Value is >= 0xFE00 and <= 0xFE0F or >= 0xE0100 and <= 0xE01EF;
}
