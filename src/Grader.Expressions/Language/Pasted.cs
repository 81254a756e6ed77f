using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>Respells in the language's own signs what is pasted from a book or a word processor.</summary>
internal static partial class Pasted
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string Level = "0123456789-";

    /// <summary>A lone ² or ³ stays, as the parser reads those and a unit keeps its spelling.</summary>
    public static string Plain(string text) =>
        System.Text.Ascii.IsValid(text)
            ? text
            : Powers()
                .Replace(
                    Scientific()
                        .Replace(text.Replace('−', '-').Replace('–', '-'), match => $"{match.Groups[1]}e{Lowered(match.Groups[2].Value)}"),
                    match => match.Value is "²" or "³" ? match.Value : $"^({Lowered(match.Value)})"
                )
                .Replace('×', '*')
                .Replace("≤", "<=", StringComparison.Ordinal)
                .Replace("≥", ">=", StringComparison.Ordinal);

    private static string Lowered(string power) => string.Concat(power.Select(c => Level[Raised.IndexOf(c, StringComparison.Ordinal)]));

    // Only at the start, where the power of ten can belong to nothing else. A unit may then follow it.
    [GeneratedRegex(@"^(\s*-?[0-9.]+)\s*[×·]\s*10(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")]
    private static partial Regex Scientific();

    [GeneratedRegex("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    private static partial Regex Powers();
}
