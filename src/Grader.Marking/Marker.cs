using Grader.Expressions;
using Grader.Expressions.Answers;
using Grader.Marking.Mistakes;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Reads an answer once, without sight of the key, and then judges it.</summary>
public static class Marker
{
    private const int FiguresReadBack = 8;

    private static readonly Reason WrongSign = new(new SignMistake().Code, new SignMistake().Text);
    private static readonly Reason WrongDirection = new(WrongSign.Code, "Check the direction, or the word for tension or compression.");
    private static readonly Reason WrongOption = new("wrong-option", "This is not the right option.");
    private static readonly Reason WrongFormula = new("wrong-formula", "This has the right dimension, but not the right value.");

    /// <summary>Marks against the key alone. <see cref="Examiner"/> adds the diagnosis and the credit carried forward.</summary>
    /// <param name="unitColumn">A unit given beside the answer, as in a file.</param>
    public static Mark Mark(Key key, string typed, DecimalMark decimalMark, string unitColumn = "")
    {
        var reading = AnswerReader.Read(typed, key.Form with { DecimalMark = decimalMark }, unitColumn);
        var readAs = ReadBack(reading, decimalMark);

        // The reason for a wrong answer says nothing about the key, so it cannot give away the answer to this part or another.
        Mark Judged(Reason? reason) => RightOrWrong(reason, readAs, DirectionJudged(reading, key));
        return reading switch
        {
            Reading.Number number => Judged(ReasonIfWrong(number, key)),
            Reading.Option option => Judged(key.Accepts(option.Index + 1) ? null : WrongOption),
            Reading.Formula formula => Judged(ReasonIfWrong(formula, key)),
            Reading.Diagram diagram => DiagramMarker.Mark(key.Diagram!, diagram, readAs),
            Reading.Unreadable unreadable => new Mark(Verdict.Unreadable, Score: 0, ReadAs: null, [ReasonFor(unreadable)]),
            _ => new Mark(Verdict.Blank, Score: 0, ReadAs: null, Reasons: []),
        };
    }

    /// <param name="answers">By part. A part that is left out is blank.</param>
    public static Marks Mark(Variant variant, IReadOnlyDictionary<string, string> answers, DecimalMark decimalMark) =>
        new Examiner(variant, decimalMark).Mark(answers);

    /// <summary>A problem's score from 0 to 1: its parts' scores, weighted by their points.</summary>
    public static double Score(Template template, Func<string, double> scoreOf) =>
        template.PartPoints.Sum(part => part.Points * scoreOf(part.Name)) / template.PartPoints.Sum(part => part.Points);

    /// <summary>How an answer would be read, or why it could not be, without judging it. Both are null for a blank.</summary>
    public static (string? ReadAs, string? Cause) Preview(AnswerForm form, string typed)
    {
        var reading = AnswerReader.Read(typed, form);
        return (ReadBack(reading, form.DecimalMark), (reading as Reading.Unreadable)?.Cause);
    }

    private static Mark RightOrWrong(Reason? reason, string? readAs, string? direction)
    {
        Mark mark = reason is null ? new(Verdict.Correct, Score: 1, readAs, []) : new(Verdict.Incorrect, Score: 0, readAs, [reason]);
        return direction is null ? mark : mark with { Direction = direction };
    }

    private static string? DirectionJudged(Reading reading, Key key) =>
        key.ActualDirections is not null && reading.Stated != Directions.None ? reading.Stated.ToString() : null;

    private static Reason ReasonFor(Reading.Unreadable unreadable) => new(unreadable.Code, unreadable.Cause);

    private static Reason? ReasonIfWrong(Reading.Number number, Key key)
    {
        var value = number.Quantity.Value;
        if (key.Accepts(value))
        {
            return ReasonIfWrongDirection(number, key);
        }

        return number.IsSignOpen && key.Accepts(-value) ? ReasonIfSignIsMissing(number, key) : Reason.Plain;
    }

    private static Reason? ReasonIfWrong(Reading.Formula formula, Key key)
    {
        var isRightWhenNegated = key.Formula!.Accepts(formula, -1);
        if (isRightWhenNegated)
        {
            return formula.IsSignOpen ? ReasonIfSignIsMissing(formula, key) : WrongSign;
        }

        return key.Formula.Accepts(formula) ? ReasonIfWrongDirection(formula, key) : WrongFormula;
    }

    // An answer of the right size is still wrong if its words name the wrong direction. A key of zero has no direction to check.
    private static Reason? ReasonIfWrongDirection(Reading reading, Key key)
    {
        if (reading.Stated == Directions.None || key.Value.Value == 0)
        {
            return null;
        }

        return key.ActualDirections?.Contradict(reading.Stated) == true ? WrongDirection : null;
    }

    // The key is negative and no minus sign was typed, so the answer is right only if its words name the real direction.
    private static Reason? ReasonIfSignIsMissing(Reading reading, Key key) =>
        key.ActualDirections?.Confirm(reading.Stated) == true ? ReasonIfWrongDirection(reading, key) : WrongDirection;

    /// <summary>The answer as it was understood, written with the class's decimal mark; null if it was not understood.</summary>
    private static string? ReadBack(Reading reading, DecimalMark decimalMark)
    {
        var text = reading switch
        {
            Reading.Number number => QuantityText(number.Quantity),
            Reading.Option option => AnswerForm.Letter(option.Index),
            Reading.Formula formula => formula.Text,
            Reading.Diagram diagram => DrawnSegment.Text(diagram.Segments, NumberText),
            _ => null,
        };
        return decimalMark == DecimalMark.Comma ? text?.Replace('.', ',') : text;
    }

    private static string QuantityText(Quantity quantity)
    {
        var rounded = quantity with { Value = Numerals.Round(quantity.Value, FiguresReadBack) };
        return rounded.ToString();
    }

    private static string NumberText(double value) => Numerals.Exact(Numerals.Round(value, FiguresReadBack));
}
