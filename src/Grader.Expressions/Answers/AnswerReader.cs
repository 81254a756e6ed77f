using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions;

/// <summary>Reads an answer as a student typed it. It never guesses: what could mean two things is unreadable.</summary>
public static partial class AnswerReader
{
    public const int LongestAnswer = 500;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <param name="unitColumn">A unit given beside the answer, as in a file. It counts when the answer has none of its own.</param>
    public static Reading Read(string typed, AnswerForm form, string unitColumn = "")
    {
        if (Math.Max(typed.Length, unitColumn.Length) > LongestAnswer)
        {
            return new Reading.Unreadable("too-long", $"An answer may have at most {LongestAnswer} characters.");
        }

        try
        {
            var text = TypedText.Normalise(form.Segments.Count > 0 ? typed.Trim().ReplaceLineEndings(";") : typed);
            return text.Length == 0 ? new Reading.Blank()
                : form.Options > 0 ? new Reading.Option(TypedLetter.Read(text, form.Options))
                : form.Symbols.Count > 0 ? TypedFormula.Read(text, form)
                : form.Segments.Count > 0
                    ? TypedDiagram.Read(text, form.Segments, value => ReadChain(value, form, TypedText.Normalise(unitColumn)).Value)
                : new Reading.Number(ReadChain(text, form, TypedText.Normalise(unitColumn)));
        }
        catch (UnreadableException error)
        {
            return new Reading.Unreadable(error.Code, error.Message);
        }
        catch (ExpressionException)
        {
            return new Reading.Unreadable("unknown-unit", "No unit has so large a power.");
        }
    }

    /// <summary>Whether a text is a unit, in any of the ways that students write one.</summary>
    public static bool IsUnit(string text)
    {
        try
        {
            return text.Length <= LongestAnswer && WholeUnit(TypedText.Normalise(text)) is not null;
        }
        catch (Exception error) when (error is UnreadableException or ExpressionException)
        {
            return false;
        }
    }

    // "F = P - R = 30 - 2.46 = 27.54 kN": pieces without a number are labels, and those with one must agree.
    private static Quantity ReadChain(string text, AnswerForm form, string unitColumn)
    {
        text = Unwrapped(text);
        var sense = TypedSense.Take(ref text, form.Unit);
        text = Unwrapped(
            Limit()
                .Replace(text, limit =>
                    form.Bound == (limit.Groups["least"].Success ? Bound.AtLeast : Bound.AtMost)
                        ? "="
                        : throw UnreadableException.Ambiguous("This gives a limit. Give the value itself.")
                )
        );
        var pieces = Equality().Split(text).Select(Unwrapped).Where(piece => piece.Length > 0).ToList();
        var labels = pieces.Count > 1 ? pieces.Where(piece => Label().IsMatch(piece)).ToList() : [];
        var values = pieces
            .Where(piece => !labels.Contains(piece))
            .Select(piece => TypedArithmetic.Read(UnitLast(piece), form.DecimalMark))
            .ToList();
        if (values.Count == 0)
        {
            throw UnreadableException.NotANumber("There is no number here. Write it in digits.");
        }

        var unit = values[^1].Unit
            ?? labels.Select(label => UnitOfLabel(label, form.Unit)).LastOrDefault(u => u is not null)
            ?? UnitOfColumn(unitColumn)
            ?? form.Unit;
        var answers = values.ConvertAll(value => Converted(new Quantity(value.Value, value.Unit ?? unit), form.Unit));
        var answer = answers[^1];
        if (answers.Any(other => Math.Abs(other.Value - answer.Value) > 0.01 * Math.Abs(answer.Value)))
        {
            throw UnreadableException.Ambiguous("There are different values here. Give one number.");
        }

        return answer with
        {
            Value = sense.Apply(answer.Value, pieces[^1].TrimStart('(') is ['+' or '-', ..], form.Sense),
        };
    }

