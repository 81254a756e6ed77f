using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions;

internal enum TokenSort
{
    Number,
    Symbol,
    Function,
    Sign,
    End,
}

internal sealed record FormulaToken(TokenSort Sort, string Text)
{
    /// <summary>Whether a space stands before it, or a full stop, which some write between factors.</summary>
    public bool IsSpaced { get; init; }
}

/// <summary>Cuts a typed formula into tokens. Letters that run together are split into the part's own symbols, longest first.</summary>
internal static partial class FormulaTokens
{
    /// <summary>So many letters spell a word, such as Alpha, and are no run of symbols.</summary>
    private const int ShortestWord = 4;

    private static readonly (string Typed, string Name)[] Functions =
    [
        .. "sqrt cbrt sin cos tan cot sec csc ln log log10 exp abs".Split(' ').Select(name => (name, name)),
        ("√", "sqrt"),
        ("cosec", "csc"),
        ("tg", "tan"),
        ("ctg", "cot"),
        ("lg", "log10"),
        ("∛", "cbrt"),
    ];

    public static List<FormulaToken> Of(string text, AnswerForm form)
    {
        var words = Words(form);
        var tokens = new List<FormulaToken>();
        text = NaturalLog().Replace(text, "ln");
        text = Subscripts()
            .Replace(string.Concat(text.Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c)), "$1$2")
            .Replace("**", "^", StringComparison.Ordinal);
        text = Change()
            .Replace(text.Replace('∆', 'Δ'), change =>
                words.Exists(word => word.Typed == "Δ" + change.Groups["of"].Value) ? "Δ" + change.Groups["of"].Value : change.Value
            );
        var isSpaced = false;
        for (var at = 0; at < text.Length; )
        {
            var gap = Gap().Match(text, at);
            if (gap.Success)
            {
                isSpaced = true;
                at += gap.Length;
                continue;
            }

            var (length, token) = First(text[at..], words, form);
            tokens.Add(token with { IsSpaced = isSpaced });
            isSpaced = false;
            at += length;
        }

        return [.. tokens, new FormulaToken(TokenSort.End, "")];
    }

    private static (int Length, FormulaToken Token) First(string rest, List<(string Typed, FormulaToken Token)> words, AnswerForm form)
    {
        if (Numeral().Match(rest) is { Success: true } number)
        {
            return (number.Length, new FormulaToken(TokenSort.Number, number.Value));
        }

        if (Word(rest, words) is { } word)
        {
            return (word.Typed.Length, word.Token);
        }

        if ("+-*/^()°·×".Contains(rest[0], StringComparison.Ordinal))
        {
            return (1, new FormulaToken(TokenSort.Sign, rest[0] is '·' or '×' ? "*" : rest[..1]));
        }

        if (rest.StartsWith("x ", StringComparison.Ordinal))
        {
            return (1, new FormulaToken(TokenSort.Sign, "*"));
        }

        var symbols = string.Join(", ", form.Symbols.Select(symbol => symbol.Name));
        throw new UnreadableException(
            "unknown-symbol",
            $"{Fault.Quote(Unknown().Match(rest).Value)} is not one of the symbols. Use only {symbols} and numbers."
        );
    }

    // Case is ignored only where that leaves no doubt, so L does for l unless both are symbols.
    private static (string Typed, FormulaToken Token)? Word(string rest, List<(string Typed, FormulaToken Token)> words)
    {
        var loose = words.FindAll(word => rest.StartsWith(word.Typed, StringComparison.OrdinalIgnoreCase));
        var exact = loose.FindAll(word =>
            word.Token.Sort == TokenSort.Function
            || word.Typed.Length >= ShortestWord && rest.AsSpan(1).StartsWith(word.Typed.AsSpan(1), StringComparison.Ordinal)
            || rest.StartsWith(word.Typed, StringComparison.Ordinal)
        );
        var longest = (exact.Count > 0 ? exact : loose).GroupBy(word => word.Typed.Length).MaxBy(group => group.Key)?.ToList() ?? [];
        var asTyped = longest.FindAll(word => rest.StartsWith(word.Typed, StringComparison.Ordinal));
        return (asTyped.Count > 0 ? asTyped : longest).DistinctBy(word => word.Token).ToList() is [var only] ? only : null;
    }

    private static List<(string Typed, FormulaToken Token)> Words(AnswerForm form) =>
        [
            .. form.Symbols.SelectMany(symbol =>
                symbol.Spellings.SelectMany(WithVariants).Select(typed => (typed, new FormulaToken(TokenSort.Symbol, symbol.Name)))
            ),
            .. TypedFormula.Halves(form).Keys.Select(letter => (letter, new FormulaToken(TokenSort.Symbol, letter))),
            .. Functions.Select(function => (function.Typed, new FormulaToken(TokenSort.Function, function.Name))),
            ("pi", new FormulaToken(TokenSort.Symbol, "pi")),
            ("π", new FormulaToken(TokenSort.Symbol, "pi")),
            ("deg", new FormulaToken(TokenSort.Sign, "°")),
        ];

    private static string[] WithVariants(string spelling) =>
        spelling switch
        {
            "phi" => [spelling, "varphi", "φ", "ϕ"],
            "theta" => [spelling, "vartheta", "ϑ"],
            "rho" => [spelling, "varrho", "ϱ"],
            _ => [spelling],
        };

    [GeneratedRegex(@"\G(?: |\.(?![0-9.]))")]
    private static partial Regex Gap();

    [GeneratedRegex(@"log_ ?(?:e|\( ?e ?\))")]
    private static partial Regex NaturalLog();

    [GeneratedRegex(@"^(?:[0-9]+(?:[.,٫][0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]{1,3})?")]
    private static partial Regex Numeral();

    // ΔT is one symbol, however it is spelt.
    [GeneratedRegex(@"(?:Delta|Δ) ?(?:\((?<of>\w)\)|(?<of>\w))")]
    private static partial Regex Change();

    [GeneratedRegex(@"_ ?(?:\( ?(\w+) ?\)|(\w))")]
    private static partial Regex Subscripts();

    [GeneratedRegex(@"^(?:\p{L}+|\p{Cs}{2}|.)")]
    private static partial Regex Unknown();
}
