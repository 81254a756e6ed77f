using System.Text;
using Grader.Tests.Helpers;
using Grader.Tests.Tables.Grades;

namespace Grader.Tests.Commands;

public sealed class FileTests : IDisposable
{
    private const string Homework = "format: 1\ntitle: Week 1\ndecimal_mark: comma\nproblems: [{ template: fixed.yaml, points: 8 }]";

    private readonly TestFolder folder = new();

    // F is worth 6 of the 8 points, and e 2.
    public FileTests() =>
        folder.Write(
            "fixed.yaml",
            TestTemplates.Source(
                "parts:\n  F: { ask: F, value: 127.324 kN, unit: kN, points: 3 }\n  e: { ask: e, value: 0.25 %, unit: '%' }"
            )
        );

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_workbook_s_numbers_are_read_whatever_the_decimal_mark_and_its_spoilt_cells_are_listed()
    {
        folder.Generate(Homework).Succeeded();
        var outcome = TestFolder.Run("grade", folder.Out, "--answers", TestFolder.Case("workbooks/answers.xlsx")).Succeeded();
        Assert.Equal(["007,Ada Byron,8,8,8", "7,Bo Chen,6,6,8", "s3,Cy Diaz,2,2,8"], outcome.Lines[1..]);
        Assert.Contains("cell C3 was made a date", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("cell B4 holds the error '#DIV/0!'", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Kto;Siła [N];Odkształcenie\n007;127324;0,25", "id=kto", "1.F=Siła [N]", "1.e=C")]
    [InlineData("id,id,Nr,Co,Ile,W\n1,007,1,F,127324,N\n2,007,1,e,0.25,", "id=B", "problem=Nr", "part=Co", "answer=Ile", "unit=W")]
    public void Columns_of_answers_can_be_named(string answers, params string[] columns)
    {
        folder.Generate(Homework).Succeeded();
        folder.Grade(answers).Failed(1, "name the id column");
        Assert.Equal(
            "007,Ada Byron,8,8,8",
            folder.Grade(answers, [.. columns.SelectMany(c => new[] { "--column", c })]).Succeeded().Lines[1]
        );
    }

    [Theory]
    [InlineData("windows-1250")]
    [InlineData("cp1250")]
    [InlineData("1250")]
    public void A_roster_s_columns_and_encoding_can_be_named(string encoding)
    {
        File.WriteAllBytes(folder.Path("r.csv"), [.. "Indeks;Osoba\n007;"u8, 0xA3, .. "ukasz\n"u8]);
        string[] call =
        [
            "generate",
            folder.Write("h.yaml", Homework),
            "--roster",
            folder.Path("r.csv"),
            "--out",
            folder.Out,
            "--encoding",
            encoding,
        ];
        TestFolder.Run(call).Failed(1, "r.csv:1: no column is headed 'student_id'. This row holds 'Indeks', 'Osoba'.");
        TestFolder.Run([.. call, "--column", "idd=Indeks"]).Failed(1, "Did you mean 'id'?");
        TestFolder.Run([.. call, "--sheet", "1"]).Failed(1, "has no sheets");
        TestFolder.Run([.. call, "--column", "id=Indeks", "--column", "name=B"]).Succeeded();
        Assert.Equal("007,Łukasz,0,0,8", folder.Grade("student_id,1.F\n").Succeeded().Lines[1]);
    }

    [Fact]
    public void Grades_go_to_a_workbook_and_an_LMS_while_standard_output_stays_CSV()
    {
        const string Answers = "student_id,1.F\n007,127.3";
        const string Top = "Student,ID,SIS User ID,SIS Login ID,Section,HW (5)\n    Points Possible,,,,,8.00\n";
        folder.Generate(Homework).Succeeded();
        var export = folder.Write("canvas.csv", Top + "\"Byron, Ada\",1,007,a,A,\n\"Chen, Bo\",2,7,b,A,\n\"Eze, Di\",3,99,d,A,\n");
        folder.Grade(Answers, "--lms", export).Failed(2, "give both");
        folder.Grade(Answers, "--out", folder.Path("g.ods")).Failed(2, ".xlsx or .csv");
        folder.Grade(Answers, "--lms", export, "--lms-out", export).Failed(1, "would overwrite");
        var outcome = folder.Grade(
            Answers,
            "--out",
            folder.Path("g.xlsx"),
            "--lms",
            export,
            "--lms-out",
            folder.Path("up.csv"),
            "--lms-column",
            "grade=HW"
        );
        Assert.Equal("007,Ada Byron,6,6,8", outcome.Succeeded().Lines[1]);
        Assert.Equal("'007' 'Ada Byron' 6 6 8", GradeSheetTests.Cells(File.ReadAllBytes(folder.Path("g.xlsx")))[1]);
        Assert.Equal(Top + "\"Byron, Ada\",1,007,a,A,6\n\"Chen, Bo\",2,7,b,A,0\n\"Eze, Di\",3,99,d,A,\n", folder.Read("up.csv"));
        Assert.Contains("left as it was: '99' Di Eze", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("is not either: 's3' Cy Diaz", outcome.Error, StringComparison.Ordinal);

        folder.Grade(Answers, "--out", folder.Path("g.csv")).Succeeded();
        Assert.Equal(Encoding.UTF8.GetBytes("\uFEFF" + outcome.Output), File.ReadAllBytes(folder.Path("g.csv")));
    }
}
