using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>What an answer's words and arrows say of its sign.</summary>
/// <param name="IsInLabel">Whether they all stand before an equals sign, where they may only name the quantity.</param>
internal readonly partial record struct TypedSense(Directions Directions, bool IsInLabel)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // The "in" of in/in and of sq in is no preposition.
    private const string In = @"(?:(?<!/ ?|sq\.? |square |per )in |under )?";
    private const string Towards = "(?:to|towards?) (?:the )?";
    private const string Force =
        In
        + @"(?:(?<tension>tension|tensile|pull|tens\.?)|(?<compression>compression|compressive|compressed|push|compr?\.?))"
        + "(?: (?:force|stress|strain|load))?";
    private const string Change =
        @"(?<longer>elongat(?:ion|e[sd])|exten(?:sion|ds)|expan(?:sion|ds)|lengthen(?:s|ing)|longer|increase|stretch(?:e[sd])?)"
        + "|(?<shorter>shorten(?:s|ed|ing)|contract(?:ion|s)|shrink(?:s|age)|shorter|decrease|reduction)";
    private const string Way =
        @"(?<up>up(?:wards?)?|rises?)|(?<down>down(?:wards?)?|drops?)"
        + @"|(?<right>rightwards?|"
        + Towards
        + @"right)|(?<left>leftwards?|"
        + Towards
        + "left)";
    private const string Turning = @"(?<counter>(?:counter|anti)[- ]?clockwise|ccw|acw)|(?<clockwise>clockwise|cw)";

    // Before the number, "left" may name a support and → may mean "therefore".
    private const string Last = @"(?![^=:]*[=:]|[^(]*[0-9])";
    private const string Closing = @"(?:(?<right>right)|(?<left>left))" + Last;
    private const string Arrow =
        @"(?:(?<right>[→⟶]|-+>)|(?<left><-+))" + Last + @"|(?<left>[←⟵])|(?<up>[↑⬆])|(?<down>[↓⬇])|(?<counter>[↺⟲↶])|(?<clockwise>[↻⟳↷])";
    private const string Words =
        @"(?<![\p{L}_]|_\( ?)(?:" + Force + "|" + Change + "|" + Way + "|" + Turning + "|" + Closing + @")(?![\p{L}_])|" + Arrow;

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

    /// <summary>Removes the words from a number's text.</summary>
    public static TypedSense Take(ref string text, AnswerForm form)
    {
        var unit = form.Unit;
        if (unit.Dimension == Dimension.Length && unit.Text != "in" && InchOrIn().IsMatch(text))
        {
            throw UnreadableException.Ambiguous("The word 'in' could be inches. Give the unit, and the sign.");
        }

        var sense = default(TypedSense).Taking(ref text, AnyWord(), form.SignRule);

        // After a temperature, C is Celsius.
        return unit.Dimension.HasTemperature ? sense : sense.Taking(ref text, Letter(), form.SignRule);
    }

    /// <summary>Removes the words from the end of a formula. What could be one of its symbols stays.</summary>
    /// <param name="label">Up to and with the first equals sign. It is empty if there is none.</param>
    public static TypedSense TakeFromFormula(ref string text, string label, AnswerForm form)
    {
        label = ForeignWords.Translate(label);
        var sense = default(TypedSense).Taking(ref label, AnyWord(), form.SignRule);
        var translated = ForeignWords.Translate(text);
        var ending = FormulaEnding().Match(translated);
        var word = ending.Value.Trim(' ', ',', '(', ')');
        if (!ending.Success || form.Symbols.Any(symbol => symbol.Spellings.Contains(word, StringComparer.OrdinalIgnoreCase)))
        {
            return sense;
        }

        text = translated[..ending.Index];
        return sense.With(MeaningOf(ending), isInLabel: false);
    }

    /// <summary>Whether "(C)" comes before the value, where it may name a part or a joint, or mean compression.</summary>
    public static bool HasLeadingC(string text) => LeadingC().IsMatch(text);

    private static Directions MeaningOf(Match word) => Meanings.First(meaning => word.Groups[meaning.Group].Success).Meaning;

    private TypedSense Taking(ref string text, Regex words, SignRule rule)
    {
        var sense = this;
        var whole = text;
        string Remove(Match word)
        {
            var before = whole.AsSpan(0, word.Index).TrimEnd();
            var after = whole.AsSpan(word.Index + word.Length).TrimStart();
            var isInLabel = after.ContainsAny('=', ':') && !word.Groups["tension"].Success && !word.Groups["compression"].Success;

            // "Elongation" is also the name of a signed quantity, though not of the one that a part on shortening asks for.
            var isName = isInLabel && word.Groups["longer"].Success && !Directions.Tension.Opposes(rule.Positive);

            // Without its word, "27 up 540" would be one number.
            if (isName || before is [.., >= '0' and <= '9'] && after is [>= '0' and <= '9', ..])
            {
                return word.Value;
            }

            sense = sense.With(MeaningOf(word), isInLabel);
            return " ";
        }

        var rest = words.Replace(whole, Remove);
        if (rest != whole)
        {
            text = Gaps().Replace(Leftovers().Replace(rest, " "), " ").Trim();
        }

        return sense;
    }

    private TypedSense With(Directions word, bool isInLabel)
    {
        if (word.Opposes(Directions))
        {
            throw UnreadableException.Ambiguous(
                word.Stretch != 0 ? "This says both tension and compression." : "This gives two opposite directions."
            );
        }

        return new TypedSense(Directions.And(word), isInLabel && (IsInLabel || Directions == Directions.None));
    }

    [GeneratedRegex(@"(?:, ?| - )?(?:" + Words + ")", AnyCase)]
    private static partial Regex AnyWord();

    // A bare t or c counts only after a unit: after a number, t may be tonnes.
    [GeneratedRegex(
        @"\( ?(?:(?<tension>[Tt])|(?<compression>[Cc])) ?\)(?<=^.{3,5}|[0-9].*)(?! ?[=:~])"
            + @"|(?:, ?| |(?<=[0-9]))(?:(?<tension>T)|(?<compression>C))$"
            + @"|(?<=[\p{L})]|\p{L}\^?2),? (?:(?<tension>t)|(?<compression>c))$"
    )]
    private static partial Regex Letter();

    [GeneratedRegex(
        @"(?<=[^ ,])(?<!_|Δ|∆|Delta),? ?(?:\( ?(?:" + Words + @"|(?<tension>t)|(?<compression>c)) ?\)|(?:" + Words + "))$",
        AnyCase
    )]
    private static partial Regex FormulaEnding();

    // With no space before it, as in R(C), it names a joint.
    [GeneratedRegex(@" \( ?C ?\) ?[=:~]|^\( ?C ?\) [0-9]")]
    private static partial Regex LeadingC();

    // The brackets that held the words, and what joined two of them.
    [GeneratedRegex(@"\( *(?:(?:and|,) *)?\)|(?<= )and *$", AnyCase)]
    private static partial Regex Leftovers();

    [GeneratedRegex(" {2,}")]
    private static partial Regex Gaps();

    [GeneratedRegex("[0-9] ?in (?:tens|comp)", AnyCase)]
    private static partial Regex InchOrIn();
}
