using System.Text;
using Grader.Input;
using Grader.Problems;
using Grader.Tables.Grades;
using Grader.Tables.Lms;
using Grader.Tests.Helpers;
using Grader.Tests.Tables.Grades;

namespace Grader.Tests.Tables.Lms;

public class LmsExportTests
{
    private const string Canvas = "Student,ID,SIS User ID,SIS Login ID,Section";
    private const string Moodle = "First name,Last name,ID number,Email address";

    private static readonly Grade[] Grades =
    [
        new(new Student("004217", "Søren", "slind@example.edu"), [24.5], 24.5, Excused: false),
        new(new Student("4217", "José", "jmunoz@example.edu"), [3], 3, Excused: true),
        new(new Student("555", "Newcomer"), [30], 30, Excused: false),
    ];

    [Theory]
    [InlineData("canvas.csv", "Canvas", "slind,ENGR 214,,", "slind,ENGR 214,24.5,", "jmunoz,ENGR 214,,", "jmunoz,ENGR 214,EX,")]
    [InlineData(
        "moodle.csv",
        "Moodle",
        "slind@example.edu,-,",
        "slind@example.edu,24.5,",
        "jmunoz@example.edu,-,",
        "jmunoz@example.edu,-,"
    )]
    [InlineData(
        "brightspace.csv",
        "Brightspace",
        "slind@example.edu,,#",
        "slind@example.edu,24.5,#",
        "jmunoz@example.edu,,#",
        "jmunoz@example.edu,,#"
    )]
    [InlineData(
        "blackboard.xls",
        "Blackboard",
        "\"004217\"\t\"2026-12-01 09:15:00\"\t\"Yes\"\t\"\"",
        "\"004217\"\t\"2026-12-01 09:15:00\"\t\"Yes\"\t\"24.5\"",
        "José",
        "José"
    )]
    public void Each_export_comes_back_with_only_its_grades_changed(
        string file,
        string lms,
        string first,
        string graded,
        string second,
        string excused
    )
    {
        var bytes = File.ReadAllBytes(TestFolder.Case("rosters/" + file));
        var encoding = lms == "Blackboard" ? Encoding.Unicode : Encoding.UTF8;
        var filled = LmsExport.Fill(bytes, file, new(), GradeSheetTests.Sheet("Homework 3, axial loading", Grades));
        var expected = encoding
            .GetString(bytes)
            .Replace(first, graded, StringComparison.Ordinal)
            .Replace(second, excused, StringComparison.Ordinal);
        Assert.Equal(encoding.GetBytes(expected), filled.File);
        Assert.Equal((lms, 2, false), (filled.Lms, filled.Filled, filled.Added));
        Assert.Equal(["20261003", "20261004", "20261005", "20261006", "20261007"], filled.OnlyInExport.Select(s => s.StudentId));
        Assert.Equal([new Unmatched("555", "Newcomer")], filled.OnlyInClass);
        Assert.Equal(
            lms != "Canvas",
            filled.Warnings.Exists(warning => warning.EndsWith("Excuse them there: '4217'.", StringComparison.Ordinal))
        );
    }

    [Theory]
    // A column is added, with its points where the system takes them.
    [InlineData(
        Canvas
            + ",Quiz (1)«,Homework 3»\r\n  Points Possible,,,,,5.00«,30»\r\n\"L, S\",1,004217,s,A,4.00«,24.5»\r\n\"Student, Test\",9,,t,A,«,»\r\n",
        "one is added"
    )]
    [InlineData(Moodle + ",Quiz: Q (Real)«,Homework 3»\nS,L,004217,,1.00«,24.5»", "points out of 30")]
    [InlineData("OrgDefinedId,«Homework 3 Points Grade,»End-of-Line Indicator\r#004217,«24.5,»#\r", "points out of 30")]
    // The separator, the decimal mark and the quotes are the file's own.
    [InlineData(
        "Student;ID;SIS User ID;SIS Login ID;Section;Homework 3 (2)\n  Points Possible;;;;;30,00\nL, S;1;004217;s;A;«24,5»\n",
        null
    )]
    [InlineData(
        Canvas + ",Homework 3 (2)\n  Points Possible,,,,,\"30,00\"\n\"L,\r\n\"\"S\"\"\",1,4,s,A,\n\nM,2,004217,m,A,«\"24,5\"»\n",
        null
    )]
    [InlineData(
        "Vorname;Nachname;ID-Nummer;Aufgabe: Homework 3 (Punkte);Test: T (Punkte);Zuletzt geladen\nS;L;004217;«24,5»;7,25;1797822000\n",
        "out of 30"
    )]
    // 24.5 of 30 is 81.67 of 100.
    [InlineData("Username\tStudent ID\tHomework 3 [Total Pts: 100 Score] |7\ns\t004217\t«81.67»\n", "scaled")]
    [InlineData(
        "Username,Homework 3 Points Grade <Numeric MaxPoints:60 Weight:5>,Email,End-of-Line Indicator\n#s,«49»,SLIND@example.edu,#\n",
        "matched by e-mail"
    )]
    [InlineData(Moodle + ",Homework 3 (Real),Homework 3 (Percentage)\nS,L,,slind@example.edu,«24.5»,-\n", "match by e-mail address")]
    [InlineData(Canvas + ",Homework 3 (2)\nL,1,004217,s,A,EX\n", "they stay so: '004217'")]
    [InlineData(Canvas + ",Homework 3 (2)\n  Points Possible,,,,,30\n«'»=2+3,1,004217,s,A,«24.5»\nM,2,0555,m,A,\n", null)]
    [InlineData(Moodle + ",Homework 3 (Real)\nS,L,004217,jmunoz@example.edu,\nN,N,555,,«30»\n", "but the address or login of '4217'")]
    // Canvas's own number for a user is no student's id, and an id that two people have is neither's.
    [InlineData(Canvas + ",Homework 3 (2)\n  Points Possible,,,,,30\nL,1,004217,s,A,«24.5»\nAuditor,555,,a,A,\n", null)]
    [InlineData(Canvas + ",Homework 3 (2)\n  Points Possible,,,,,30\nL,1,004217,s,A,«24.5»\nM,2,555,m,A,\nN,3,555,n,A,\n", null)]
    [InlineData(Canvas + ",Homework 3 (2)\n  Points Possible,,,,,30\nNewcomer,555,,n,A,«30»\n", null)]
    public void What_is_between_guillemets_is_all_that_is_added(string marked, string? warning)
    {
        var filled = Fill(string.Concat(marked.Split('«', '»').Where((_, i) => i % 2 == 0)));
        Assert.Equal(string.Concat(marked.Split('«', '»')), Encoding.UTF8.GetString(filled.File));
        Assert.True(
            warning is null ? filled.Warnings is [] : filled.Warnings.Exists(said => said.Contains(warning, StringComparison.Ordinal)),
            string.Join('\n', filled.Warnings)
        );
    }

