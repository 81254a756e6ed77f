using System.Text;

namespace Grader.Input;

/// <summary>Something wrong in what a person supplied, in words that let them fix it.</summary>
public sealed record Fault(Place Place, string Cause)
{
    private const int LongestQuote = 80;

    /// <summary>Quotes a person's text for a message: on one line, and cut short if it is long.</summary>
    public static string Quote(string text)
    {
        var shown = text.EnumerateRunes().Take(LongestQuote);
        var line = string.Concat(shown.Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()));
        var isCutShort = line.Length < text.Length;
        return isCutShort ? $"'{line}…'" : $"'{line}'";
    }

    public override string ToString() => $"{Place}: {Cause}";
}
