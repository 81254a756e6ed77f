using System.IO.Compression;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using Grader.Problems;
using Grader.Tables.Grades;

namespace Grader.Tests.Tables.Grades;

public class GradeSheetTests
{
    private static readonly GradeSheet Sample = Sheet(
        "Homework 3",
        new Grade(new Student("004217", "=2+3"), [24.5], 24.5, Excused: false),
        new Grade(new Student("4217", "Zoë\u0001 _x0041_"), [3], 3, Excused: true)
    );

    /// <summary>A workbook's rows, read from its XML alone: text is in quotes, and a number is bare.</summary>
    public static List<string> Cells(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        using var sheet = archive.Entries.Single(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)).Open();
        return
        [
            .. XDocument
                .Load(sheet)
                .Descendants()
                .Where(element => element.Name.LocalName == "row")
                .Select(row =>
                    string.Join(' ', row.Elements().Select(c => c.Attribute("t")?.Value == "inlineStr" ? $"'{c.Value}'" : c.Value))
                ),
        ];
    }

    /// <summary>The grades of an assignment that is worth 30 points.</summary>
    internal static GradeSheet Sheet(string title, params Grade[] grades) =>
        new(
            Assignment.Parse($"format: 1\ntitle: '{title}'\nproblems: [{{ template: rod-with-gap, points: 30 }}]", "a.yaml", (name, _) =>
                Library.Find(name, "", _ => { })!
            ),
            grades
        );

    [Fact]
    public void In_CSV_a_formula_is_made_text_and_an_excused_student_has_no_total()
    {
        using var text = new StringWriter();
        Sample.WriteCsv(text);
        Assert.Equal(
            "student_id,name,problem_1,total,possible\n004217,'=2+3,24.5,24.5,30\n4217,Zoë\u0001 _x0041_,3,excused,30\n",
            text.ToString()
        );
    }

    [Fact]
    public void In_a_workbook_text_is_text_and_scores_are_numbers()
    {
        Assert.Equal(
            [
                "'student_id' 'name' 'problem_1' 'total' 'possible'",
                "'004217' '=2+3' 24.5 24.5 30",
                "'4217' 'Zoë_x0001_ _x005F_x0041_' 3 'excused' 30",
            ],
            Cells(Sample.Xlsx())
        );
        using var document = SpreadsheetDocument.Open(new MemoryStream(Sample.Xlsx()), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
    }
}
