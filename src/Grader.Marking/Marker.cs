using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Reads an answer once, without sight of the key, and then judges it.</summary>
public static class Marker
{
    private const int FiguresReadBack = 8;

    /// <param name="unitColumn">A unit given beside the answer, as in a file.</param>
    public static Mark Mark(Key key, string typed, DecimalMark decimalMark, string unitColumn = "") =>
        AnswerReader.Read(
            typed,
            new AnswerForm(key.Value.Unit, key.Sense, key.Bound, decimalMark) { Options = key.Choice?.Order.Count ?? 0 },
            unitColumn
        ) switch
        {
            Reading.Number { Quantity: var answer } => Judge(key, answer, decimalMark),
            Reading.Option { Index: var index } => key.Accepts(index + 1)
                ? new Mark(Verdict.Correct, 1, AnswerForm.Letter(index), [])
                : new Mark(Verdict.Incorrect, 0, AnswerForm.Letter(index), [new Reason("wrong-option", "This is not the right option.")]),
            Reading.Unreadable unreadable => new Mark(Verdict.Unreadable, 0, null, [new Reason(unreadable.Code, unreadable.Cause)]),
            _ => new Mark(Verdict.Blank, 0, null, []),
        };

    /// <param name="answers">By part. A part that is left out is blank.</param>
    public static Marks Mark(Variant variant, IReadOnlyDictionary<string, string> answers, DecimalMark decimalMark)
    {
        var parts = variant.Keys.ToDictionary(key => key.Part, key => Mark(key, answers.GetValueOrDefault(key.Part, ""), decimalMark));
        return new Marks(Score(variant.Template, part => parts[part].Score), parts);
    }

    /// <summary>A problem's score from 0 to 1: its parts' scores, weighted by their points.</summary>
    public static double Score(Template template, Func<string, double> scoreOf) =>
        template.PartPoints.Sum(part => part.Points * scoreOf(part.Name)) / template.PartPoints.Sum(part => part.Points);

    /// <summary>How an answer would be read, or why it could not be, without judging it. Both are null for a blank.</summary>
    public static (string? ReadAs, string? Cause) Preview(AnswerForm form, string typed) =>
        AnswerReader.Read(typed, form) switch
        {
            Reading.Number number => (ReadBack(number.Quantity, form.DecimalMark), null),
            Reading.Option option => (AnswerForm.Letter(option.Index), null),
            var other => (null, (other as Reading.Unreadable)?.Cause),
        };

    private static string ReadBack(Quantity answer, DecimalMark decimalMark) =>
        (answer with { Value = Numerals.Round(answer.Value, FiguresReadBack) })
            .ToString()
            .Replace('.', decimalMark == DecimalMark.Comma ? ',' : '.');

    // The reason for a wrong answer says nothing about the key, so it cannot settle this part or another.
    private static Mark Judge(Key key, Quantity answer, DecimalMark decimalMark)
    {
        var readAs = ReadBack(answer, decimalMark);
        return key.Accepts(answer.Value)
            ? new Mark(Verdict.Correct, 1, readAs, [])
            : new Mark(
                Verdict.Incorrect,
                0,
                readAs,
                [new Reason("outside-tolerance", "This is not within the tolerance. Check your working, sign and unit.")]
            );
    }
}
