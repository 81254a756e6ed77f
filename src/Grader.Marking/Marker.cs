using Grader.Expressions;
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

    /// <summary>By the key alone, with no diagnosis and no credit carried forward. <see cref="Examiner"/> adds those.</summary>
    /// <param name="unitColumn">A unit given beside the answer, as in a file.</param>
    public static Mark Mark(Key key, string typed, DecimalMark decimalMark, string unitColumn = "")
    {
        var reading = AnswerReader.Read(typed, key.Form with { DecimalMark = decimalMark }, unitColumn);
        var readAs = ReadBack(reading, decimalMark);

        // The reason for a wrong answer says nothing about the key, so it cannot settle this part or another.
        Mark Judged(Reason? fault)
        {
            Mark mark = fault is null ? new(Verdict.Correct, 1, readAs, []) : new(Verdict.Incorrect, 0, readAs, [fault]);
            var judgesDirection = key.ActualDirections is not null && reading.Stated != Directions.None;
            return judgesDirection ? mark with { Direction = reading.Stated.ToString() } : mark;
        }

        return reading switch
        {
            Reading.Number number => Judged(FaultIn(number, key)),
            Reading.Option { Index: var index } => Judged(key.Accepts(index + 1) ? null : WrongOption),
            Reading.Formula formula => Judged(FaultIn(formula, key)),
            Reading.Diagram diagram => Judge(key.Diagram!, diagram, readAs),
            Reading.Unreadable unreadable => new Mark(Verdict.Unreadable, 0, null, [new Reason(unreadable.Code, unreadable.Cause)]),
            _ => new Mark(Verdict.Blank, 0, null, []),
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

    private static Reason? FaultIn(Reading.Number number, Key key)
    {
        var value = number.Quantity.Value;
        if (key.Accepts(value))
        {
            return FaultInDirection(number, key);
        }

        return number.IsSignOpen && key.Accepts(-value) ? FaultInOpenSign(number, key) : Reason.Plain;
    }

    private static Reason? FaultIn(Reading.Formula formula, Key key)
    {
        if (key.Formula!.Accepts(formula, -1))
        {
            return formula.IsSignOpen ? FaultInOpenSign(formula, key) : WrongSign;
        }

        return key.Formula.Accepts(formula) ? FaultInDirection(formula, key) : WrongFormula;
    }

    // A right size is still wrong beside a word that says the opposite of what happens. Zero goes neither way.
    private static Reason? FaultInDirection(Reading reading, Key key) =>
        reading.Stated != Directions.None && key.Value.Value != 0 && key.ActualDirections?.Contradict(reading.Stated) == true
            ? WrongDirection
            : null;

    // The key is negative, and the words must make up for the minus sign that was not typed.
    private static Reason? FaultInOpenSign(Reading reading, Key key) =>
        key.ActualDirections?.Confirm(reading.Stated) == true ? FaultInDirection(reading, key) : WrongDirection;

    private static string? ReadBack(Reading reading, DecimalMark decimalMark) =>
        (
            reading switch
            {
                Reading.Number { Quantity: var answer } => (
                    answer with
                    {
                        Value = Numerals.Round(answer.Value, FiguresReadBack),
                    }
                ).ToString(),
                Reading.Option option => AnswerForm.Letter(option.Index),
                Reading.Formula formula => formula.Text,
                Reading.Diagram diagram => DrawnSegment.Text(diagram.Segments, value =>
                    Numerals.Exact(Numerals.Round(value, FiguresReadBack))
                ),
                _ => null,
            }
        )?.Replace('.', decimalMark == DecimalMark.Comma ? ',' : '.');

    // Each segment earns an equal share.
    private static Mark Judge(DiagramKey key, Reading.Diagram diagram, string? readAs)
    {
        Reason? Fault(DiagramKey.Segment right) =>
            diagram.Segments.FirstOrDefault(drawn => drawn.Name == right.Name) switch
            {
                null => new("segment-missing", $"{right.Name} is not drawn."),
                var drawn
                    when !key.HasValues(right, drawn) && key.HasValues(right, drawn with { Start = -drawn.Start, End = -drawn.End }) => new(
                    "segment-sign",
                    $"In {right.Name}, go back to the sign convention: tension is positive, and so are right and up."
                ),
                var drawn when !key.HasValues(right, drawn) => new("segment-values", $"In {right.Name}, check the values at the ends."),
                var drawn when !key.HasShape(right, drawn) => new(
                    "segment-shape",
                    $"In {right.Name} the ends are right, but not the shape between them."
                ),
                _ => null,
            };
        var faults = key.Segments.Select(Fault).OfType<Reason>().ToList();
        var verdict =
            faults.Count == 0 ? Verdict.Correct
            : faults.Count < key.Segments.Count ? Verdict.Partial
            : Verdict.Incorrect;
        return new Mark(verdict, 1 - (double)faults.Count / key.Segments.Count, readAs, faults);
    }
}
