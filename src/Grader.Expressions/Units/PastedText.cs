using System.Text.RegularExpressions;

namespace Grader.Expressions.Units;

/// <summary>Turns the signs in text that is pasted from a book or a word processor into those that templates use.</summary>
internal static partial class PastedText
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string PlainDigits = "0123456789-";

    /// <summary>A lone ² or ³ stays, as the parser reads those and a unit keeps its spelling.</summary>
    public static string ToPlain(string text)
    {
        if (System.Text.Ascii.IsValid(text))
        {
            return text;
        }

        text = text.Replace('−', '-').Replace('–', '-');
        text = Scientific().Replace(text, match => $"{match.Groups[1]}e{Lowered(match.Groups[2].Value)}");
        text = Powers().Replace(text, match => match.Value is "²" or "³" ? match.Value : $"^({Lowered(match.Value)})");
        return text.Replace('×', '*').Replace("≤", "<=", StringComparison.Ordinal).Replace("≥", ">=", StringComparison.Ordinal);
    }

    private static string Lowered(string power) =>
        string.Concat(power.Select(c => PlainDigits[Superscripts.IndexOf(c, StringComparison.Ordinal)]));

    // 2.5×10⁻⁴, but only at the start, where the power of ten can belong to nothing else. A unit may then follow it.
    [GeneratedRegex(@"^(\s*-?[0-9.]+)\s*[×·]\s*10(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")]
    private static partial Regex Scientific();

    [GeneratedRegex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    private static partial Regex Powers();
}