    private static Quantity Converted(Quantity answer, Unit unit)
    {
        if (!Suits(answer.Unit, unit))
        {
            var example = unit == Unit.None ? "" : $", such as {unit.Symbol}";
            throw new UnreadableException(
                "wrong-dimension",
                $"This is {answer.Unit.Describe()}, but the part asks for {unit.Describe()}. Check the unit{example}."
            );
        }

        var converted = answer.In(unit);
        return double.IsFinite(converted.Value) ? converted : throw UnreadableException.NotANumber("This number is too large.");
    }

    private static bool Suits(Unit typed, Unit asked) => typed.Dimension == asked.Dimension && typed.AnglePower == asked.AnglePower;

    private static string Unwrapped(string text)
    {
        while (true)
        {
            var inner = Filler().Replace(text, "").Trim();
            inner = Quoted().Replace(inner, "${inner}");
            inner = inner is ['(', .. var middle, ')'] && Balanced(middle) ? middle : inner;
            if (inner == text)
            {
                return text;
            }

            text = inner;
        }
    }

    private static bool Balanced(string text)
    {
        var depth = 0;
        foreach (var c in text.TakeWhile(_ => depth >= 0).Where(c => c is '(' or ')'))
        {
            depth += c == '(' ? 1 : -1;
        }

        return depth == 0;
    }

    // Right-to-left keyboards put the unit first: kN 27.54.
    private static string UnitLast(string piece) =>
        UnitFirst().Match(piece) is { Success: true } match && WholeUnit(match.Groups[1].Value.Trim()) is not null
            ? match.Result("$2 $1")
            : piece;

    private static Unit? UnitOfLabel(string label, Unit asked) =>
        LabelUnit().Match(label) is { Success: true } match && WholeUnit(match.Groups["unit"].Value) is { } unit && Suits(unit, asked)
            ? unit
            : null;

    private static Unit? UnitOfColumn(string column) =>
        column is "" or "-" or "1"
            ? null
            : WholeUnit(column.StartsWith("1/", StringComparison.Ordinal) ? column[1..] : column)
                ?? throw new UnreadableException("unknown-unit", $"{Fault.Quote(column)} is not a unit.{UnitWords.Hint(column)}");

    private static Unit? WholeUnit(string text)
    {
        var end = 0;
        return TypedUnit.Read(text, ref end) is { } unit && end == text.Length ? unit : null;
    }

    [GeneratedRegex(@"(?<least>≥|>=?|\bat least\b)|≤|<=?|\bat most\b", AnyCase)]
    private static partial Regex Limit();

    [GeneratedRegex(@"=+|(?<![0-9]):|(?<![0-9] ?)~|\b(?:is|equals)\b", AnyCase)]
    private static partial Regex Equality();

    // Digits in a label belong to its symbols: F_1, σ2, d^2, u(2 m), "2.FA".
    [GeneratedRegex(
        @"^(?!.*\b(?:or|not)\b)(?:[0-9]+\.(?=\p{L}))?[\p{L}|(∆](?:[^0-9]|(?<=[\p{L}_^][0-9]*)[0-9]|(?<=[\p{L}_^]\([^)]*)[0-9])*$",
        AnyCase
    )]
    private static partial Regex Label();

    [GeneratedRegex(@"(?:\((?<unit>[^()]+)\)|(?:^[^/]+/| in |, ?)(?<unit>.+))$")]
    private static partial Regex LabelUnit();

    [GeneratedRegex(
        @"^(?:(?:about|around|roughly|approximately|approx\.?|ca\.|answer|ans\.?)(?!\p{L})|\(?[a-z]\) (?=[0-9+-])|'(?![^']*'$))|[.,;!?]+$|\(?\b(?:ans|answer|approx)\b\.?\)?$",
        AnyCase
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"^(?<quote>\*\*|[""'`*_])(?<inner>.+)\k<quote>$|^<(?<inner>.+)>$")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^(\p{L}+(?:/\p{L}+)? |%)([+-]?[0-9][0-9.,]*)$")]
    private static partial Regex UnitFirst();
}
