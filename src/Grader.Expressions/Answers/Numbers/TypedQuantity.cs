using System.Text.RegularExpressions;
using Grader.Expressions.Answers.Text;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>
/// Reads a numeric answer, which may also have labels, working, the same value in a second unit, and words that give its sign.
/// </summary>
/// <param name="unitColumn">A unit given beside the answer. It is used when the answer has no unit of its own.</param>
internal sealed partial class TypedQuantity(AnswerForm form, string unitColumn)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The fraction of the answer by which an earlier step of a student's working may differ from it.</summary>
    private const double WorkingSlack = 0.01;

    /// <summary>The relative error allowed for converting between units with a factor that is rounded to three figures.</summary>
    private const double FactorSlack = 0.002;

    /// <summary>The fraction by which a difference may exceed its limit, to allow for floating-point round-off.</summary>
    private const double RoundOff = 1e-9;

    private readonly AnswerConverter converter = new(form);

    // The text is split at its equals signs. In "F = P - R = 30 - 2.46 = 27.54 kN", the pieces without a number are labels, and the
    // pieces with a number must agree in value.
    public Reading.Number Read(string text)
    {
        text = ForeignWords.Translate(text);
        text = TypedText.WithMinusSign(text);
        NotationSlips.RefuseUnclearSign(text);
        var hasLeadingC = SignWordReader.HasLeadingC(text);
        text = TypedRemarks.Unwrapped(text);
        text = TypedRemarks.WithoutNotes(text);
        text = TypedRemarks.Unwrapped(text);
        var (words, remainder) = SignWordReader.SplitNumber(text, form);

        var (labels, pieces) = SplitAtEqualsSigns(remainder);
        var values = pieces.ConvertAll(piece => TypedRemarks.WithoutDescriptions(piece, form.Unit));
        var answer = LastIfAllAgree(values.ConvertAll(ReadValue), labels);

        var hasSign = values[^1].TrimStart('(') is ['+' or '-', ..];
        var typedSign = hasSign || answer.Value < 0 ? Math.Sign(answer.Value) : 0;
        if (form.Unit.Dimension == Dimension.Temperature)
        {
            RefuseUnclearTemperatureChange(words.Directions, typedSign);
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

    private static UnreadableException DifferentValues() =>
        UnreadableException.Ambiguous("There are different values here. Give one number.");

    // Some parts ask for a drop in temperature as a positive number, and others for a change with its sign. This class cannot tell which
    // kind of part it is reading, so it refuses words such as "drop" unless the number has a sign that agrees with them.
    private static void RefuseUnclearTemperatureChange(Directions words, int typedSign)
    {
        var rise = Directions.Up.And(Directions.Tension);
        var isInDoubt = typedSign < 0 ? words.Follows(rise) : words.Opposes(rise);
        if (isInDoubt)
        {
            throw UnreadableException.Ambiguous("The words leave the sign in doubt. Give the number alone, with + or −.");
        }
    }

    // Right-to-left keyboards put the unit first: kN 27.54.
    private static string WithUnitLast(string piece)
    {
        var match = UnitFirst().Match(piece);
        var startsWithUnit = match.Success && TypedUnit.ReadWhole(match.Groups[1].Value.Trim()) is not null;
        return startsWithUnit ? match.Result("$2 $1") : piece;
    }

    // The most that rounding can have changed a typed value: half a unit in its last digit that is not a zero. It is in SI.
    private static double RoundingError(Quantity typed)
    {
        if (typed.Value == 0)
        {
            return 0;
        }

        return 0.5 * Numerals.LastDigitPlace(typed.Value) * typed.Unit.Factor;
    }

    // How far apart rounding can put two statements of one value, in SI.
    private static double DifferenceFromRounding(Quantity one, Quantity other, double size)
    {
        if (one.Unit.Factor == other.Unit.Factor)
        {
            return Math.Max(RoundingError(one), RoundingError(other));
        }

        return Math.Max(RoundingError(one) + RoundingError(other), FactorSlack * size);
    }

    private (List<string> Labels, List<string> Values) SplitAtEqualsSigns(string text)
    {
        text = Limit().Replace(text, LimitAsEquality);
        text = TypedRemarks.Unwrapped(text);
        text = BracketedEquality().Replace(text, "(");

        var pieces = Equality().Split(text).Select(TypedRemarks.Unwrapped).Where(piece => piece.Length > 0).ToList();
        if (pieces.Count == 0)
        {
            throw UnreadableException.NotANumber("There is no number here. Write it in digits.");
        }

        var labels = pieces.Count > 1 ? pieces.FindAll(Label().IsMatch) : [];
        if (labels.Count == pieces.Count)
        {
            // Every piece looks like a label, as in "d = Ø20" and "F = zero", so the last piece is taken as the value.
            labels.RemoveAt(labels.Count - 1);
        }

        foreach (var label in labels)
        {
            pieces.Remove(label);
        }

        return (labels, pieces);
    }

    // "d ≥ 20 mm" is read as "d = 20 mm" only if the part asks for a lower limit. Likewise, ≤ needs a part that asks for an upper limit.
    private string LimitAsEquality(Match limit)
    {
        var bound = limit.Groups["least"].Success ? Bound.AtLeast : Bound.AtMost;
        if (bound != form.Bound)
        {
            throw UnreadableException.Ambiguous("This gives a limit. Give the value itself.");
        }

        return "=";
    }

    /// <summary>
    /// The last step of a student's working, in the part's unit. The answer is refused if an earlier step disagrees with it.
    /// </summary>
    private Quantity LastIfAllAgree(List<TypedValue> values, List<string> labels)
    {
        var unit = values[^1].Unit ?? UnitOfLabels(labels) ?? UnitOfColumn() ?? form.Unit;
        var steps = values.ConvertAll(value => converter.Convert(value.WithDefaultUnit(unit)));
        var answer = steps[^1];
        var allowedDifference = WorkingSlack * Math.Abs(answer.Value);
        if (steps.Exists(step => Math.Abs(step.Value - answer.Value) > allowedDifference))
        {
            throw DifferentValues();
        }

        return answer;
    }

    private TypedValue ReadValue(string text)
    {
        try
        {
            return Compute(text);
        }
        catch (UnreadableException)
        {
            if (ReadRestatement(text) is not { } both)
            {
                throw;
            }

            return MoreExact(both.First, both.Second);
        }
    }

    // The two values of "27.54 kN (27540 N)" or "27.54 kN or 6.19 kip"; null if the text is not of that form.
    private (TypedValue First, TypedValue Second)? ReadRestatement(string text)
    {
        var match = Restatement().Match(text);
        if (!match.Success)
        {
            return null;
        }

        try
        {
            var first = ComputeWithoutRemarks(match.Groups["first"].Value);
            var second = ComputeWithoutRemarks(match.Groups["second"].Value);
            var areTwoValues = match.Groups["spaced"].Success || first.Unit is not null || second.Unit is not null;
            return areTwoValues ? (first, second) : null;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    private TypedValue ComputeWithoutRemarks(string text)
    {
        text = TypedRemarks.Unwrapped(text);
        text = TypedRemarks.WithoutDescriptions(text, form.Unit);
        return Compute(text);
    }

    private TypedValue Compute(string text)
    {
        text = WithUnitLast(text);
        text = TradeUnits.SpellOut(text, form.Unit);
        return TypedArithmetic.Read(text, form);
    }

    // Chooses the more exact of two statements of one value. They may differ only by their rounding, and only one of them is marked, so a
    // student gains nothing by giving two.
    private TypedValue MoreExact(TypedValue first, TypedValue second)
    {
        var defaultUnit = UnitOfColumn() ?? form.Unit;
        var one = first.WithDefaultUnit(defaultUnit);
        var other = second.WithDefaultUnit(defaultUnit);
        var oneInSi = converter.Convert(one).Si;
        var otherInSi = converter.Convert(other).Si;
        var size = Math.Abs(oneInSi);
        var allowedDifference = Math.Min(DifferenceFromRounding(one, other, size), WorkingSlack * size);
        if (Math.Abs(oneInSi - otherInSi) > allowedDifference * (1 + RoundOff))
        {
            throw DifferentValues();
        }

        return RoundingError(other) < RoundingError(one) ? second : first;
    }

    private Unit? UnitOfLabels(List<string> labels) => labels.Select(UnitOfLabel).LastOrDefault(unit => unit is not null);

    private Unit? UnitOfLabel(string label)
    {
        var match = LabelUnit().Match(label);
        var unit = match.Success ? TypedUnit.ReadWhole(match.Groups["unit"].Value) : null;
        return unit is not null && converter.Accepts(unit) ? unit : null;
    }

    private Unit? UnitOfColumn()
    {
        if (unitColumn is "" or "-" or "1")
        {
            return null;
        }

        var column = TradeUnits.SpellOut(ForeignWords.Translate(unitColumn), form.Unit);
        var unit = TypedUnit.ReadWhole(column.StartsWith("1/", StringComparison.Ordinal) ? column[1..] : column);
        return unit ?? throw UnreadableException.UnknownUnit(UnitWords.DescribeUnknown(column, form.Unit));
    }

    [GeneratedRegex(@"(?<least>≥|>=?|\bat least\b)|≤|<=?|\bat most\b", AnyCase)]
    private static partial Regex Limit();

    [GeneratedRegex(@"=+|(?<![0-9]):|(?<![0-9] ?)~|\b(?:is|equals)\b", AnyCase)]
    private static partial Regex Equality();

    // The start of "(= 6.19 kip)" or "(i.e. 27540 N)".
    [GeneratedRegex(@"\( ?(?:[=~]|or\b|i\.e\.,?) ?", AnyCase)]
    private static partial Regex BracketedEquality();

    // A value, and a second one in brackets or after "or", "i.e.", a comma or a semicolon.
    [GeneratedRegex(
        @"^(?<first>[^0-9]*[0-9].*?)(?:(?<spaced> )?\((?<second>[^0-9()]*[0-9](?:[^()]|\([^()]*\))*)\)"
            + @"|(?:,? (?<spaced>or\.?|i\.e\.,?)|[,;]) (?<second>[^0-9]*[0-9].*))$",
        AnyCase
    )]
    private static partial Regex Restatement();

    // Matches a label. A label may have digits only as part of a symbol, as in F_1, σ2, d^2 and u(2 m), or as a leading item number, as
    // in "2.FA".
    [GeneratedRegex(
        @"^(?!.*\b(?:or|not)\b)(?:[0-9]+\.(?=\p{L}))?[\p{L}|(∆⌀∅](?>[^0-9]|(?<=[\p{L}_^][0-9]*)[0-9]|(?<=[\p{L}_^]\([^)]*)[0-9])*$",
        AnyCase
    )]
    private static partial Regex Label();

    // The unit in "F (kN)", "F/kN", "F in kN" and "F, kN".
    [GeneratedRegex(@"(?:\((?<unit>[^()]+)\)|(?:^[^/]+/| in |, ?)(?<unit>.+))$")]
    private static partial Regex LabelUnit();

    [GeneratedRegex(@"^(\p{L}+(?:[/ ]\p{L}+)? |%)([+-]?[0-9][0-9.,٫]*)$")]
    private static partial Regex UnitFirst();
}
