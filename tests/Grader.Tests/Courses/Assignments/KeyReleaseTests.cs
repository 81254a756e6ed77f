using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Courses.Assignments;

/// <summary>The clock starts on 1 March. The class is due on the 2nd, and Bo's extension runs to the 20th.</summary>
public class KeyReleaseTests
{
    private const string WithoutBo = "student_id,name,email\n007,Ada Byron,ada@example.edu\n";

    [SkippableTheory, OnBothDatabases]
    public async Task A_dropped_student_s_extension_holds_the_keys_until_an_instructor_releases_them(Database database)
    {
        await using var room = await OnlyBoCanAnswer(database);
        (await room.Teacher.Post($"{room.Assignment}/release")).Is(409, "a student can still answer");
        (await room.Teacher.Put($"{room.Course}/roster", WithoutBo)).Is(200, "It holds the keys until it ends");
        Assert.False(await AdaHasKeys(room));

        var teacher = await room.Site.SignedIn("teacher@example.edu");
        (await teacher.Get($"/{room.Assignment}")).Is(200, "dropped students: Bo Chen (7)");
        (await teacher.Form($"/{room.Assignment}?handler=Release")).Is(200, "Release the keys now?");
        Assert.False(await AdaHasKeys(room));
        (await teacher.FormAndChoose($"/{room.Assignment}?handler=Release", "yes")).Is(302);
        Assert.True(await AdaHasKeys(room));

        // Bo can answer again on returning, so no one may see keys.
        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster)).Is(200);
        Assert.False(await AdaHasKeys(room));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_hold_of_a_dropped_student_ends_with_their_extension(Database database)
    {
        await using var room = await OnlyBoCanAnswer(database);
        (await room.Teacher.Put($"{room.Course}/roster", WithoutBo)).Is(200);
        room.Site.Clock.AdvanceDays(14);
        Assert.False(await AdaHasKeys(room));
        room.Site.Clock.AdvanceDays(2);
        Assert.True(await AdaHasKeys(room));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Withdrawing_or_shortening_the_last_extension_releases_the_keys_only_on_request(Database database)
    {
        await using var room = await OnlyBoCanAnswer(database);
        (await Extend(room, "2027-03-03 12:00")).Is(204);
        Assert.False(await AdaHasKeys(room));
        (await Extend(room, null)).Is(204);
        Assert.False(await AdaHasKeys(room));
        (await room.Teacher.Post($"{room.Assignment}/release")).Is(204);
        Assert.True(await AdaHasKeys(room));

        (await Extend(room, "2027-03-20 12:00")).Is(204);
        Assert.False(await AdaHasKeys(room));
        (await Extend(room, null, "?confirm=true")).Is(204);
        Assert.True(await AdaHasKeys(room));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_page_asks_before_a_withdrawal_releases_keys_stops_a_student_or_makes_work_late(Database database)
    {
        await using var room = await OnlyBoCanAnswer(database, "late: { days: 1, credit: 50% }");
        var bo = await room.Site.As("bo@example.edu");
        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var withdraw = $"/{room.Assignment}/extensions?handler=Withdraw";
        (await teacher.Form(withdraw, ("students", "7")))
            .Is(200, "would be stopped at once: Bo Chen (7)")
            .Is(200, "would count as late: Bo Chen (7)")
            .Is(200, "and release the keys");
        Assert.Equal(["5", "0"], await room.Totals());
        Assert.False(await AdaHasKeys(room));

        (await teacher.FormAndChoose(withdraw, "release", ("students", "7"))).Is(302);
        Assert.Equal(["2.5", "0"], await room.Totals());
        Assert.True(await AdaHasKeys(room));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_page_asks_before_a_grant_shortens_an_extension_or_follows_the_keys(Database database)
    {
        await using var room = await OnlyBoCanAnswer(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var page = $"/{room.Assignment}/extensions";
        (await teacher.Form(page, ("students", "7"), ("students", "007"), ("due", "2027-03-10T12:00"))).Is(
            200,
            "Bo Chen (7) has until Sat 20 Mar 2027, 12:00"
        );

        room.Site.Clock.AdvanceDays(16);
        teacher = await room.Site.SignedIn("teacher@example.edu");
        (string, string)[] forAda = [("students", "007"), ("due", "2027-03-30T12:00")];
        (await teacher.Form(page, forAda)).Is(200, "may have seen their keys: Ada Byron (007)");
        Assert.True(await AdaHasKeys(room));
        (await teacher.FormAndChoose(page, "hold", forAda)).Is(302);
        Assert.False(await AdaHasKeys(room));
        (await teacher.Get($"{room.Assignment}/log")).Is(200, "The keys had already been released.");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_filled_LMS_file_gives_no_zero_while_an_extension_runs(Database database)
    {
        const string Export =
            "Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (9)\n\"Byron, Ada\",1,007,ada,A,\n\"Chen, Bo\",2,7,bo,B,\n";
        await using var room = await OnlyBoCanAnswer(database);
        async Task<IEnumerable<string>> Grades()
        {
            var filled = (await room.Teacher.Post($"{room.Assignment}/gradebook/lms?download=true", Export)).Is(200);
            return filled.Text.TrimEnd('\n').Split('\n').Skip(1).Select(line => line.Split(',')[^1]);
        }

        Assert.Equal(["0", ""], await Grades());
        (await room.Teacher.Post($"{room.Assignment}/gradebook/lms", Export)).Is(200, "still running, and no points yet");
        room.Site.Clock.AdvanceDays(30);
        Assert.Equal(["0", "0"], await Grades());
    }

    private static async Task<Classroom> OnlyBoCanAnswer(Database database, string rules = "")
    {
        var room = await Classroom.Open(database, $"due: 2027-03-02\n{rules}");
        (await Extend(room, "2027-03-20 12:00")).Is(204);
        room.Site.Clock.AdvanceDays(4);
        return room;
    }

    private static Task<Reply> Extend(Classroom room, string? due, string query = "") =>
        room.Teacher.Post($"{room.Assignment}/extensions{query}", new { students = new[] { "7" }, due });

    private static async Task<bool> AdaHasKeys(Classroom room)
    {
        var problem = (await (await room.Site.As("ada@example.edu")).Get(room.Problem)).Is(200);
        return problem.Json.GetProperty("parts").GetProperty("FA").TryGetProperty("key", out _);
    }
}
