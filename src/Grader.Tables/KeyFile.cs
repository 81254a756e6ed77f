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
                                    key.Kind == PartKind.Number ? Answer(key) : key.Shown,
                                    key.Value.Unit.Text,
                                }
                            )
                    )
                )
                .Prepend(["student_id", "problem", "part", "answer", "unit"])
        );

    // Where the comma is the decimal mark, 127.324 is a number of thousands, so a key never has exactly three decimals.
    private static string Answer(Key key)
    {
        var figures = Math.Max(Figures, key.Figures);
        return Numerals.Rounded(key.Value.Value, figures) is [.., '.', _, not 'e', _]
            ? Numerals.Rounded(key.Value.Value, figures + 1)
            : Numerals.Rounded(key.Value.Value, figures);
    }
}
