using System.Text;
using Grader.Courses.Data;
using Grader.Tables.Spreadsheets;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Grader.Tests.Tables.Grades;
using Grader.Tests.Tables.Spreadsheets;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Courses.Uploads;

public class SpreadsheetTests
{
    private const string Blackboard =
        "\uFEFF\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Student ID\"\t\"HW [Total Pts: 20 Score] |5\"\r\n"
        + "\"Byron\"\t\"Ada\"\t\"ada\"\t\"007\"\t\"{0}\"\r\n\"<i>Fox\"\t\"Flo\"\t\"flo\"\t\"8\"\t\"\"\r\n";

    [SkippableTheory, OnBothDatabases]
    public async Task Rosters_come_as_workbooks_and_exports_and_what_is_unclear_can_be_named(Database database)
    {
        await using var room = await Classroom.Open(database);
        Task<Reply> Put(byte[] file, string query = "") => room.Teacher.Put($"{room.Course}/roster?{query}", new ByteArrayContent(file));
        foreach (
            var name in new[] { "plain.csv", "canvas.csv", "moodle.csv", "blackboard.xls", "brightspace.csv", "excel-windows-1252.csv" }
        )
        {
            var preview = (await Put(await File.ReadAllBytesAsync(TestFolder.Case("rosters/" + name)), "preview=true")).Is(200);
            Assert.Equal(("004217", "José Muñoz Peña"), (preview["added.0.student_id"], preview["added.1.name"]));
        }

        (await Put(WorkbookTests.Case("sections.xlsx"))).Is(400, "several sheets");
        var changes = (await Put(WorkbookTests.Case("sections.xlsx"), "sheet=Friday&column.name=Known as")).Is(200);
        Assert.Equal(("0099", "Di Eze", "7"), (changes["added.0.student_id"], changes["added.0.name"], changes["dropped.0.student_id"]));
        byte[] polish = [.. "Indeks;Name\n1;"u8, 0xA3, .. "ukasz"u8];
        Assert.Equal("Łukasz", (await Put(polish, "encoding=windows-1250&column.id=Indeks")).Is(200)["added.0.name"]);
        (await Put(polish, "encoding=klingon")).Is(400, "unknown encoding");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Answers_come_as_a_workbook_and_grades_leave_as_one_and_in_an_LMS_s_export(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ta = await room.Site.As("ta@example.edu");
        var job = await ta.Finish(
            await ta.Post($"{room.Assignment}/answers?column.id=Who&column.1.FA=Reaction", new ByteArrayContent(await Answers(room)))
        );
        Assert.Equal("done", job["state"]);
        Assert.Equal(
            ["'7' 'Bo Chen' 0 0 10", "'007' 'Ada Byron' 5 5 10"],
            GradeSheetTests.Cells((await ta.Get($"{room.Assignment}/gradebook.xlsx")).Is(200).Bytes)[1..]
        );

        Task<Reply> Fill(string query) => ta.Post($"{room.Assignment}/gradebook/lms?{query}", new ByteArrayContent(Export("")));
        (await Fill("")).Is(400, "Name the grade column");
        var filled = (await Fill("column.grade=HW")).Is(200, "scaled");
        Assert.Equal(("8", "7"), (filled["only_in_export.0.student_id"], filled["only_in_class.0.student_id"]));
        Assert.Equal(Export("10"), Convert.FromBase64String(filled["file"]));
        Assert.Equal(Export("10"), (await Fill("column.grade=HW&download=true")).Is(200).Bytes);
        (await ta.Post($"{room.Assignment}/answers", new ByteArrayContent([0xD0, 0xCF, 0x11, 0xE0]))).Is(400, "old .xls format");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_upload_that_an_earlier_release_stored_still_runs(Database database)
    {
        await using var room = await Classroom.Open(database);
        var failed = await room.Teacher.Post($"{room.Assignment}/answers", "nothing");
        Assert.Equal("failed", (await room.Teacher.Finish(failed))["state"]);
        var id = Guid.Parse(failed["job"]);
        var right = (await room.Solve(await room.Site.As("ada@example.edu"))).FA;
        var stored = $$"""{"Name":"old.csv","Text":"student_id,1.FA\n007,{{right}}","Warnings":["kept"]}""";
        await room.Site.Inside<CourseDb, int>(db =>
            db.JobData.Where(data => data.JobId == id).ExecuteUpdateAsync(set => set.SetProperty(data => data.Input, stored))
        );
        Assert.Equal("kept", (await room.Teacher.Finish(await room.Teacher.Post($"jobs/{id}/retry")))["report.0"]);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [SkippableFact]
    public async Task An_instructor_takes_a_class_from_a_workbook_to_an_LMS_in_the_browser()
    {
        await using var browser = await Browser.Open();
        await using var room = await Classroom.Open(Database.Sqlite);
        var tab = await BrowserTab.As(browser, room.Site, "teacher@example.edu", $"{room.Course}/people");
        await tab.Choose("Roster file", "sections.xlsx", WorkbookTests.Case("sections.xlsx"));
        await tab.Press("Preview the changes");
        await tab.Sees("several sheets list students");
        await tab.Inspect("roster-unclear");
        await tab.Choose("Roster file", "sections.xlsx", WorkbookTests.Case("sections.xlsx"));
        await tab.Fill("Sheet", "Friday");
        await tab.Fill("Name column", "Known as");
        await tab.Press("Preview the changes", "Apply, and drop 1 student");
        await tab.Sees("Di Eze");

        await tab.Page.GotoAsync($"{room.Site.Url}/{room.Assignment}");
        await tab.Page.GetByText("Name a column, the sheet or the encoding").ClickAsync();
        await tab.Choose("Answers file", "answers.xlsx", await Answers(room));
        await tab.Fill("Id column", "Who");
        await tab.Fill("1.FA column", "Reaction");
        await tab.Inspect("answers-named");
        await tab.Press("Preview the scores", "Save these marks");
        await tab.Sees("1 of 1 answers");
        await tab.Press("Back to the assignment", "Gradebook");
        await tab.Inspect("gradebook-exports");
        Assert.Contains("'007' 'Ada Byron' 5 5 10", GradeSheetTests.Cells(await tab.Download("Export for Excel")));

        await tab.Press("Grades for your LMS");
        await tab.Choose("Exported gradebook", "gc.xls", Export(""));
        await tab.Press("Fill it in");
        await tab.Sees("The export has 'HW'");
        await tab.Inspect("lms-unclear");
        await tab.Choose("Exported gradebook", "gc.xls", Export(""));
        await tab.Fill("Grade column", "HW");
        await tab.Press("Fill it in");
        await tab.Sees("8 Flo <i>Fox");
        await tab.Sees("0099 Di Eze");
        await tab.Inspect("lms-filled");
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Control("Download the filled file").ClickAsync());
        Assert.Equal("gc-filled.xls", download.SuggestedFilename);
        Assert.Equal(Export("10"), await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    private static byte[] Export(string grade) => Encoding.Unicode.GetBytes(Blackboard.Replace("{0}", grade, StringComparison.Ordinal));

    /// <summary>A workbook in which Ada has the first of two parts right.</summary>
    private static async Task<byte[]> Answers(Classroom room)
    {
        var right = double.Parse(
            (await room.Solve(await room.Site.As("ada@example.edu"))).FA,
            System.Globalization.CultureInfo.InvariantCulture
        );
        return XlsxWriter.Write(
            "Paper",
            [
                [new("Who", null), new("Reaction", null)],
                [new("007", null), new("", right)],
            ]
        );
    }
}
