using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using UglyToad.PdfPig;

namespace Grader.Tests.Courses.Assignments;

public class CourseTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task With_the_same_seed_the_service_sets_what_the_command_line_does(Database database)
    {
        await using var room = await Classroom.Open(database);
        using var folder = new TestFolder();
        folder.Generate(Classroom.Yaml(""), Classroom.Roster).Succeeded();
        Assert.Equal(
            folder.Read("out/key.csv").Split('\n').Order(),
            (await room.Teacher.Get($"{room.Assignment}/key.csv")).Is(200).Text.Split('\n').Order()
        );
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_TA_gets_PDFs_for_the_class_a_section_or_one_student_and_they_follow_the_roster(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ta = await room.Site.As("ta@example.edu");
        async Task<string> Text(string file)
        {
            var reply = await ta.Get($"{room.Assignment}/{file}");
            Assert.Equal("done", reply.Status == 202 ? (await ta.Finish(reply))["state"] : "done");
            using var pdf = PdfDocument.Open((await ta.Get($"{room.Assignment}/{file}")).Is(200).Bytes);
            return string.Concat(pdf.GetPages().Select(page => page.Text));
        }

        var key = (await room.Solve(await room.Site.As("ada@example.edu"))).FA;
        async Task<(bool Ada, bool Bo, bool Key)> Holds(string file)
        {
            var text = await Text(file);
            bool Has(string words) => text.Contains(words, StringComparison.Ordinal);
            return (Has("Ada Byron"), Has("Bo Chen"), Has(key));
        }

        Assert.Equal((true, true, true), await Holds("keys.pdf"));
        Assert.Equal((true, true, false), await Holds("sheets.pdf"));
        Assert.Equal((false, true, false), await Holds("keys.pdf?section=B"));
        Assert.Equal((true, false, true), await Holds("key.pdf?student=007"));
        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster + "9,Cy Late,cy@example.edu,A\n")).Is(200);
        Assert.Contains("Cy Late", await Text("sheets.pdf"), StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_late_student_gets_variants_and_a_dropped_one_keeps_their_work(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var answers = await room.Solve(ada);
        (await room.Submit(ada, answers.FA)).Is(201);
        const string Changed = "student_id,name,email\n7,Bo Chen-Li,bo@example.edu\n9,Cy Late,CY@example.edu\n";
        var preview = (await room.Teacher.Put($"{room.Course}/roster?preview=true", Changed)).Is(200);
        Assert.Equal(
            ("9", "name was Bo Chen", "007"),
            (preview["added.0.student_id"], preview["changed.0.detail"], preview["dropped.0.student_id"])
        );
        (await ada.Get(room.Problem)).Is(200);

        (await room.Teacher.Put($"{room.Course}/roster", Changed)).Is(200);
        (await ada.Get(room.Problem)).Is(404);
        var cy = await room.Site.As("cy@example.edu");
        var (fa, fb) = (await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => room.Solve(cy)))).Distinct().Single();
        Assert.Equal("1", (await room.Submit(cy, fa, fb))["score"]);
        Assert.Equal(["0", "10", "5"], await room.Totals());

        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster)).Is(200);
        Assert.Equal(answers, await room.Solve(ada));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_roster_that_would_confuse_two_people_changes_nothing(Database database)
    {
        await using var room = await Classroom.Open(database);
        var before = (await room.Teacher.Get($"{room.Course}/members")).Text;
        var path = $"{room.Course}/roster";
        (await room.Teacher.Put(path, Classroom.Roster + "9,Cy,ada@example.edu,\n")).Is(400, "the same address");
        (await room.Teacher.Put(path, Classroom.Roster + "9,Cy,ta@example.edu,\n")).Is(400, "a member of staff");
        (await room.Teacher.Put(path, Classroom.Roster + "9,Cy,not an address,\n")).Is(400, "not an e-mail address");
        (await room.Teacher.Put(path, "student_id,email\n007,bo@example.edu\n7,ada@example.edu\n")).Is(400, "belongs to student '7'");
        Assert.Equal(before, (await room.Teacher.Get($"{room.Course}/members")).Text);
        foreach (
            var file in Directory
                .GetFiles(TestFolder.Case("rosters"))
                .Where(file => !file.EndsWith(".json", StringComparison.Ordinal))
                .Order()
        )
        {
            (await room.Teacher.Put(path, new ByteArrayContent(await File.ReadAllBytesAsync(file)))).Is(200);
        }

        Assert.Equal(7, (await room.Totals()).Count);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_later_upload_corrects_an_answer_from_paper_in_either_direction(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1");
        var right = (await room.Solve(await room.Site.As("ada@example.edu"))).FA;
        var totals = new List<string>();
        foreach (var answer in new[] { "1", right, "1", right, "smudged" })
        {
            await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA\n007,{answer}"));
            totals.Add((await room.Totals())[1]);
        }

        Assert.Equal(["0", "5", "0", "5", "5"], totals);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Answers_from_paper_are_marked_once_after_the_deadline_and_the_rest_are_listed(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-02\nattempts: 2");
        var ta = await room.Site.As("ta@example.edu");
        var ada = await room.Site.As("ada@example.edu");
        var file = $"student_id,1.FA,1.FB\n007,{(await room.Solve(ada)).FA},2 kg\n8,1,\n";
        room.Site.Clock.AdvanceDays(9);
        await ta.Finish(await ta.Post($"{room.Assignment}/answers", file));
        var job = await ta.Finish(await ta.Post($"{room.Assignment}/answers", file));
        Assert.StartsWith("answers:2: unreadable", job["report.0"], StringComparison.Ordinal);
        Assert.StartsWith("answers:3: unknown student", job["report.1"], StringComparison.Ordinal);
        Assert.Equal(["0", "5"], await room.Totals());
        Assert.Equal(2, (await ada.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
        (await ta.Finish(await ta.Post($"{room.Assignment}/answers", "student_id,1.FX\n7,1"))).Is(200, "is not a part of this assignment");
    }
}
