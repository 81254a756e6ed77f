using System.IO.Compression;
using Grader.Input;
using Grader.Problems;
using Grader.Tables;
using Grader.Tables.Spreadsheets;
using Grader.Tests.Helpers;

namespace Grader.Tests.Tables.Spreadsheets;

/// <summary>The workbooks under Cases were written by XlsxWriter, so by another library than the one that reads them.</summary>
public class WorkbookTests
{
    private const string Sheet = "xl/worksheets/sheet1.xml";
    private const string Header = """<row><c t="inlineStr"><is><t>id</t></is></c></row>""";

    public static byte[] Case(string name) => File.ReadAllBytes(TestFolder.Case("workbooks/" + name));

    [Fact]
    public void Ids_keep_the_zeros_that_their_format_shows_and_are_never_rounded_by_it() =>
        Assert.Equal(
            [
                new Student("004217", "Søren Lindqvist", "slind@example.edu"),
                new Student("4217", "José Muñoz Peña"),
                new Student("007", "=2+3 _x0041_"),
                new Student("203000000001", "Zoë"),
                new Student("S00-12345", "小明"),
                new Student("20261003", "Anne"),
            ],
            Read(Case("roster.xlsx"))
        );

    [Fact]
    public void Of_two_sheets_with_students_one_must_be_named()
    {
        Refused(Case("sections.xlsx"), "several sheets list students: 'Monday', 'Friday'");
        Refused(Case("sections.xlsx"), "there is no sheet 'Sunday'. The sheets are 'Monday', 'Friday'", "Sunday");
        Assert.Equal(["007", "0099"], Read(Case("sections.xlsx"), "friday").Select(student => student.Id));
        Assert.Equal([new Student("1", "Old")], Read(Case("roster.xlsx"), "Last year"));
    }

    [Theory]
    [InlineData("<c><v>12345678901234568</v></c>", "r.xlsx:9: a spreadsheet has rounded this id")]
    [InlineData("<c t='e'><v>#N/A</v></c>", "r.xlsx:9: cell A9 holds the error '#N/A'")]
    [InlineData("<c t='d'><v>2027-03-01</v></c>", "cell A9 was made a date")]
    [InlineData("<c><f>B1</f><v/></c>", "cell A9 is a formula that was never worked out")]
    [InlineData("<c t='s'><v>999</v></c>", "damaged")]
    [InlineData("<c><v>seven</v></c>", "damaged")]
    [InlineData("<c>", "damaged")]
    public void A_cell_that_has_lost_its_id_is_refused(string cell, string cause) =>
        Refused(WithRows($"<row r='9'>{cell}</row>"), cause, "Monday");

    [Fact]
    public void A_small_file_that_unpacks_to_a_vast_one_is_refused()
    {
        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        string[] rows =
        [
            new string(' ', 65 << 20),
            Times("<row/>", 2_000_001),
            Times("<row>", 10_000) + Times("</row>", 10_000),
            Times("<row><c r='XFD1'><v>1</v></c></row>", 10_000),
        ];
        Assert.All(rows, xml => Refused(WithRows(xml), "past the limit of 64 MB"));
    }

    [Fact]
    public void Other_kinds_of_workbook_are_refused_by_name()
    {
        Refused([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, .. new byte[504]], "old .xls format, or one with a password");
        Refused(With("META-INF/manifest.xml", "<manifest/>"), "such as .ods");
        Refused(With("xl/workbook.bin", ""), ".xlsb");
        Refused(Case("roster.xlsx")[..3000], "only partly downloaded");
        Refused(With(Sheet, "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"), "damaged");
    }

    [Fact]
    public void No_damaged_byte_gives_anything_but_a_class_or_a_fault()
    {
        var sound = Case("roster.xlsx");
        var chance = new Random(1);
        using var archive = new ZipArchive(new MemoryStream(sound));
        var outcomes = Enumerable
            .Range(0, 400)
            .Select(_ =>
            {
                var entry = archive.Entries[chance.Next(archive.Entries.Count)];
                using var reader = new StreamReader(entry.Open());
                var xml = reader.ReadToEnd().ToCharArray();
                xml[chance.Next(xml.Length)] = "09aZ-\"<"[chance.Next(7)];
                return Record.Exception(() => Read(With(entry.FullName, new string(xml), "roster.xlsx")));
            });
        Assert.All(outcomes, error => Assert.True(error is null or InputException, error?.ToString()));
    }

    private static byte[] WithRows(string rows) =>
        With(
            Sheet,
            $"<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData>{Header}{rows}</sheetData></worksheet>"
        );

    private static byte[] With(string part, string text, string workbook = "sections.xlsx")
    {
        using var bytes = new MemoryStream();
        bytes.Write(Case(workbook));
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry(part)?.Delete();
            using var writer = new StreamWriter(archive.CreateEntry(part).Open());
            writer.Write(text);
        }

        return bytes.ToArray();
    }

    private static IReadOnlyList<Student> Read(byte[] bytes, string? sheet = null) =>
        Roster.Read(TableFile.Open(bytes, "r.xlsx", new(Sheet: sheet), _ => { }), _ => { });

    private static void Refused(byte[] bytes, string cause, string? sheet = null) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(bytes, sheet)).Message, StringComparison.Ordinal);
}
