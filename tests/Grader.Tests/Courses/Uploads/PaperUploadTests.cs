using Grader.Courses.Data;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Courses.Uploads;

public class PaperUploadTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task An_id_on_two_rows_is_reported_and_the_right_paper_keeps_its_points(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1");
        var (fa, fb) = await room.Solve(await room.Site.As("ada@example.edu"));
        var job = await Upload(room, $"007,{fa},{fb}\n007,1,1");
        Assert.StartsWith("answers:3: student '007' is on two rows: this one and line 2.", job["report.0"], StringComparison.Ordinal);
        Assert.Equal(["0", "10"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_preview_gives_the_scores_that_the_upload_then_does_and_stores_nothing(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1");
        var ada = await room.Site.As("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        (await room.Submit(ada, null, "1")).Is(201);
        var rows = $"007,{fa},{fb}\n8,(9.51),";
        var preview = (await room.Teacher.Post($"{room.Assignment}/answers?preview=true", $"student_id,1.FA,1.FB\n{rows}")).Is(200);
        Assert.Equal(["007", "0", "5"], [preview["students.0.student_id"], preview["students.0.before"], preview["students.0.after"]]);
        Assert.Equal("7", preview["absent.0.student_id"]);
        preview.Is(200, "allow one more attempt").Is(200, "unknown student").Is(200, "write -9.51 this way");
        Assert.Equal(["0", "0"], await room.Totals());

        Assert.Equal(preview["warnings"], (await Upload(room, rows))["report"]);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_upload_that_is_taken_back_leaves_scores_attempts_and_history_as_they_were(Database database)
    {
        await using var room = await Classroom.Open(database, "attempts: 1");
        var ada = await room.Site.As("ada@example.edu");
        var (fa, fb) = await room.Solve(ada);
        await Upload(room, $"007,{fa},");
        var wrongFile = await Upload(room, "007,1,1");
        Assert.Equal(["0", "0"], await room.Totals());

        (await TakeBack(room, wrongFile)).Is(204);
        Assert.Equal(["0", "5"], await room.Totals());
        Assert.Equal(1, (await ada.Get($"{room.Problem}/submissions")).Json.GetArrayLength());
        Assert.Equal("correct", (await room.Submit(ada, null, fb)).Is(201)["parts.FB.verdict"]);
        (await room.Teacher.Get($"{room.Assignment}/log")).Is(200, "This removed 2 answers of 1 student.");
        Assert.Equal("True", (await room.Teacher.Get($"{room.Assignment}/answers"))["0.taken_back"]);
        Assert.Equal(4, await room.Site.Inside<CourseDb, int>(db => db.Submissions.CountAsync()));

        // New numbers that keep old points must not bring it back.
        (
            await room.Teacher.Post(
                $"{room.Problem}/redraw",
                new
                {
                    student = "007",
                    keep_points = true,
                    reason = "Seen",
                }
            )
        ).Is(204);
        Assert.Equal(["0", "10"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_answer_in_two_uploads_counts_until_both_are_taken_back_and_can_be_uploaded_again(Database database)
    {
        await using var room = await Classroom.Open(database);
        var (fa, _) = await room.Solve(await room.Site.As("ada@example.edu"));
        var first = await Upload(room, $"007,{fa},");
        var second = await Upload(room, $"007,{fa},");
        (await TakeBack(room, first)).Is(204);
        Assert.Equal(["0", "5"], await room.Totals());
        (await TakeBack(room, second)).Is(204);
        Assert.Equal(["0", "0"], await room.Totals());
        Assert.Equal("0", (await room.Teacher.Get($"{room.Assignment}/insight"))["started"]);
        await Upload(room, $"007,{fa},");
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_answer_that_an_earlier_release_stored_outlasts_a_later_upload_of_it(Database database)
    {
        await using var room = await Classroom.Open(database);
        var (fa, _) = await room.Solve(await room.Site.As("ada@example.edu"));
        await Upload(room, $"007,{fa},");
        await room.Site.Inside<CourseDb, int>(db => db.UploadedAnswers.ExecuteDeleteAsync());
        (await TakeBack(room, await Upload(room, $"007,{fa},"))).Is(204);
        Assert.Equal(["0", "5"], await room.Totals());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_row_with_another_person_s_name_or_a_dropped_student_s_id_is_warned_of(Database database)
    {
        await using var room = await Classroom.Open(database);
        var preview = $"{room.Assignment}/answers?preview=true";
        Assert.Equal("[]", (await room.Teacher.Post(preview, "student_id,Name,1.FA,1.FB\n7,\"Chen, Robert\",1,1\n007,,1,1"))["warnings"]);
        (await room.Teacher.Post(preview, "student_id,Name,1.FA,1.FB\n7,Ada Byron,1,1")).Is(200, "The id decides whose answers these are");

        (await room.Teacher.Put($"{room.Course}/roster", "student_id\n007\n")).Is(200);
        (await room.Teacher.Post(preview, "student_id,1.FA,1.FB\n7,1,1")).Is(200, "Bo Chen (7) has been dropped");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_file_is_shown_again_if_it_has_come_to_lower_a_score(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var (fa, fb) = await room.Solve(await room.Site.As("ada@example.edu"));
        var file = Convert.ToBase64String("student_id,1.FA,1.FB\n007,1,1"u8);
        Task<Reply> Save(string asked) => teacher.Form($"/{room.Assignment}/answers?handler=Apply", ("answers", file), ("asked", asked));
        await Upload(room, $"007,{fa},{fb}");

        var again = (await Save("an earlier preview")).Is(200, "It would lower the score of 1 student");
        Assert.Equal(1, (await room.Teacher.Get($"{room.Assignment}/answers")).Json.GetArrayLength());
        (await Save(again.Field("asked"))).Is(302);
    }

    private static async Task<Reply> Upload(Classroom room, string rows) =>
        await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", $"student_id,1.FA,1.FB\n{rows}"));

    private static Task<Reply> TakeBack(Classroom room, Reply job) =>
        room.Teacher.Send(HttpMethod.Delete, $"{room.Assignment}/answers/{job["id"]}");
}
