using System.Text.RegularExpressions;

namespace Grader.Expressions;

/// <summary>Reads a number with all that may stand round it: labels, working, a second unit and words for its sign.</summary>
/// <param name="unitColumn">A unit given beside the answer. It counts when the answer has none of its own.</param>
internal sealed partial class TypedQuantity(AnswerForm form, string unitColumn)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The share by which the steps of some working may differ.</summary>
    private const double WorkingSlack = 0.01;

    /// <summary>The share that a conversion factor of three figures may cost.</summary>
    private const double FactorSlack = 0.002;

    // "F = P - R = 30 - 2.46 = 27.54 kN": pieces without a number are labels, and those with one must agree.
    public Reading.Number Read(string text)
    {
        text = TypedText.WithMinusSign(ForeignWords.Translate(text));
        NotationSlips.RefuseUnclearSign(text);
        var hasLeadingC = TypedSense.HasLeadingC(text);
        text = TypedRemarks.Unwrapped(TypedRemarks.WithoutNotes(TypedRemarks.Unwrapped(text)));
        var words = TypedSense.Take(ref text, form);
        text = TypedRemarks.Unwrapped(Limit().Replace(text, LimitAsEquality));
        text = BracketedEquality().Replace(text, "(");

        var pieces = Equality().Split(text).Select(TypedRemarks.Unwrapped).Where(piece => piece.Length > 0).ToList();
        if (pieces.Count == 0)
        {
            throw UnreadableException.NotANumber("There is no number here. Write it in digits.");
        }

        var labels = pieces.Count > 1 ? pieces.FindAll(Label().IsMatch) : [];
        if (labels.Count == pieces.Count)
        {
            // As in "d = Ø20" and "F = zero".
            labels.RemoveAt(labels.Count - 1);
        }

        labels.ForEach(label => pieces.Remove(label));
        var values = pieces.ConvertAll(piece => TypedRemarks.Bare(piece, form.Unit));
        var answer = Agreed(values.ConvertAll(ReadValue), labels);

        var hasSign = values[^1].TrimStart('(') is ['+' or '-', ..];
        var typedSign = hasSign || answer.Value < 0 ? Math.Sign(answer.Value) : 0;
        if (form.Unit.Dimension == Dimension.Temperature)
        {
            RefuseUnclearChange(words.Directions, typedSign);
            return new Reading.Number(answer);
        }

        if (answer.Value != 0 && hasLeadingC)
        {
            form.SignRule.RefuseUnclearC(words, typedSign);
        }

        if (answer.Value != 0 && form.SignRule.Negates(words, typedSign))
        {
            answer = answer with { Value = -answer.Value };
        }

        return new Reading.Number(answer) { Stated = words.Directions, IsSignOpen = form.SignRule.LeavesSignOpen(words, typedSign) };
    }

    /// <summary>The unit that a whole text names; null if it names none.</summary>
    public static Unit? WholeUnit(string text)
    {
        var end = 0;
        return TypedUnit.Read(text, ref end) is { } unit && end == text.Length ? unit : null;
    }

    private static UnreadableException Different() => UnreadableException.Ambiguous("There are different values here. Give one number.");

    // One part asks for a drop in temperature as a size, and another for a change with its sign. The reader cannot tell which.
    private static void RefuseUnclearChange(Directions words, int typedSign)
    {
        var rise = Directions.Up.And(Directions.Tension);
        if (words.Opposes(rise) && typedSign >= 0 || words.Follows(rise) && typedSign < 0)
        {
            throw UnreadableException.Ambiguous("The words leave the sign in doubt. Give the number alone, with + or −.");
        }
    }

    // Right-to-left keyboards put the unit first: kN 27.54.
    private static string UnitLast(string piece) =>
        UnitFirst().Match(piece) is { Success: true } match && WholeUnit(match.Groups[1].Value.Trim()) is not null
            ? match.Result("$2 $1")
            : piece;

    // Half of the last digit that is not a zero, in SI.
    private static double Rounding(Quantity typed)
    {
        if (typed.Value == 0)
        {
            return 0;
        }

        var figures = Enumerable.Range(1, 12).First(count => Numerals.Fits(typed.Value, count));
        return 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(typed.Value))) + 1 - figures) * typed.Unit.Factor;
    }

    private string LimitAsEquality(Match limit) =>
        form.Bound == (limit.Groups["least"].Success ? Bound.AtLeast : Bound.AtMost)
            ? "="
            : throw UnreadableException.Ambiguous("This gives a limit. Give the value itself.");

    private Quantity Agreed(List<TypedValue> values, List<string> labels)
    {
        var unit = values[^1].Unit ?? labels.Select(UnitOfLabel).LastOrDefault(named => named is not null) ?? UnitOfColumn() ?? form.Unit;
        var answers = values.ConvertAll(value => Converted(value.Or(unit)));
        var answer = answers[^1];
        return answers.Exists(other => Math.Abs(other.Value - answer.Value) > WorkingSlack * Math.Abs(answer.Value))
            ? throw Different()
            : answer;
    }

    private TypedValue ReadValue(string text)
    {
        try
        {
            return Compute(text);
        }
        catch (UnreadableException)
        {
            if (Restatement(text) is not [var first, var second])
            {
                throw;
            }

            return MoreExact(first, second);
        }
    }

    // The two values of "27.54 kN (27540 N)" or "27.54 kN or 6.19 kip"; none if the text is not of that form.
    private TypedValue[] Restatement(string text)
    {
        var twice = Restated().Match(text);
        TypedValue Side(string name) => Compute(TypedRemarks.Bare(TypedRemarks.Unwrapped(twice.Groups[name].Value), form.Unit));
        try
        {
            TypedValue[] values = twice.Success ? [Side("first"), Side("second")] : [];
            return twice.Groups["spaced"].Success || values.Any(value => value.Unit is not null) ? values : [];
        }
        catch (UnreadableException)
        {
            return [];
        }
    }

    private TypedValue Compute(string text) => TypedArithmetic.Read(TradeUnits.SpellOut(UnitLast(text), form.Unit), form);

    // One value given twice. The two may differ by their rounding and no more, and only one is marked, so a second gains nothing.
    private TypedValue MoreExact(TypedValue first, TypedValue second)
    {
        var usual = UnitOfColumn() ?? form.Unit;
        var one = first.Or(usual);
        var other = second.Or(usual);
        var size = Math.Abs(Converted(one).Si);
        var gap = Math.Abs(Converted(one).Si - Converted(other).Si);
        var allowed =
            one.Unit.Factor == other.Unit.Factor
                ? Math.Max(Rounding(one), Rounding(other))
                : Math.Max(Rounding(one) + Rounding(other), FactorSlack * size);
        if (gap > Math.Min(allowed, WorkingSlack * size) * (1 + 1e-9))
        {
            throw Different();
        }

        return Rounding(other) < Rounding(one) ? second : first;
    }

    private Quantity Converted(Quantity answer)
    {
        if (!Suits(answer.Unit))
        {
            throw new UnreadableException("wrong-dimension", WrongDimension(answer.Unit));
        }

        var converted = form.Temperature == TemperatureMeaning.Change ? answer.In(form.Unit) : ConvertedReading(answer);
        return double.IsFinite(converted.Value) ? converted : throw UnreadableException.NotANumber("This number is too large.");
    }

    private Quantity ConvertedReading(Quantity answer)
    {
        var scale = TemperatureScale.Of(answer.Unit);
        var isOwnScale = scale == TemperatureScale.Of(form.Unit);
        if (!isOwnScale && (scale is null || form.Temperature == TemperatureMeaning.Doubtful))
        {
            throw UnreadableException.Ambiguous(
                $"Give this answer in {form.Unit.Symbol}. "
                    + "A temperature and a change of temperature convert differently, so it is not converted."
            );
        }

        return TemperatureScale.Convert(answer, form.Unit);
    }

    private string WrongDimension(Unit typed)
    {
        if (typed.Describe() == form.Unit.Describe())
        {
            return "This unit has an angle in it that does not belong there. Check the unit.";
        }

        if (typed.Factor == UnitTable.Symbols["deg"].Factor && form.Unit.Dimension == Dimension.Temperature)
        {
            return $"The degree sign alone does not say which scale this is on. Write the whole unit, such as {form.Unit.Symbol}.";
        }

        var asked = form.Temperature == TemperatureMeaning.Change ? form.Unit.Describe() : "a temperature";
        return form.Unit == Unit.None
            ? $"This is {typed.Describe()}, but the part asks for {asked}. Check the unit."
            : $"This is {typed.Describe()}, but the part asks for {asked}. Check the unit, such as {form.Unit.Symbol}.";
    }

    // A radian is a length over a length, so a shear strain in rad may be given in µin/in. A degree is not.
    private bool Suits(Unit typed)
    {
        var isRatioForRadians = typed.AnglePower == 0 && form.Unit.Text is "rad" or "mrad";
        return typed.Dimension == form.Unit.Dimension && (typed.AnglePower == form.Unit.AnglePower || isRatioForRadians);
    }

    private Unit? UnitOfLabel(string label) =>
        LabelUnit().Match(label) is { Success: true } match && WholeUnit(match.Groups["unit"].Value) is { } unit && Suits(unit)
            ? unit
            : null;

    private Unit? UnitOfColumn()
    {
        if (unitColumn is "" or "-" or "1")
        {
            return null;
        }

        var column = TradeUnits.SpellOut(ForeignWords.Translate(unitColumn), form.Unit);
        return WholeUnit(column.StartsWith("1/", StringComparison.Ordinal) ? column[1..] : column)
            ?? throw new UnreadableException("unknown-unit", UnitWords.Unknown(column, form.Unit));
    }

    [GeneratedRegex(@"(?<least>≥|>=?|\bat least\b)|≤|<=?|\bat most\b", AnyCase)]
    private static partial Regex Limit();

    [GeneratedRegex(@"=+|(?<![0-9]):|(?<![0-9] ?)~|\b(?:is|equals)\b", AnyCase)]
    private static partial Regex Equality();

    [GeneratedRegex(@"\( ?(?:[=~]|or\b|i\.e\.,?) ?", AnyCase)]
    private static partial Regex BracketedEquality();

    [GeneratedRegex(
        @"^(?<first>[^0-9]*[0-9].*?)(?:(?<spaced> )?\((?<second>[^0-9()]*[0-9](?:[^()]|\([^()]*\))*)\)"
            + @"|(?:,? (?<spaced>or\.?|i\.e\.,?)|[,;]) (?<second>[^0-9]*[0-9].*))$",
        AnyCase
    )]
    private static partial Regex Restated();

    // Digits in a label belong to its symbols: F_1, σ2, d^2, u(2 m), "2.FA".
    [GeneratedRegex(
        @"^(?!.*\b(?:or|not)\b)(?:[0-9]+\.(?=\p{L}))?[\p{L}|(∆⌀∅](?>[^0-9]|(?<=[\p{L}_^][0-9]*)[0-9]|(?<=[\p{L}_^]\([^)]*)[0-9])*$",
        AnyCase
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"(?:\((?<unit>[^()]+)\)|(?:^[^/]+/| in |, ?)(?<unit>.+))$")]
    private static partial Regex LabelUnit();

    [GeneratedRegex(@"^(\p{L}+(?:[/ ]\p{L}+)? |%)([+-]?[0-9][0-9.,٫]*)$")]
    private static partial Regex UnitFirst();
}
