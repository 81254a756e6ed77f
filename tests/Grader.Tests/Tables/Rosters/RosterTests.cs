using System.Text;
using System.Text.Json;
using Grader.Input;
using Grader.Problems;
using Grader.Tables;
using Grader.Tables.Spreadsheets;
using Grader.Tests.Helpers;

namespace Grader.Tests.Tables.Rosters;

public sealed class RosterTests : IDisposable
{
    private readonly TestFolder folder = new();
    private readonly List<Fault> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plain.csv", 7, true, false)]
    [InlineData("canvas.csv", 7, false, true)]
    [InlineData("moodle.csv", 7, true, false)]
    [InlineData("blackboard.xls", 7, false, true)]
    [InlineData("brightspace.csv", 7, true, true)]
    [InlineData("excel-windows-1252.csv", 4, true, false)]
    public void Each_system_s_export_gives_the_same_class(string file, int count, bool emails, bool logins)
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(TestFolder.Case("rosters/expected.json")));
        var students = expected
            .RootElement.GetProperty("students")
            .EnumerateArray()
            .Take(count)
            .Select(s => new Student(
                $"{s.GetProperty("student_id")}",
                $"{s.GetProperty("first")} {s.GetProperty("last")}",
                emails ? $"{s.GetProperty("email")}" : "",
                logins ? $"{s.GetProperty("login")}" : "",
                file == "canvas.csv" ? "ENGR 214" : ""
            ));
        Assert.Equal(students, Read(TestFolder.Case("rosters/" + file)));
        Assert.Contains("'4217' differs from '004217'", warnings[^1].Cause, StringComparison.Ordinal);
        Assert.Equal(file.Contains("1252", StringComparison.Ordinal), warnings.Count > 1);
    }

    [Theory]
    [InlineData("sep=;\nStudent ID;Name\n007;Zoë Ng\n")]
    [InlineData("Class list, 2027\n\nname\tid\r\n Zoë  Ng \t007\u00A0\r\n\t\r\n")]
    [InlineData("student_id,name,,\r'007,\"Zoë\nNg\",,\rstudent_id,name,,\r")]
    [InlineData("```csv\nstudent_id,name\n007.0,Zoë Ng\n```\n")]
    [InlineData("student_id|Surname|Given name\n=\"007\"|Ng|Zoë")]
    [InlineData("sep=:\nStudent ID:Name\n007:Zoë Ng\n")]
    [InlineData("E-mail:,prof@example.edu\n\n,,\n,Student ID Number,,Student's name\n,007,,Zoë Ng")]
    [InlineData("Matrikel-Nr.;Name;Vorname\n007;Ng;Zoë")]
    [InlineData("Prénom,Nom de famille,Numéro d’identification\nZoë,Ng,007")]
    [InlineData("Nombre,Apellido(s),Número de ID\nZoë,Ng,007")]
    [InlineData("LastName,FirstName,ID,Section\n    Points Possible,,,\nNg,Zoë,007,\nStudent,Test,9,")]
    [InlineData("Section,SIS User ID,Student\n,,  Points Possible\n,007,\"Ng, Zoë\"")]
    [InlineData("student_id, name\n007, \"Zoë Ng\"\n007,Zoë Ng")]
    public void Untidy_files_are_read(string text)
    {
        foreach (
            var encoding in new[]
            {
                new UTF8Encoding(false),
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
            }
        )
        {
            File.WriteAllText(folder.Path("r.csv"), text, encoding);
            Assert.Equal([new Student("007", "Zoë Ng")], Read(folder.Path("r.csv")));
        }
    }

    [Theory]
    [InlineData("", ":1: the file is empty")]
    [InlineData("studnet_id,name\n1,A", ":1: no column is headed 'student_id'. Did you mean it by 'studnet_id'?")]
    [InlineData("student_id,name\n", ":1: there are no students")]
    [InlineData("student_id,name,Student ID\n1,A,2", ":1: two columns")]
    [InlineData("student_id,name\n1,A\n\n1,B", ":4: the id '1' is a duplicate: line 2 gives it to 'A'")]
    [InlineData("student_id,name\n1,A\n,B", ":3: this row has no student id")]
    [InlineData("student_id,name\n1,Ng, Zoë", ":2: this row has more cells")]
    [InlineData("student_id,name\n1,\"A\n2,B\n3,C", ":2: a quote is opened here and not closed")]
    [InlineData("student_id,name\n1,\"A\n2,\"B\"\n3,C", ":2: a quote is opened here and not closed")]
    [InlineData("student_id,name\n2.03E+11,A", ":2: a spreadsheet has rounded this id")]
    [InlineData("PK\u0003\u0004", "this workbook is damaged")]
    public void A_file_that_would_lose_or_confuse_a_student_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(folder.Write("r.csv", text))).Message, StringComparison.Ordinal);

    [Fact]
    public void A_student_with_no_id_number_is_known_by_e_mail_with_a_warning()
    {
        Assert.Equal("a@example.edu", Read(folder.Write("r.csv", "First name,Surname,ID number,Email address\nA,B,,a@example.edu"))[0].Id);
        Assert.Contains("'ID number' is empty", Assert.Single(warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_row_with_no_name_among_named_ones_gives_a_warning()
    {
        Read(folder.Write("r.csv", "student_id;name\n1;A\nTotal: 1;"));
        Assert.Contains("'Total: 1' has no name", Assert.Single(warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Fifty_thousand_students_are_read_and_one_more_is_refused()
    {
        static string Class(int size) => "student_id\n" + string.Join('\n', Enumerable.Range(1, size));
        Assert.Equal(50_000, Roster.Read(Class(50_000), "r.csv", warnings.Add).Count);
        Assert.Contains(
            "r.csv:50002: there are more than the limit",
            Assert.Throws<InputException>(() => Roster.Read(Class(50_001), "r.csv", warnings.Add)).Message,
            StringComparison.Ordinal
        );
    }

    private IReadOnlyList<Student> Read(string path) =>
        Roster.Read(TableFile.Open(path, Roster.LargestFile, new(), warnings.Add), warnings.Add);
}
