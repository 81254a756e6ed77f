using System.Globalization;
using System.Text;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Text;

/// <summary>
/// Chooses a font for each character: the text font, then the built-in fonts for other scripts, then those that the operator added.
/// </summary>
internal sealed class FontChooser(IReadOnlyList<FontFace> operatorFonts)
{
    /// <summary>What is printed for a character that no font has.</summary>
    public const string ReplacementCharacter = "\uFFFD";

    private const int LargestFileMegabytes = 64;
    private const int LargestFileBytes = LargestFileMegabytes * 1024 * 1024;

    private static readonly string[] FallbackNames =
    [
        "NotoSans-Regular",
        "NotoSansArabic-Regular",
        "NotoSansHebrew-Regular",
        "NotoSansDevanagari-Regular",
        "KaTeX_Main-Regular",
        "KaTeX_AMS-Regular",
        "DroidSansFallbackFull",
    ];

    /// <summary>The text font, neither bold nor italic.</summary>
    public static FontFace RegularFont => TextFont(TextStyles.None);

    /// <exception cref="InputException">The folder or a font in it cannot be used.</exception>
    public static FontChooser Load(string folder)
    {
        try
        {
            var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
            var paths = Directory.GetFiles(folder, "*.ttf", anyCase).Order(StringComparer.Ordinal).ToList();
            if (paths.Count == 0)
            {
                throw new Place(folder).Error("the folder holds no TrueType (.ttf) fonts.");
            }

            return new FontChooser(paths.ConvertAll(ReadFont));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is DirectoryNotFoundException ? "there is no such folder." : $"the fonts cannot be read: {error.Message}";
            throw new Place(folder).Error(cause);
        }
    }

    public static FontFace TextFont(TextStyles style)
    {
        var name = (style & (TextStyles.Bold | TextStyles.Italic)) switch
        {
            TextStyles.None => "NotoSans-Regular",
            TextStyles.Bold => "NotoSans-Bold",
            TextStyles.Italic => "NotoSans-Italic",
            _ => "NotoSans-BoldItalic",
        };
        return FontFace.Named(name)!;
    }

    /// <summary>The first font that has glyphs for a character and all its combining marks, or null if no font does.</summary>
    public FontFace? FontFor(string grapheme, FontFace preferred)
    {
        if (Covers(preferred, grapheme))
        {
            return preferred;
        }

        var fallbacks = FallbackNames.Select(name => FontFace.Named(name)!);
        return fallbacks.Concat(operatorFonts).FirstOrDefault(face => Covers(face, grapheme));
    }

    private static FontFace ReadFont(string path)
    {
        var hasUsableSize = new FileInfo(path).Length is > 0 and <= LargestFileBytes;
        var face = hasUsableSize ? FontFace.FromBytes(File.ReadAllBytes(path)) : null;
        if (face is null || !face.IsTrueType)
        {
            throw new Place(path).Error($"this is not a TrueType font of at most {LargestFileMegabytes} MB.");
        }

        return face;
    }

    private static bool Covers(FontFace face, string grapheme)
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

    private static bool IsInvisible(Rune rune)
    {
        var isVariationSelector = rune.Value is (>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF);
        return isVariationSelector || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format;
    }
}
