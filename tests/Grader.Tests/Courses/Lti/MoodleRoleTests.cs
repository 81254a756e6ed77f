using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Http;
using NodaTime;
using static Grader.Tests.Courses.Lti.LmsClassroom;

namespace Grader.Tests.Courses.Lti;

/// <summary>Moodle's non-editing teacher is an instructor in a launch and a learner on the roster, and is neither.</summary>
public class MoodleRoleTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task A_launch_alone_makes_no_instructor_but_the_roster_or_a_picking_does(Database database)
    {
        await using var lmsClass = await Linked(Brand.Moodle, database);
        var lms = lmsClass.Lms;
        var course = lmsClass.Room.Course;
        async Task<string> RoleOf(HttpUser person) => (await person.Get(course)).Is(200)["role"];
        lms.People.AddRange(new User("4", "NonEditing", "Tess"), new User("5", "Instructor", "Ed"), new User("6", "Instructor", "Pia"));
        lms.Interfere = request => Task.FromResult(request.Path == "/members" ? Results.StatusCode(503) : null);
        HttpUser[] teachers = [await lmsClass.Enter("4"), await lmsClass.Enter("5"), await lmsClass.Enter("6")];
        await lmsClass.Settle();
        Assert.Equal(["assistant", "assistant", "assistant"], await Task.WhenAll(teachers.Select(RoleOf)));
        (await teachers[0].Send(HttpMethod.Delete, $"{course}/lms")).Is(403);
        var page = Words(await (await lmsClass.Enter(Teacher)).Get($"/{course}/lms"));
        Assert.Matches(@"(?s)TAs for now.*Tess", page);
        var tess = lmsClass.Site.Visitor();
        (await tess.Get((await lmsClass.Launch(tess, "4")).Is(302).Headers["Location"])).Is(200, "You are a TA here until");

        (await lmsClass.Launch(lmsClass.Site.Visitor(), "6", "pick")).Is(302);
        await lmsClass.Enter("6");
        Assert.Equal(["assistant", "assistant", "instructor"], await Task.WhenAll(teachers.Select(RoleOf)));

        lms.Interfere = null;
        await lmsClass.After(Duration.FromMinutes(5));
        Assert.Equal(["assistant", "instructor", "instructor"], await Task.WhenAll(teachers.Select(RoleOf)));
        Assert.Equal("[]", (await lmsClass.Room.Teacher.Get($"{course}/lms"))["unconfirmed_teachers"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_new_teachers_launch_has_the_roster_read_at_once_which_puts_out_no_visiting_manager(Database database)
    {
        await using var lmsClass = await Linked(Brand.Moodle, database);
        lmsClass.Lms.People.AddRange(new User("4", "Instructor", "Ed"), new User("5", "Instructor", "Manager"));
        lmsClass.Lms.Left.Add("5");
        await lmsClass.Enter("4");
        await lmsClass.Enter("5");
        await lmsClass.Settle();
        Assert.Contains("instructor  Ed", await lmsClass.Members());
        Assert.Contains("assistant  Manager", await lmsClass.Members());
        await lmsClass.After(Duration.FromDays(1));
        Assert.DoesNotContain("assistant  Manager", await lmsClass.Members());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_roster_alone_makes_no_student_but_a_launch_or_an_instructor_does(Database database)
    {
        await using var lmsClass = await Linked(Brand.Moodle, database, "due: 2027-03-02");
        var before = await lmsClass.Members();
        async Task<IEnumerable<string>> Added() => (await lmsClass.Members()).Except(before).Order(StringComparer.Ordinal);
        lmsClass.Lms.People.AddRange(
            new User("4", "NonEditing", "Tess", Sis: "t"),
            new User("5", "NonEditing", "Tom"),
            new User("6", "NonEditing", "Overlooked", Sis: "o"),
            new User("7", "Learner", "Cy", Sis: "c"),
            new User("8", "Learner", "Di", Sis: "d"),
            new User("9", "Learner", "Mistaken", Sis: "m")
        );
        await lmsClass.Sync();
        Assert.Empty(await Added());

        await lmsClass.Enter("4");
        await lmsClass.Enter("7");
        await lmsClass.Settle();
        Assert.Equal(["assistant  Tess", "student c Cy"], await Added());

        // The instructor overlooks one teacher, and takes one student for a teacher.
        await lmsClass.ConfirmStudents(teachers: ["5", "9"]);
        await lmsClass.Sync();
        await lmsClass.Enter("9");
        Assert.Equal(
            ["assistant  Tess", "assistant  Tom", "student c Cy", "student d Di", "student m Mistaken", "student o Overlooked"],
            await Added()
        );

        await lmsClass.After(Duration.FromDays(10));
        Assert.Equal(0, lmsClass.Lms.Score("8"));
        var refused = (await lmsClass.Room.Teacher.Get($"{lmsClass.Room.Assignment}/lms")).Is(200);
        Assert.Equal("Overlooked", refused["missing.0.name"]);
        Assert.Contains("such as a non-editing teacher", refused["missing.0.cause"], StringComparison.Ordinal);
        Assert.DoesNotContain("{", refused["missing.0.cause"], StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_non_editing_teacher_who_comes_first_does_not_keep_the_course(Database database)
    {
        await using var lmsClass = await Open(Brand.Moodle, database);
        lmsClass.Lms.People.Add(new User("4", "NonEditing", "Tess"));
        var tess = lmsClass.Site.Visitor();
        var withoutRoster = await lmsClass.Launch(tess, "4", "menu", claims =>
            claims.Remove(FakeLms.Spec + "lti-nrps/claim/namesroleservice")
        );
        withoutRoster.Is(409, "Select content");

        var choice = (await lmsClass.Launch(tess, "4", "menu")).Is(302).Headers["Location"];
        (await tess.Form($"{choice}?handler=Make", ("name", "Mechanics"), ("timeZone", "UTC"))).Is(302);
        await lmsClass.Settle();
        Assert.Equal("assistant", (await (await lmsClass.Enter("4", "menu")).Get("courses"))["0.role"]);
        Assert.Equal("instructor", (await (await lmsClass.Enter(Teacher, "menu")).Get("courses"))["0.role"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Until_an_activity_is_saved_the_instructor_is_told_why_there_is_no_roster(Database database)
    {
        await using var lmsClass = await Open(Brand.Moodle, database);
        var room = lmsClass.Room;
        var browser = await lmsClass.Site.SignedIn("teacher@example.edu");
        var choice = (await lmsClass.Launch(browser, Teacher, "pick")).Is(302).Headers["Location"];
        (await browser.Form($"{choice}?handler=Link", ("course", room.Course.Split('/')[1]))).Is(302);
        await lmsClass.Settle();
        (await browser.Get($"{room.Course}/lms")).Is(200, "only once an activity has been saved");

        lmsClass.Lms.Links.Add(new Link(room.Assignment.Split('/')[1], 1));
        await lmsClass.Enter(Teacher);
        await lmsClass.Settle();
        (await browser.Get($"{room.Course}/lms")).Is(200, "The LMS lists 3 people.");
    }

    [SkippableFact]
    public async Task An_instructor_sorts_students_from_teachers_in_a_browser()
    {
        await using var browser = await Browser.Open();
        await using var lmsClass = await Linked(Brand.Moodle, Database.Sqlite);
        var lms = lmsClass.Lms;
        var room = lmsClass.Room;
        lms.People.AddRange(
            new User("4", "NonEditing", "Tess <i>Tutor", "tess@example.edu"),
            new User("5", "Learner", "Cy Young", "cy@example.edu", "c"),
            new User("6", "Instructor", "Manager")
        );
        lms.Left.Add("6");
        lms.Locked.Add((1, null));
        var ada = await lmsClass.Enter(Ada);
        (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201);
        await lmsClass.Enter("6");
        await lmsClass.Settle();
        var yaml = Classroom.Yaml("").Replace("points: 10", "points: 2.5", StringComparison.Ordinal);
        (await room.Teacher.Post($"{room.Course}/assignments", yaml.Replace("Homework 3", "Quiz", StringComparison.Ordinal))).Is(201);

        var teacher = await BrowserTab.Open(browser, $"{lms.Url}/open?user={Teacher}&what=pick");
        await teacher.Sees("will be out of 3 in Moodle");
        await teacher.Inspect("moodle-pick");
        await teacher.Page.GotoAsync($"{lmsClass.Site.Url}/{room.Course}/lms");
        await teacher.Inspect("moodle-link");
        await teacher.Page.GetByLabel("Teacher: Tess").CheckAsync();
        await teacher.Press("Add the others as students", "Homework 3");
        await teacher.Sees("may be locked");
        await teacher.Inspect("moodle-scores");
        Assert.Contains("assistant  Tess <i>Tutor", await lmsClass.Members());
        Assert.Contains("student c Cy Young", await lmsClass.Members());
    }
}
