using Grader.Courses.Lti.Syncing;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

/// <summary>The clock starts at 12:00 UTC on 1 March, which is 13:00 in the course's zone. Each of the two parts is worth 5 points.</summary>
public class PassbackTests
{
    private static readonly DateTimeOffset Start = new(2027, 3, 1, 12, 0, 0, TimeSpan.Zero);

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task Every_change_reaches_the_LMS_once_and_in_order(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        var key = await room.Solve(ada);
        async Task Gives(Task<Reply> change, double? score, int posts)
        {
            Assert.InRange((await change).Status, 200, 204);
            await lmsClass.Settle();
            Assert.Equal((score, posts), (lms.Score(Ada), lms.Gradebook.GetValueOrDefault((1, Ada))?.Posts ?? 0));
        }

        // The clock stands still, so Moodle would refuse any of these whose time was merely the present.
        await Gives(room.Submit(ada, "1 kN"), null, 0);
        await Gives(room.Submit(ada, key.FA), 5, 1);
        await Gives(room.Submit(ada, key.FA), 5, 1);
        await Gives(
            room.Teacher.Post(
                $"{room.Problem}/override",
                new
                {
                    student = "007",
                    points = 0,
                    reason = "Copied",
                }
            ),
            0,
            2
        );
        await Gives(
            room.Teacher.Post(
                $"{room.Problem}/override",
                new
                {
                    student = "007",
                    points = (double?)null,
                    reason = "Not so",
                }
            ),
            5,
            3
        );
        await Gives(room.Teacher.Post($"{room.Assignment}/excusals", new { student = "007", reason = "Ill" }), null, 4);
        Assert.Equal("Excused.", lms.Gradebook[(1, Ada)].Comment);
        await Gives(
            room.Teacher.Post(
                $"{room.Assignment}/excusals",
                new
                {
                    student = "007",
                    excused = false,
                    reason = "Well",
                }
            ),
            5,
            5
        );
        await Gives(
            Regrade(
                room,
                new
                {
                    problem = 1,
                    part = "FB",
                    credit = true,
                }
            ),
            10,
            6
        );
        await Gives(room.Teacher.Post($"{room.Assignment}/lms", new { student = "007" }), 10, 7);
        Assert.Equal(
            (10, 1, Start),
            (lms.Gradebook[(1, Ada)].Maximum, lms.Gradebook[(1, Ada)].Attempts, lms.Gradebook[(1, Ada)].SubmittedAt)
        );
        Assert.Equal((5, 0), (lms.Score(Bo), lms.Gradebook[(1, Bo)].Attempts));

        // An answer that is 5 % out is marked again.
        var bo = await lmsClass.Enter(Bo);
        (
            await room.Submit(bo, $"{double.Parse((await room.Solve(bo)).FA, System.Globalization.CultureInfo.InvariantCulture) * 1.05:G5}")
        ).Is(201);
        await Gives(
            Regrade(
                room,
                new
                {
                    problem = 1,
                    part = "FA",
                    tolerance = "8%",
                }
            ),
            10,
            7
        );
        Assert.Equal(10, lms.Score(Bo));
        Assert.Single(lms.Tokens.Values, scope => scope.EndsWith("/score", StringComparison.Ordinal));
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task No_zero_is_sent_while_a_student_can_answer_and_no_work_is_dated_late_that_was_not(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database, "due: 2027-03-01 14:00\nlate: { days: 1, credit: 50% }");
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var due = Start.AddHours(1);
        lms.People.AddRange(new User("4", "Learner", "Cy", Sis: "c"), new User("5", "Learner", "Di", Sis: "d"));
        var ada = await lmsClass.Enter(Ada);
        var bo = await lmsClass.Enter(Bo);
        var cy = await lmsClass.Enter("4");
        var di = await lmsClass.Enter("5");
        Task<Reply> Extend(string student) =>
            room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { student }, due = "2027-03-15 14:00" });
        async Task Answer(HttpUser student) => (await room.Submit(student, (await room.Solve(student)).FA)).Is(201);
        (double?, DateTimeOffset?) Seen(string user) => (lms.Score(user), lms.Gradebook[(1, user)].SubmittedAt);

        // Ada answers within the due minute, and the LMS is away until after it.
        lms.Interfere = _ => Task.FromResult<IResult?>(Results.StatusCode(503));
        await lmsClass.After(Duration.FromSeconds(3630));
        await Answer(ada);
        (await Extend("7")).Is(204);
        await lmsClass.After(Duration.FromHours(2));
        await Answer(bo);
        await Answer(cy);
        lms.Interfere = null;
        await lmsClass.After(Duration.FromMinutes(31));
        Assert.Equal([(5, due), (5, due), (2.5, due.AddHours(2).AddSeconds(30))], new[] { Ada, Bo, "4" }.Select(Seen));
        (await Extend("c")).Is(204);
        await lmsClass.After(Duration.FromHours(21));
        Assert.Equal((5, due), Seen("4"));
        Assert.False(lms.Gradebook.ContainsKey((1, "5")));

        // Di might have answered on paper.
        await lmsClass.After(Duration.FromDays(7));
        Assert.False(lms.Gradebook.ContainsKey((1, "5")));
        await lmsClass.After(Duration.FromMinutes(30));
        Assert.Equal((0, null), Seen("5"));
        (await Extend("d")).Is(204);
        await lmsClass.Settle();
        Assert.Equal((null, null), Seen("5"));
        await Answer(di);
        await lmsClass.Settle();
        Assert.Equal((5, due), Seen("5"));
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task A_throttling_LMS_is_left_alone_for_longer_each_time_and_then_gets_only_the_latest(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        var bo = await lmsClass.Enter(Bo);
        int Tries() => lms.Requests.Count(path => path.EndsWith("/scores", StringComparison.Ordinal));
        lms.Interfere = request => Task.FromResult(request.Path.StartsWithSegments("/lineitems") ? lms.Throttled(request) : null);
        var key = await room.Solve(ada);
        (await room.Submit(ada, key.FA)).Is(201);
        await lmsClass.Settle();
        (await room.Submit(ada, key.FA, key.FB)).Is(201);
        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        foreach (var (tries, wait) in (brand == Brand.Canvas ? new[] { 30, 60, 120 } : [600, 600, 600]).Index())
        {
            await lmsClass.After(Duration.FromSeconds(wait - 1));
            Assert.Equal(tries + 1, Tries());
            await lmsClass.After(Duration.FromSeconds(1));
            Assert.Equal(tries + 2, Tries());
        }

        var seen = (await (await lmsClass.Site.As("ta@example.edu")).Get($"{room.Assignment}/lms")).Is(200);
        Assert.Equal(
            ("007", "10", "The LMS asked for fewer requests."),
            (seen["missing.1.student_id"], seen["missing.1.points"], seen["missing.1.cause"])
        );

        // The LMS has forgotten its tokens meanwhile.
        lms.Interfere = null;
        lms.Tokens.Clear();
        await lmsClass.After(Duration.FromMinutes(10));
        Assert.Equal((10, 1, 5), (lms.Score(Ada), lms.Gradebook[(1, Ada)].Posts, lms.Score(Bo)));
        seen = await room.Teacher.Get($"{room.Assignment}/lms");
        Assert.Equal(("2", "[]"), (seen["arrived"], seen["missing"]));
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task A_refused_score_is_shown_with_the_reason_and_holds_up_no_other(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        var bo = await lmsClass.Enter(Bo);
        async Task<string> Missing()
        {
            await lmsClass.Settle();
            return (await room.Teacher.Get($"{room.Assignment}/lms"))["missing"];
        }

        lms.Left.Add(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        Assert.Contains(brand == Brand.Canvas ? "is not a student" : "Incorrect score", await Missing(), StringComparison.Ordinal);
        Assert.Equal((null, 5), (lms.Score(Ada), lms.Score(Bo)));
        lms.Left.Clear();
        (await (await lmsClass.Site.As("ta@example.edu")).Post($"{room.Assignment}/lms", new { student = "007" })).Is(204);
        Assert.Equal(("[]", 5), (await Missing(), lms.Score(Ada)));

        // The LMS's clock is ahead, and then Canvas's assignment is unpublished.
        lms.Gradebook[(1, Bo)] = lms.Gradebook[(1, Bo)] with { Timestamp = Start.AddSeconds(20) };
        (await room.Submit(bo, null, (await room.Solve(bo)).FB)).Is(201);
        Assert.Contains(brand == Brand.Canvas ? "400" : "409", await Missing(), StringComparison.Ordinal);
        lms.IsPublished = false;
        await lmsClass.After(Duration.FromSeconds(30));
        Assert.Equal(brand == Brand.Canvas, (await Missing()).Contains("still unpublished", StringComparison.Ordinal));
        lms.IsPublished = true;
        await lmsClass.After(Duration.FromSeconds(60));
        Assert.Equal(("[]", 10), (await Missing(), lms.Score(Bo)));

        lms.Links.Clear();
        (await room.Submit(ada, null, (await room.Solve(ada)).FB)).Is(201);
        Assert.Contains("404", await Missing(), StringComparison.Ordinal);
        Assert.Contains("has been deleted", await lmsClass.Sync(), StringComparison.Ordinal);
        (await room.Teacher.Post($"{room.Assignment}/lms", new { })).Is(409, "no column");
    }

    [SkippableTheory, MemberData(nameof(Both), MemberType = typeof(LmsClassroom))]
    public async Task An_LMS_that_hangs_delays_no_student_and_no_other_job_and_two_workers_keep_the_order(Brand brand, Database database)
    {
        await using var lmsClass = await Linked(brand, database);
        await lmsClass.Site.AddProcess();
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        var reached = new TaskCompletionSource();
        var release = new TaskCompletionSource<IResult?>();
        lms.Interfere = request =>
            request.Path.StartsWithSegments("/lineitems") && reached.TrySetResult() ? release.Task : Task.FromResult<IResult?>(null);
        var key = await room.Solve(ada);
        (await room.Submit(ada, key.FA)).Is(201);
        await reached.Task.WaitAsync(Wait.Longest);

        (await room.Submit(await lmsClass.Enter(Ada), key.FA, key.FB)).Is(201);
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Get($"{room.Assignment}/keys.pdf")))["state"]);
        await lmsClass.Site.Inside<LmsRunner, bool>(async runner =>
        {
            await runner.Run(Guid.Parse(room.Course.Split('/')[1]), CancellationToken.None);
            return true;
        });
        Assert.Empty(lms.Gradebook);
        release.SetResult(null);
        await lmsClass.Settle();
        Assert.Equal((10, 2), (lms.Score(Ada), lms.Gradebook[(1, Ada)].Posts));
    }

    [Theory]
    [InlineData("after_due")]
    [InlineData("never")]
    public async Task An_exams_scores_wait_for_its_keys_or_for_the_instructor(string release)
    {
        await using var lmsClass = await Linked(
            Brand.Canvas,
            Database.Sqlite,
            $"due: 2027-03-01 14:00\nfeedback: none\nrelease: {release}"
        );
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await lmsClass.After(Duration.FromHours(1));
        Assert.Empty(lmsClass.Lms.Gradebook);
        await lmsClass.After(Duration.FromMinutes(1));
        if (release == "never")
        {
            Assert.Equal((true, "True"), (lmsClass.Lms.Gradebook.IsEmpty, (await room.Teacher.Get($"{room.Assignment}/lms"))["withheld"]));
            (await (await lmsClass.Site.As("ta@example.edu")).Post($"{room.Assignment}/lms", new { even_withheld = true })).Is(403);
            (await room.Teacher.Post($"{room.Assignment}/lms", new { even_withheld = true })).Is(204);
            await lmsClass.Settle();
        }

        await lmsClass.After(Duration.FromDays(7));
        Assert.Equal((5, 0), (lmsClass.Lms.Score(Ada), lmsClass.Lms.Score(Bo)));

        // A make-up withholds the marks again.
        (await room.Teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-04-01" })).Is(204);
        var bo = await lmsClass.Enter(Bo);
        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        await lmsClass.Settle();
        Assert.Equal((5, release == "never" ? 5 : null), (lmsClass.Lms.Score(Ada), lmsClass.Lms.Score(Bo)));
    }

    [Fact]
    public async Task A_link_that_is_pointed_at_another_assignment_loses_the_first_ones_scores()
    {
        await using var lmsClass = await Linked(Brand.Moodle, Database.Sqlite);
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await lmsClass.Settle();
        Assert.Equal(5, lmsClass.Lms.Score(Ada));
        lmsClass.Lms.Links[0] = new Link((await room.Teacher.Post($"{room.Assignment}/copy", new { })).Is(201)["id"], 1);
        await lmsClass.Enter(Teacher);
        await lmsClass.Settle();
        Assert.Null(lmsClass.Lms.Score(Ada));
    }

    [Fact]
    public async Task Neither_Canvass_limit_on_attempts_nor_a_score_that_it_always_fails_on_stops_the_rest()
    {
        await using var lmsClass = await Linked(Brand.Canvas, Database.Sqlite);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        var ada = await lmsClass.Enter(Ada);
        var bo = await lmsClass.Enter(Bo);
        lms.AllowedAttempts = 1;
        lms.Gradebook[(1, Bo)] = new GradebookCell(null, null, Start, 0, 1, Start, null);
        lms.Interfere = async request =>
        {
            request.EnableBuffering();
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            request.Body.Position = 0;
            return body.Contains($"\"userId\":\"{Ada}\"", StringComparison.Ordinal) ? Results.StatusCode(500) : null;
        };
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        for (var i = 0; i < 5; i++)
        {
            await lmsClass.After(Duration.FromMinutes(30));
        }

        (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201);
        await lmsClass.Settle();
        Assert.Equal((null, 5), (lms.Score(Ada), lms.Score(Bo)));
    }

    private static async Task<Reply> Regrade(Classroom room, object request)
    {
        var preview = await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/regrades", request));
        return await room.Teacher.Finish(
            await room.Teacher.Post($"{room.Assignment}/regrades/{preview["id"]}/apply", new { reason = "Unclear" })
        );
    }
}
