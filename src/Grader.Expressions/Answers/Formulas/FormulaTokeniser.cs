using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>Cuts a typed formula into tokens. Letters that run together are split into the part's own symbols, longest first.</summary>
internal sealed partial class FormulaTokeniser(AnswerForm form)
{
    /// <summary>
    /// A spelling with at least this many letters, such as Alpha, is taken to be a word and not a run of one-letter symbols.
    /// </summary>
    private const int ShortestWord = 4;

    private static readonly string[] FunctionNames = "sqrt cbrt sin cos tan cot sec csc ln log log10 exp abs".Split(' ');

    private static readonly (string Typed, string Name)[] FunctionAliases =
    [
        ("√", "sqrt"),
        ("cosec", "csc"),
        ("tg", "tan"),
        ("ctg", "cot"),
        ("lg", "log10"),
        ("∛", "cbrt"),
    ];

    private readonly List<KnownWord> knownWords = ListKnownWords(form);

    /// <summary>The last token is always of the kind <see cref="TokenKind.End"/>.</summary>
    public List<FormulaToken> Tokenise(string text)
    {
        text = Normalise(text);
        var tokens = new List<FormulaToken>();
        var isSpaced = false;
        var at = 0;
        while (at < text.Length)
        {
            var gap = Gap().Match(text, at);
            if (gap.Success)
            {
                isSpaced = true;
                at += gap.Length;
                continue;
            }

            var (length, token) = FirstToken(text[at..]);
            tokens.Add(token with { IsSpaced = isSpaced });
            isSpaced = false;
            at += length;
        }

        tokens.Add(new FormulaToken(TokenKind.End, ""));
        return tokens;
    }

    private string Normalise(string text)
    {
        text = NaturalLog().Replace(text, "ln");
        text = string.Concat(text.Select(WithoutSubscript));
        text = Subscripts().Replace(text, "$1$2");
        text = text.Replace("**", "^", StringComparison.Ordinal);

        // The increment sign (U+2206) looks like the Greek capital delta (U+0394), so it is read as that letter.
        text = text.Replace('∆', 'Δ');
        return DeltaSymbol().Replace(text, AsKnownDeltaSymbol);
    }

    private static char WithoutSubscript(char c) => c is >= '₀' and <= '₉' ? (char)(c - '₀' + '0') : c;

    private string AsKnownDeltaSymbol(Match delta)
    {
        var symbol = "Δ" + delta.Groups["of"].Value;
        return knownWords.Exists(word => word.Typed == symbol) ? symbol : delta.Value;
    }

    private (int Length, FormulaToken Token) FirstToken(string rest)
    {
        var number = Numeral().Match(rest);
        if (number.Success)
        {
            return (number.Length, new FormulaToken(TokenKind.Number, number.Value));
        }

        if (FirstWord(rest) is { } word)
        {
            return (word.Typed.Length, word.Token);
        }

        if ("+-*/^()°·×".Contains(rest[0], StringComparison.Ordinal))
        {
            return (1, new FormulaToken(TokenKind.Sign, rest[0] is '·' or '×' ? "*" : rest[..1]));
        }

        if (rest.StartsWith("x ", StringComparison.Ordinal))
        {
            return (1, new FormulaToken(TokenKind.Sign, "*"));
        }

        var symbols = string.Join(", ", form.Symbols.Select(symbol => symbol.Name));
        throw new UnreadableException(
            "unknown-symbol",
            $"{Fault.Quote(UnknownSymbol().Match(rest).Value)} is not one of the symbols. Use only {symbols} and numbers."
        );
    }

    // Finds the known word that the text starts with. Case is ignored only where that leaves no doubt, so L is accepted for l unless both
    // are symbols of the part.
    private KnownWord? FirstWord(string rest)
    {
        var candidates = knownWords.FindAll(word => rest.StartsWith(word.Typed, StringComparison.OrdinalIgnoreCase));
        if (candidates.Count == 0)
        {
            return null;
        }

        candidates = Prefer(candidates, word => HasFittingCase(word, rest));
        var longest = candidates.Max(word => word.Typed.Length);
        candidates = candidates.FindAll(word => word.Typed.Length == longest);
        candidates = Prefer(candidates, word => rest.StartsWith(word.Typed, StringComparison.Ordinal));

        var first = candidates[0];
        var haveOneMeaning = candidates.TrueForAll(word => word.Token == first.Token);
        return haveOneMeaning ? first : null;
    }

    /// <summary>The candidates that pass a test, or all of them if none does.</summary>
    private static List<KnownWord> Prefer(List<KnownWord> candidates, Predicate<KnownWord> test)
    {
        var preferred = candidates.FindAll(test);
        return preferred.Count > 0 ? preferred : candidates;
    }

    // A function's name may be typed in any case. A symbol must match in case, except for the first letter of one that is spelt as a
    // word, such as Alpha.
    private static bool HasFittingCase(KnownWord word, string rest)
    {
        if (word.Token.Kind == TokenKind.Function)
        {
            return true;
        }

        var freeLetters = word.Typed.Length >= ShortestWord ? 1 : 0;
        return rest.AsSpan(freeLetters).StartsWith(word.Typed.AsSpan(freeLetters), StringComparison.Ordinal);
    }

    private static List<KnownWord> ListKnownWords(AnswerForm form)
    {
        var words = new List<KnownWord>();
        foreach (var symbol in form.Symbols)
        {
            var spellings = symbol.Spellings.SelectMany(WithVariants);
            words.AddRange(spellings.Select(typed => new KnownWord(typed, TokenKind.Symbol, symbol.Name)));
        }

        words.AddRange(SymbolHalf.ByLetter(form).Keys.Select(letter => new KnownWord(letter, TokenKind.Symbol, letter)));
        words.AddRange(FunctionNames.Select(name => new KnownWord(name, TokenKind.Function, name)));
        words.AddRange(FunctionAliases.Select(alias => new KnownWord(alias.Typed, TokenKind.Function, alias.Name)));
        words.Add(new KnownWord("pi", TokenKind.Symbol, "pi"));
        words.Add(new KnownWord("π", TokenKind.Symbol, "pi"));
        words.Add(new KnownWord("deg", TokenKind.Sign, "°"));
        return words;
    }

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

    // Matches ΔT, Δ T, Delta T and Δ(T), which are all spellings of one symbol.
    [GeneratedRegex(@"(?:Delta|Δ) ?(?:\((?<of>\w)\)|(?<of>\w))")]
    private static partial Regex DeltaSymbol();

    // Matches the subscripts of A_1 and A_(AB).
    [GeneratedRegex(@"_ ?(?:\( ?(\w+) ?\)|(\w))")]
    private static partial Regex Subscripts();

    // The text that a message quotes as an unknown symbol: a run of letters, or one character, which may be a surrogate pair.
    [GeneratedRegex(@"^(?:\p{L}+|\p{Cs}{2}|.)")]
    private static partial Regex UnknownSymbol();

    /// <summary>Something that may be typed, and the token that it stands for.</summary>
    private sealed class KnownWord(string typed, TokenKind kind, string name)
    {
        public string Typed { get; } = typed;

        public FormulaToken Token { get; } = new(kind, name);
    }
}