    [Theory]
    [InlineData("HW 1.1")]
    [InlineData("HW 1.1 (2)")]
    [InlineData("G")]
    public void A_named_column_is_filled_and_a_replaced_grade_is_reported(string named)
    {
        const string Top = Canvas + ",HW 11 (1),HW 1.1 (2)\n  Points Possible,,,,,30,30\n";
        var filled = Fill(Top + "L,1,004217,s,A,1,24.50\nN,2,555,n,A,1,12.00\n", named);
        Assert.Equal(Top + "L,1,004217,s,A,1,24.5\nN,2,555,n,A,1,30\n", Encoding.UTF8.GetString(filled.File));
        Assert.EndsWith("now replaced, for '555'.", Assert.Single(filled.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_legacy_encoding_is_kept_and_a_title_that_it_cannot_hold_is_refused()
    {
        var bytes = Encoding.Latin1.GetBytes(Moodle + ",Q (Real)\nSøren,L,004217,,-");
        Assert.Equal(
            Encoding.Latin1.GetBytes(Moodle + ",Q (Real),Übung\nSøren,L,004217,,-,24.5"),
            LmsExport.Fill(bytes, "e.csv", new(), GradeSheetTests.Sheet("Übung", Grades)).File
        );
        var error = Assert.Throws<InputException>(() => LmsExport.Fill(bytes, "e.csv", new(), GradeSheetTests.Sheet("σ and ε", Grades)));
        Assert.Contains("cannot be written in windows-1252", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("student_id,name\n004217,S", null, "not a gradebook as Canvas")]
    [InlineData("Username,Student ID,Quiz [Total Pts: 2 Score] |1\ns,004217,", null, "worth nothing. The export has 'Quiz'")]
    [InlineData("Username,Student ID,Total [Total Pts: up to 9 Score] |1\ns,004217,", "C", "not a column that takes points")]
    [InlineData(Canvas + ",Homework 3 (1),Homework 3 (2)\nL,1,004217,s,A,,", null, "several columns fit")]
    [InlineData(Canvas + ",Quiz (1)\nL,1,004217,s,A,", "Section", "not a column that takes points in Canvas")]
    [InlineData(Canvas + ",Quiz (1)\nL,1,004217,s,A,", "Quizz", "no column is headed 'Quizz'")]
    [InlineData(Canvas + ",Quiz (1)\nL,1,04217,s,A,", null, "no student in this export is in the class")]
    [InlineData(Canvas + ",Quiz (1)\nL, S,1,004217,s,A,", null, "e.csv:2: this row has 7 cells")]
    [InlineData("PK\u0003\u0004", null, "Export the gradebook as CSV")]
    public void An_export_that_would_take_grades_wrongly_is_refused(string export, string? named, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Fill(export, named)).Message, StringComparison.Ordinal);

    private static FilledExport Fill(string export, string? named = null) =>
        LmsExport.Fill(
            Encoding.UTF8.GetBytes(export),
            "e.csv",
            named is null ? new() : new() { Columns = new Dictionary<string, string> { ["grade"] = named } },
            GradeSheetTests.Sheet("Homework 3", Grades)
        );
}
