using Grader.Expressions;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Writes key.csv, which is itself an answers file that earns full marks.</summary>
public static class KeyFile
{
    private const int Figures = 6;

    public static void Write(Classwork classwork, TextWriter output) =>
        Spreadsheet.Write(
            output,
            classwork
                .Enrolled.SelectMany(homework =>
                    homework.Variants.SelectMany(
                        (variant, i) =>
                            variant.Keys.Select(key =>
                                new[]
                                {
                                    Spreadsheet.Protect(homework.Student.Id),
                                    $"{i + 1}",
                                    key.Part,
                                    Answer(key),
                                    key.Kind == PartKind.Formula ? "" : key.Value.Unit.Text,
                                }
                            )
                    )
                )
                .Prepend(["student_id", "problem", "part", "answer", "unit"])
        );

    private static string Answer(Key key) =>
        key switch
        {
            { Kind: PartKind.Number } => Number(key.Value.Value, Math.Max(Figures, key.Figures)),
            { Diagram: { } diagram } => DrawnSegment.Text(diagram.Drawn, value => Number(value, Figures)),
            _ => Spreadsheet.Protect(key.Shown),
        };

    // Where the comma is the decimal mark, 127.324 is a number of thousands, so a key never has exactly three decimals.
    private static string Number(double value, int figures) =>
        Numerals.Rounded(value, Numerals.Rounded(value, figures) is [.., '.', _, not 'e', _] ? figures + 1 : figures);
}
