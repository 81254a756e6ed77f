using System.Globalization;
using System.Text;

namespace Grader.Rendering.Text;

/// <summary>Splits text into what a reader sees as characters, each with its marks.</summary>
internal static class Graphemes
{
    /// <summary>The text's graphemes. Each control character or white space becomes a plain space.</summary>
    public static IEnumerable<string> Of(string text)
    {
        // Enumerating by rune replaces any unpaired surrogate with U+FFFD.
        var clean = Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes());
        var index = 0;
        while (index < clean.Length)
        {
            var grapheme = StringInfo.GetNextTextElement(clean, index);
            index += grapheme.Length;
            var isBlank = char.IsControl(grapheme[0]) || char.IsWhiteSpace(grapheme[0]);
            yield return isBlank ? " " : grapheme;
        }
    }
}
