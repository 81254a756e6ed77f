using Grader.Expressions;
using Grader.Problems;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables;

/// <summary>Writes key.csv, which is itself an answers file that earns full marks.</summary>
public static class KeyFile
{
    private const int Figures = 6;

    public static void Write(Classwork classwork, TextWriter output) => FormulaEscaping.Write(output, Rows(classwork));

    private static IEnumerable<string[]> Rows(Classwork classwork)
    {
        yield return ["student_id", "problem", "part", "answer", "unit"];
        foreach (var homework in classwork.Enrolled)
        {
            var studentId = FormulaEscaping.Protect(homework.Student.Id);
            foreach (var (index, variant) in homework.Variants.Index())
            {
                foreach (var key in variant.Keys)
                {
                    var unit = key.Kind == PartKind.Formula ? "" : key.Value.Unit.Text;
                    yield return [studentId, $"{index + 1}", key.Part, AnswerText(key), unit];
                }
            }
        }
    }

    private static string AnswerText(Key key) =>
        key switch
        {
            { Kind: PartKind.Number } => NumberText(key.Value.Value, Math.Max(Figures, key.Figures)),
            { Diagram: { } diagram } => DrawnSegment.Text(diagram.Drawn, value => NumberText(value, Figures)),
            _ => FormulaEscaping.Protect(key.Shown),
        };

    // Where the comma is the decimal mark, 127.324 would be read as 127324. So a key is never written with exactly three decimals.
    private static string NumberText(double value, int figures)
    {
        var text = Numerals.Rounded(value, figures);
        var hasThreeDecimals = text is [.., '.', _, not 'e', _];
        return hasThreeDecimals ? Numerals.Rounded(value, figures + 1) : text;
    }
}
