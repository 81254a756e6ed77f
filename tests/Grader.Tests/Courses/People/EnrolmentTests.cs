using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Courses.People;

public class EnrolmentTests
{
    private static readonly string AdaMoved = Classroom.Roster.Replace("ada@", "byron@", StringComparison.Ordinal);

    [SkippableTheory, OnBothDatabases]
    public async Task A_student_who_has_joined_keeps_their_place_through_every_change_of_address(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.SignedIn("ada@example.edu");
        var answers = await room.Solve(ada);
        (await room.Teacher.Put($"{room.Course}/roster", AdaMoved)).Is(200, "and still can as ada@example.edu");
        var byron = await room.Site.SignedIn("byron@example.edu");
        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster.Replace("ada@", "lovelace@", StringComparison.Ordinal))).Is(200);

        (await room.Site.Visitor().Form("/signin", ("login", "ada@example.edu"), ("password", TestService.Password))).Is(302);
        (await ada.Get("/")).Is(200, "Statics");
        (await room.Submit(ada, answers.FA)).Is(201);
        (await room.Submit(byron, null, answers.FB)).Is(201);
        Assert.Equal(answers, await room.Solve(await room.Site.As("lovelace@example.edu")));
        Assert.Equal(["0", "10"], await room.Totals());

        (await room.Teacher.Put($"{room.Course}/roster", Classroom.Roster)).Is(200);
        Assert.Equal(1, (await ada.Get("courses")).Json.GetArrayLength());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_link_from_before_a_change_of_address_leads_to_the_course_and_to_nothing_of_the_new_account(Database database)
    {
        await using var room = await Classroom.Open(database);
        var link = (await room.Teacher.Post($"{room.Course}/members/{await room.MemberId("ada@example.edu")}/link")).Is(200)["link"];
        await OtherCourse(room, "byron@example.edu");
        var owner = await room.Site.SignedIn("byron@example.edu");
        (await room.Teacher.Put($"{room.Course}/roster", AdaMoved)).Is(200);

        var holder = room.Site.Visitor();
        (await holder.Form(link, ("password", "another long password"))).Is(302);
        Assert.DoesNotContain("Dynamics", (await holder.Get("/")).Is(200, "Statics").Text, StringComparison.Ordinal);
        (await owner.Get("courses")).Is(200, "Dynamics");
        (await room.Teacher.Post($"{room.Course}/members/{await room.MemberId("byron@example.edu")}/link")).Is(403, "opens more");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task No_other_teacher_is_shown_a_link_for_an_account_that_is_an_earlier_sign_in(Database database)
    {
        await using var room = await Classroom.Open(database);
        await room.Site.SignedIn("ada@example.edu");
        (await room.Teacher.Put($"{room.Course}/roster", AdaMoved)).Is(200);
        var (rival, course) = await OtherCourse(room, "ada@example.edu");
        (await rival.Post($"{course}/members/{(await rival.Get($"{course}/members"))["1.id"]}/link")).Is(403, "opens more");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_address_that_was_someone_else_s_stops_opening_the_place(Database database)
    {
        await using var room = await Classroom.Open(database);
        var stranger = await room.Site.SignedIn("ada@example.edu");
        var classmate = await room.Site.SignedIn("bo@example.edu");
        const string Corrected = "student_id,email\n007,byron@example.edu\n7,chen@example.edu\n";
        (await room.Teacher.Put($"{room.Course}/roster", Corrected)).Is(200);
        (await room.Teacher.Send(HttpMethod.Delete, $"{room.Course}/members/{await room.MemberId("byron@example.edu")}/earlier-logins")).Is(
            204
        );
        (await stranger.Get(room.Problem)).Is(404);

        const string Handover = "Bo Chen (7) could sign in as bo@example.edu until now";
        (await room.Teacher.Put($"{room.Course}/roster", Corrected + "9,bo@example.edu\n")).Is(200, Handover);
        (await room.Teacher.Get($"{room.Course}/log")).Is(200, Handover);
        (await classmate.Get($"{room.Problem}?student=9")).Is(200);
        Assert.Equal(1, (await classmate.Get("courses")).Json.GetArrayLength());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_new_id_and_name_with_a_classmate_s_address_is_warned_of(Database database)
    {
        await using var room = await Classroom.Open(database);
        var preview = $"{room.Course}/roster?preview=true&drop=false";
        (await room.Teacher.Put(preview, "student_id,name,email\n9,Zed Zorn,bo@example.edu\n")).Is(200, "has the address of Bo Chen (7)");
        Assert.Equal("[]", (await room.Teacher.Put(preview, "student_id,name,email\n9,Robert Chen,bo@example.edu\n"))["warnings"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_roster_is_shown_again_if_it_has_come_to_drop_someone_else(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var file = Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(AdaMoved));
        Task<Reply> Apply(string asked) => teacher.Form($"/{room.Course}/people?handler=Apply", ("roster", file), ("asked", asked));
        var shown = (await Apply("")).Is(200).Field("asked");
        (await room.Teacher.Put($"{room.Course}/roster?drop=false", "student_id,name\n9,Cy Late\n")).Is(200);

        var again = (await Apply(shown)).Is(200, "has changed since").Is(200, "Cy Late");
        Assert.DoesNotContain("byron@", (await room.Teacher.Get($"{room.Course}/members")).Text, StringComparison.Ordinal);
        (await Apply(again.Field("asked"))).Is(302);
        (await room.Teacher.Get($"{room.Course}/members")).Is(200, "byron@");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Adding_a_colleague_again_asks_before_it_changes_their_role(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var staff = $"/{room.Course}/people?handler=Staff";
        (string, string)[] fields = [("email", "TA@example.edu"), ("role", "Instructor")];
        (await teacher.Form(staff, fields)).Is(200, "Change the role of ta@example.edu?");
        Assert.Equal("assistant", (await room.Teacher.Get($"{room.Course}/members"))["1.role"]);
        await teacher.FormAndChoose(staff, "yes", fields);
        Assert.Equal("instructor", (await room.Teacher.Get($"{room.Course}/members"))["1.role"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_id_that_has_lost_its_zeros_is_the_same_student_and_a_withdrawn_row_is_dropped(Database database)
    {
        await using var room = await Classroom.Open(database);
        var roster = $"{room.Course}/roster";
        (await room.Teacher.Put(roster, "student_id,name\n007,Ada Byron\n7,Bo Chen\n0042,Cy Diaz\n0051,Di Eze\n")).Is(200, "leading zeros");
        var changes = await room.Teacher.Put(
            roster,
            "student_id,name,Status\n007,Ada Byron,Enrolled\n7,Bo Chen,Withdrawn\n42,Cy Diaz,Enrolled\n51,Flo Fox,Enrolled\n"
        );
        changes.Is(200, "the same student").Is(200, "cannot be matched for sure");
        Assert.Equal(["51"], Ids(changes, "added"));
        Assert.Equal(["0051", "7"], Ids(changes, "dropped").Order(StringComparer.Ordinal));
        (await room.Teacher.Get($"{room.Problem}?student=0042")).Is(200);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_file_of_one_row_says_that_it_drops_the_class_and_can_only_add(Database database)
    {
        await using var room = await Classroom.Open(database);
        const string Latecomer = "student_id,name\n9,Cy Late\n";
        var preview = (await room.Teacher.Put($"{room.Course}/roster?preview=true", Latecomer)).Is(200);
        Assert.StartsWith("This file drops 2 of the 2 students", preview["warnings.0"], StringComparison.Ordinal);
        Assert.Empty(Ids((await room.Teacher.Put($"{room.Course}/roster?drop=false", Latecomer)).Is(200), "dropped"));
        Assert.Equal(3, (await room.Totals()).Count);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task An_added_instructor_gets_a_link_or_the_reason_why_not(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        Task<Reply> Add(string email) => teacher.Form($"/{room.Course}/people?handler=Staff", ("email", email), ("role", "Instructor"));
        (await Add("new@example.edu")).Is(200, "/join/");

        // Once they have joined, a link would take their account from them.
        await room.Site.SignedIn("new@example.edu");
        (await teacher.Post($"{room.Course}/members/{await room.MemberId("new@example.edu")}/link")).Is(403, "who has joined");

        await OtherCourse(room, "cy@example.edu");
        (await Add("rival@example.edu")).Is(302);
        (await teacher.Get($"/{room.Course}/people")).Is(200, "opens more than your courses do. Ask an administrator");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_student_can_make_only_so_many_courses_and_accounts_and_a_teacher_any_number(Database database)
    {
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.As("ada@example.edu");
        var course = new { name = "Mine", time_zone = "UTC" };
        var roster = "";
        for (var i = 0; i < 50; i++)
        {
            roster = $"courses/{(await ada.Post("courses", course)).Is(201)["id"]}/roster";
            (await room.Teacher.Post("courses", course)).Is(201);
        }

        (await ada.Post("courses", course)).Is(403, "at most 50 courses");
        (await room.Teacher.Post("courses", course)).Is(201);

        // Giving one student new addresses makes accounts too.
        await room.Site.Inside<CourseDb, int>(db =>
        {
            db.Users.Single(account => account.UserName == "ada@example.edu").AccountsMade = 9_998;
            return db.SaveChangesAsync();
        });
        (await ada.Put(roster, "student_id,email\n1,a@example.edu\n")).Is(200);
        (await ada.Put(roster, "student_id,email\n1,b@example.edu\n")).Is(200);
        (await ada.Put(roster, "student_id,email\n1,c@example.edu\n")).Is(403, "at most 10,000 accounts");
        (await ada.Post(roster.Replace("roster", "staff", StringComparison.Ordinal), new { email = "d@example.edu" })).Is(403);
        Assert.Null(await room.Site.Inside<AccountDirectory, Account?>(accounts => accounts.Find("c@example.edu")));
    }

    private static List<string> Ids(Reply changes, string group) =>
        [.. changes.Json.GetProperty(group).EnumerateArray().Select(entry => entry.GetProperty("student_id").ToString())];

    private static async Task<(HttpUser Teacher, string Course)> OtherCourse(Classroom room, string student)
    {
        var rival = await room.Site.Teacher("rival@example.edu");
        var course = "courses/" + (await rival.Post("courses", new { name = "Dynamics", time_zone = "UTC" })).Is(201)["id"];
        (await rival.Put($"{course}/roster", $"student_id,email\n1,{student}\n")).Is(200);
        return (rival, course);
    }
}
