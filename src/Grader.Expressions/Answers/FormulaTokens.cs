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

internal sealed record FormulaToken(TokenSort Sort, string Text);

/// <summary>Cuts a typed formula into tokens. Letters that run together are split into the part's own symbols, longest first.</summary>
internal static partial class FormulaTokens
{
    private static readonly (string Typed, string Name)[] Functions =
    [
        .. "sqrt cbrt sin cos tan cot sec csc ln exp abs".Split(' ').Select(name => (name, name)),
        ("√", "sqrt"),
        ("cosec", "csc"),
        ("tg", "tan"),
    ];

    public static List<FormulaToken> Of(string text, AnswerForm form)
    {
        var words = Words(form);
        var tokens = new List<FormulaToken>();
        text = Subscripts()
            .Replace(string.Concat(text.Select(c => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c)), "$1$2")
            .Replace("**", "^", StringComparison.Ordinal);
        text = Change()
            .Replace(text.Replace('∆', 'Δ'), change =>
                words.Exists(word => word.Typed == "Δ" + change.Groups["of"].Value) ? "Δ" + change.Groups["of"].Value : change.Value
            );
        for (var at = 0; at < text.Length;)
        {
            var rest = text[at..];
            var (length, token) =
                rest[0] == ' ' ? (1, null)
                : Numeral().Match(rest) is { Success: true } number ? (number.Length, new FormulaToken(TokenSort.Number, number.Value))
                : Word(rest, words) is var (typed, word) ? (typed.Length, word)
                : "+-*/^()°·×".Contains(rest[0], StringComparison.Ordinal)
                    ? (1, new FormulaToken(TokenSort.Sign, rest[0] is '·' or '×' ? "*" : rest[..1]))
                : throw new UnreadableException(
                    "unknown-symbol",
                    $"{Fault.Quote(Unknown().Match(rest).Value)} is not one of the symbols. Use only {string.Join(", ", form.Symbols.Select(symbol => symbol.Name))} and numbers."
                );
            tokens.AddRange(token is null ? [] : [token]);
            at += length;
        }

        return [.. tokens, new FormulaToken(TokenSort.End, "")];
    }

    // Case is ignored only where that leaves no doubt, so L does for l unless both are symbols.
    private static (string Typed, FormulaToken? Token)? Word(string rest, List<(string Typed, FormulaToken Token)> words)
    {
        var loose = words.FindAll(word => rest.StartsWith(word.Typed, StringComparison.OrdinalIgnoreCase));
        var exact = loose.FindAll(word => word.Token.Sort == TokenSort.Function || rest.StartsWith(word.Typed, StringComparison.Ordinal));
        var longest = (exact.Count > 0 ? exact : loose)
            .GroupBy(word => word.Typed.Length)
            .MaxBy(group => group.Key)
            ?.DistinctBy(word => word.Token)
            .ToList();
        return longest is [var only] ? only : null;
    }

    private static List<(string Typed, FormulaToken Token)> Words(AnswerForm form) =>
        [
            .. form.Symbols.SelectMany(symbol =>
                symbol.Spellings.Select(typed => (typed, new FormulaToken(TokenSort.Symbol, symbol.Name)))
            ),
            .. TypedFormula.Halves(form).Keys.Select(letter => (letter, new FormulaToken(TokenSort.Symbol, letter))),
            .. Functions.Select(function => (function.Typed, new FormulaToken(TokenSort.Function, function.Name))),
            ("pi", new FormulaToken(TokenSort.Symbol, "pi")),
            ("π", new FormulaToken(TokenSort.Symbol, "pi")),
            ("deg", new FormulaToken(TokenSort.Sign, "°")),
        ];

    [GeneratedRegex(@"^(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:e[+-]?[0-9]{1,3})?")]
    private static partial Regex Numeral();

    // ΔT is one symbol, however it is spelt.
    [GeneratedRegex(@"(?:Delta|Δ) ?(?:\((?<of>\w)\)|(?<of>\w))")]
    private static partial Regex Change();

    [GeneratedRegex(@"_(?:\((\w+)\)|(\w))")]
    private static partial Regex Subscripts();

    [GeneratedRegex(@"^(?:\p{L}+|\p{Cs}{2}|.)")]
    private static partial Regex Unknown();
}
