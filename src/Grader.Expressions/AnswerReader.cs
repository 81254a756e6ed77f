using Grader.Expressions.Answers;
using Grader.Expressions.Answers.Formulas;
using Grader.Expressions.Answers.Numbers;
using Grader.Expressions.Answers.Text;

namespace Grader.Expressions;

/// <summary>Reads an answer as a student typed it. It never guesses: what could mean two things is unreadable.</summary>
public static class AnswerReader
{
    public const int LongestAnswer = 500;

    /// <param name="unitColumn">A unit given beside the answer, as in a file. It counts when the answer has none of its own.</param>
    public static Reading Read(string typed, AnswerForm form, string unitColumn = "")
    {
        if (Math.Max(typed.Length, unitColumn.Length) > LongestAnswer)
        {
            return new Reading.Unreadable("too-long", $"An answer may have at most {LongestAnswer} characters.");
        }

        try
        {
            // In a diagram, each line is a segment.
            var oneLine = form.Segments.Count > 0 ? typed.Trim().ReplaceLineEndings(";") : typed;
            var text = TypedText.Normalise(oneLine);
            return text.Length == 0 ? new Reading.Blank() : ReadNormalised(text, form, unitColumn);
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
        if (text.Length > LongestAnswer)
        {
            return false;
        }

        try
        {
            var english = ForeignWords.Translate(TypedText.Normalise(text));
            return TypedUnit.ReadWhole(english) is not null;
        }
        catch (Exception error) when (error is UnreadableException or ExpressionException)
        {
            return false;
        }
    }

    private static Reading ReadNormalised(string text, AnswerForm form, string unitColumn)
    {
        if (form.Options > 0)
        {
            return new Reading.Option(TypedLetter.Read(text, form.Options));
        }

        if (form.Symbols.Count > 0)
        {
            return TypedFormula.Read(text, form);
        }

        var quantities = new TypedQuantity(form, TypedText.Normalise(unitColumn));
        if (form.Segments.Count > 0)
        {
            var diagram = new TypedDiagram(form.Segments, value => quantities.Read(value).Quantity.Value);
            return diagram.Read(text);
        }

        return quantities.Read(text);
    }
}
