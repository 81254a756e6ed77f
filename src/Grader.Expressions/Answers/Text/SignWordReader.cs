using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Text;

/// <summary>Takes out of an answer the words and arrows that bear on its sign, such as "(C)", "shorter" and "to the left".</summary>
internal sealed partial class SignWordReader
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // Matches the "in" of "in tension" or the "under" of "under compression". The "in" of "in/in" and of "sq in" means inches, so it is
    // not matched.
    private const string In = @"(?:(?<!/ ?|sq\.? |square |per )in |under )?";
    private const string Towards = "(?:to|towards?) (?:the )?";
    private const string Force =
        In
        + @"(?:(?<tension>tension|tensile|pull|tens\.?)|(?<compression>compression|compressive|compressed|push|compr?\.?))"
        + "(?: (?:force|stress|strain|load))?";
    private const string ChangeOfLength =
        @"(?<longer>elongat(?:ion|e[sd])|exten(?:sion|ds)|expan(?:sion|ds)|lengthen(?:s|ing)|longer|increase|stretch(?:e[sd])?)"
        + "|(?<shorter>shorten(?:s|ed|ing)|contract(?:ion|s)|shrink(?:s|age)|shorter|decrease|reduction)";
    private const string Way =
        "(?<up>up(?:wards?)?|rises?)"
        + "|(?<down>down(?:wards?)?|drops?)"
        + $"|(?<right>rightwards?|{Towards}right)"
        + $"|(?<left>leftwards?|{Towards}left)";
    private const string Turning = @"(?<counter>(?:counter|anti)[- ]?clockwise|ccw|acw)|(?<clockwise>clockwise|cw)";

    // Requires a match to come after the number. Before the number, "left" may name a support and → may mean "therefore".
    private const string AfterNumber = @"(?![^=:]*[=:]|[^(]*[0-9])";
    private const string BareLeftOrRight = @"(?:(?<right>right)|(?<left>left))" + AfterNumber;
    private const string Arrow =
        @"(?:(?<right>[→⟶]|-+>)|(?<left><-+))"
        + AfterNumber
        + @"|(?<left>[←⟵])|(?<up>[↑⬆])|(?<down>[↓⬇])|(?<counter>[↺⟲↶])|(?<clockwise>[↻⟳↷])";
    private const string AnySignWord =
        @"(?<![\p{L}_]|_\( ?)" + $"(?:{Force}|{ChangeOfLength}|{Way}|{Turning}|{BareLeftOrRight})" + @"(?![\p{L}_])|" + Arrow;

    private static readonly (string Group, Directions Meaning)[] Meanings =
    [
        ("tension", Directions.Tension),
        ("compression", Directions.Tension.Times(-1)),
        ("longer", Directions.Tension),
        ("shorter", Directions.Tension.Times(-1)),
        ("right", Directions.Right),
        ("left", Directions.Right.Times(-1)),
        ("up", Directions.Up),
        ("down", Directions.Up.Times(-1)),
        ("counter", Directions.CounterClockwise),
        ("clockwise", Directions.CounterClockwise.Times(-1)),
    ];

    private readonly SignRule rule;
    private string rest;
    private SignWords words;

    private SignWordReader(string text, SignRule rule)
    {
        rest = text;
        this.rule = rule;
    }

    /// <summary>Splits a number's text into its sign words and the rest.</summary>
    public static (SignWords Words, string Remainder) SplitNumber(string text, AnswerForm form)
    {
        var unit = form.Unit;
        if (unit.Dimension == Dimension.Length && unit.Text != "in" && InchOrIn().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("The word 'in' could be inches. Give the unit, and the sign.");
        }

        var reader = new SignWordReader(text, form.SignRule);
        reader.TakeAll(WordOrArrow());

        // After a temperature, C is Celsius.
        if (!unit.Dimension.HasTemperature)
        {
            reader.TakeAll(LetterTOrC());
        }

        return (reader.words, reader.rest);
    }

    /// <summary>
    /// Finds the sign words in a formula's label and at its end, and returns them with the rest of the formula. A word at the end that
    /// could be one of the part's symbols is left in the formula.
    /// </summary>
    /// <param name="label">The text up to and including the first equals sign. It is empty if there is no equals sign.</param>
    public static (SignWords Words, string Remainder) SplitFormula(string text, string label, AnswerForm form)
    {
        var labelReader = new SignWordReader(ForeignWords.Translate(label), form.SignRule);
        labelReader.TakeAll(WordOrArrow());

        var translated = ForeignWords.Translate(text);
        var ending = FormulaEnding().Match(translated);
        if (!ending.Success || CouldBeSymbol(ending.Value, form))
        {
            return (labelReader.words, text);
        }

        var allWords = labelReader.words.With(MeaningOf(ending), isInLabel: false);
        return (allWords, translated[..ending.Index]);
    }

    /// <summary>Whether "(C)" comes before the value, where it may name a part or a joint, or mean compression.</summary>
    public static bool HasLeadingC(string text) => LeadingC().IsMatch(text);

    private static Directions MeaningOf(Match word) => Meanings.First(meaning => word.Groups[meaning.Group].Success).Meaning;

    private static bool CouldBeSymbol(string ending, AnswerForm form)
    {
        var word = ending.Trim(' ', ',', '(', ')');
        return form.Symbols.Any(symbol => symbol.Spellings.Contains(word, StringComparer.OrdinalIgnoreCase));
    }

    private void TakeAll(Regex pattern)
    {
        var shortened = pattern.Replace(rest, TakeWord);
        if (shortened != rest)
        {
            shortened = Leftovers().Replace(shortened, " ");
            rest = Spaces().Replace(shortened, " ").Trim();
        }
    }

    /// <summary>Notes what a word says, and returns what takes its place: a space, or the word itself if it must stay.</summary>
    private string TakeWord(Match word)
    {
        var before = rest.AsSpan(0, word.Index).TrimEnd();
        var after = rest.AsSpan(word.Index + word.Length).TrimStart();
        var isTensionOrCompression = word.Groups["tension"].Success || word.Groups["compression"].Success;
        var isInLabel = after.ContainsAny('=', ':') && !isTensionOrCompression;

        // In a label, a word such as "elongation" is only the name of a signed quantity, and says nothing of the sign. The exception is a
        // part that takes shortening as positive, where the word does affect the sign.
        var isName = isInLabel && word.Groups["longer"].Success && !Directions.Tension.Opposes(rule.Positive);

        // If the word were removed from "27 up 540", the rest would be read as one number.
        var isBetweenDigits = before is [.., >= '0' and <= '9'] && after is [>= '0' and <= '9', ..];
        if (isName || isBetweenDigits)
        {
            return word.Value;
        }

        words = words.With(MeaningOf(word), isInLabel);
        return " ";
    }

    [GeneratedRegex(@"(?:, ?| - )?(?:" + AnySignWord + ")", AnyCase)]
    private static partial Regex WordOrArrow();

    // "(T)" or "(C)", or such a letter at the end. A bare t or c counts only after a unit: after a number, t may be tonnes.
    [GeneratedRegex(
        @"\( ?(?:(?<tension>[Tt])|(?<compression>[Cc])) ?\)(?<=^.{3,5}|[0-9].*)(?! ?[=:~])"
            + @"|(?:, ?| |(?<=[0-9]))(?:(?<tension>T)|(?<compression>C))$"
            + @"|(?<=[\p{L})]|\p{L}\^?2),? (?:(?<tension>t)|(?<compression>c))$"
    )]
    private static partial Regex LetterTOrC();

    // Matches a sign word at the end of a formula, in brackets or not. It does not match a subscript, or the T of Δ(T).
    [GeneratedRegex(
        @"(?<=[^ ,])(?<!_|Δ|∆|Delta),? ?(?:\( ?(?:" + AnySignWord + @"|(?<tension>t)|(?<compression>c)) ?\)|(?:" + AnySignWord + "))$",
        AnyCase
    )]
    private static partial Regex FormulaEnding();

    // Matches "(C)" before the value. It does not match a "(C)" that is attached to a symbol, as in R(C), because that names a joint.
    [GeneratedRegex(@" \( ?C ?\) ?[=:~]|^\( ?C ?\) [0-9]")]
    private static partial Regex LeadingC();

    // Matches what is left once the sign words are removed: their empty brackets, and any "and" or comma that joined two of them.
    [GeneratedRegex(@"\( *(?:(?:and|,) *)?\)|(?<= )and *$", AnyCase)]
    private static partial Regex Leftovers();

    [GeneratedRegex(" {2,}")]
    private static partial Regex Spaces();

    // "0.5 in tension".
    [GeneratedRegex("[0-9] ?in (?:tens|comp)", AnyCase)]
    private static partial Regex InchOrIn();
}
