using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Reads an answer once, without sight of the key, and then judges it.</summary>
public static class Marker
{
    private const int FiguresReadBack = 8;

    /// <summary>By the key alone, with no diagnosis and no credit carried forward. <see cref="Examiner"/> adds those.</summary>
    /// <param name="unitColumn">A unit given beside the answer, as in a file.</param>
    public static Mark Mark(Key key, string typed, DecimalMark decimalMark, string unitColumn = "")
    {
        var reading = AnswerReader.Read(typed, key.Form with { DecimalMark = decimalMark }, unitColumn);
        var readAs = ReadBack(reading, decimalMark);

        // The reason for a wrong answer says nothing about the key, so it cannot settle this part or another.
        Mark Judged(bool right, string code, string text) =>
            right ? new(Verdict.Correct, 1, readAs, []) : new(Verdict.Incorrect, 0, readAs, [new Reason(code, text)]);
        return reading switch
        {
            Reading.Number { Quantity.Value: var value } => Judged(key.Accepts(value), Reason.Plain.Code, Reason.Plain.Text),
            Reading.Option { Index: var index } => Judged(key.Accepts(index + 1), "wrong-option", "This is not the right option."),
            Reading.Formula formula => key.Formula!.Accepts(formula, -1)
                ? Judged(false, new SignMistake().Code, new SignMistake().Text)
                : Judged(key.Formula.Accepts(formula), "wrong-formula", "This has the right dimension, but not the right value."),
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
