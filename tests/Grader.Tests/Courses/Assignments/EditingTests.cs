using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Courses.Assignments;

public class EditingTests
{
    [SkippableTheory, OnBothDatabases]
    public async Task Of_two_instructors_who_edit_at_once_the_later_is_shown_what_they_would_undo(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-20\nattempts: 3");
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var builder = $"/{room.Course}/builder/{room.Assignment.Split('/')[1]}";
        var first = await Fields(teacher, builder);
        var second = await Fields(teacher, builder);
        first["Due"] = "2027-03-27T23:59";
        second["Attempts"] = "5";
        (await teacher.Post(builder, new FormUrlEncodedContent(first))).Is(302);

        var refused = await teacher.Post(builder, new FormUrlEncodedContent(second));
        refused.Is(412, "The due time is now Sat 27 Mar 2027, 23:59, and you have Sat 20 Mar 2027, 23:59.");
        Assert.StartsWith("2027-03-27", (await teacher.Get(room.Assignment))["due_at"], StringComparison.Ordinal);

        second["replaces"] = refused.Field("replaces");
        var asked = (await teacher.Post(builder, new FormUrlEncodedContent(second))).Is(428, "gives students less time");
        second.Remove("replaces");
        second["Version"] = asked.Field("Version");
        second["confirmed"] = asked.Field("confirmed");
        (await teacher.Post(builder, new FormUrlEncodedContent(second))).Is(302);
        Assert.Equal("5", (await teacher.Get(room.Assignment))["attempts"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_program_can_say_which_version_it_edited(Database database)
    {
        await using var room = await Classroom.Open(database);
        var tag = (await room.Teacher.Get($"{room.Assignment}/assignment.yaml")).Headers["ETag"];
        (await room.Teacher.Send(HttpMethod.Put, room.Assignment, Classroom.Yaml("attempts: 2"), ("If-Match", tag))).Is(204);
        (await room.Teacher.Send(HttpMethod.Put, room.Assignment, Classroom.Yaml("attempts: 3"), ("If-Match", tag))).Is(412);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("attempts: 3"))).Is(204);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_builder_asks_before_an_edit_stops_students(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-20\nrelease: never\nattempts: 3");
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var builder = $"/{room.Course}/builder/{room.Assignment.Split('/')[1]}";
        async Task<Reply> Edit(string name, string value)
        {
            var fields = await Fields(teacher, builder);
            fields[name] = value;
            return await teacher.Post(builder, new FormUrlEncodedContent(fields));
        }

        (await Edit("Due", "2027-02-20T23:59")).Is(428, "closes the assignment at once");
        (await Edit("Opens", "2027-03-10T08:00")).Is(428, "hides the assignment");
        (await Edit("Attempts", "2")).Is(428, "takes attempts away");
        (await Edit("Due", "2027-03-01T13:15")).Is(428, "less time: the assignment will be due on Mon 1 Mar 2027, 13:15");
        (await Edit("Due", "2027-03-21T23:59")).Is(302);
        (await Edit("Attempts", "4")).Is(302);

        (await teacher.Put(room.Assignment, Classroom.Yaml("opens: 2027-03-10\ndue: 2027-03-20"))).Is(204);
        (await Edit("Opens", "2026-03-10T08:00")).Is(428, "shows the assignment to students at once");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_confirmed_edit_is_asked_about_again_if_it_has_come_to_do_more(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-20\nattempts: 3");
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var builder = $"/{room.Course}/builder/{room.Assignment.Split('/')[1]}";
        var fields = await Fields(teacher, builder);
        fields["Attempts"] = "2";
        fields["confirmed"] = (await teacher.Post(builder, new FormUrlEncodedContent(fields))).Is(428).Field("confirmed");

        fields["Due"] = "2027-02-20T23:59";
        var again = (await teacher.Post(builder, new FormUrlEncodedContent(fields))).Is(428, "releases the keys");
        Assert.Equal("3", (await teacher.Get(room.Assignment))["attempts"]);

        fields["confirmed"] = again.Field("confirmed");
        (await teacher.Post(builder, new FormUrlEncodedContent(fields))).Is(302);
        Assert.Equal("2", (await teacher.Get(room.Assignment))["attempts"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_yes_to_publishing_does_not_hold_once_someone_has_changed_what_it_would_do(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), "due: 2027-03-20", publish: false);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        var publish = $"/{room.Assignment}?handler=Publish";
        var asked = (await teacher.Form(publish)).Is(200).Field("asked");
        (await teacher.Put(room.Assignment, Classroom.Yaml("due: 2027-02-20"))).Is(204);
        (await teacher.Form(publish, ("choice", "yes"), ("asked", asked))).Is(200, "has changed since").Is(200, "and release the keys");
        Assert.Equal("draft", (await teacher.Get(room.Assignment))["stage"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Keys_that_were_out_and_were_hidden_again_still_lead_to_new_numbers(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), publish: false);
        var teacher = room.Teacher;
        var ada = await room.Site.As("ada@example.edu");
        static string Yaml(string due) => Classroom.Yaml($"due: {due}").Replace("seed: 7\n", "", StringComparison.Ordinal);
        async Task<string> Publish()
        {
            await teacher.Finish(await teacher.Post($"{room.Assignment}/publish"));
            return (await ada.Get(room.Problem)).Is(200)["givens"];
        }

        (await teacher.Put(room.Assignment, Yaml("2027-02-20"))).Is(204);
        var first = await Publish();
        (await teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-03-22" })).Is(204);
        (await teacher.Post($"{room.Assignment}/unpublish")).Is(204);
        var second = await Publish();
        Assert.NotEqual(first, second);

        (await teacher.Post($"{room.Assignment}/extensions?confirm=true", new { students = new[] { "7" }, due = (string?)null })).Is(204);
        (await teacher.Put($"{room.Assignment}?confirm=true", Yaml("2027-03-20"))).Is(204);
        (await teacher.Post($"{room.Assignment}/unpublish")).Is(204);
        Assert.NotEqual(second, await Publish());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task The_log_has_old_and_new_values_and_every_kind_of_change(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-20\nattempts: 3");
        var teacher = room.Teacher;
        var ta = await room.MemberId("ta@example.edu");
        (await teacher.Put(room.Assignment, Classroom.Yaml("due: 2027-03-21 12:00"))).Is(204);
        (await teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-03-22 12:00" })).Is(204);
        (await teacher.Post($"{room.Assignment}/extensions", new { students = new[] { "7" }, due = "2027-03-23 12:00" })).Is(204);
        await teacher.Finish(await teacher.Post($"{room.Assignment}/answers", "student_id,1.FA\n7,1"));
        var link = (await teacher.Post($"{room.Course}/members/{ta}/link")).Is(200)["link"];
        (await teacher.Post($"{room.Course}/links.csv")).Is(200);
        (await teacher.Post($"{room.Course}/staff", new { email = "ta@example.edu", role = "instructor" })).Is(201);
        (await teacher.Send(HttpMethod.Delete, $"{room.Course}/staff/{ta}")).Is(204);
        (await teacher.Put($"{room.Course}/roster", "student_id,name,section\n007,Ada Byron,C\n")).Is(200);

        var log = (await teacher.Get($"{room.Course}/log")).Json.EnumerateArray().Select(line => line.GetProperty("what").ToString());
        Assert.Equal(
            [
                "Applied the roster 'roster': 2 added, 0 changed and 0 dropped.\nAdded Ada Byron (007): ada@example.edu\nAdded Bo Chen (7): bo@example.edu",
                "Added ta@example.edu to the staff, with the role TA.",
                "Published the assignment to 2 students. It is due on Sat 20 Mar 2027, 23:59.",
                "Edited the published assignment.\nThe due time changed from Sat 20 Mar 2027, 23:59 to Sun 21 Mar 2027, 12:00.\n"
                    + "The number of attempts changed from 3 to no limit.\nThe number of attempts at a multiple choice changed from 3 to 1.",
                "Extended the due time for Bo Chen (7) from Sun 21 Mar 2027, 12:00 to Mon 22 Mar 2027, 12:00.",
                "Changed the extension of Bo Chen (7) from Mon 22 Mar 2027, 12:00 to Tue 23 Mar 2027, 12:00.",
                "Uploaded answers from paper in 'answers'.",
                "Made a join link for ta@example.edu, who signs in as ta@example.edu.",
                "Downloaded join links for 2 students.",
                "Changed the role of ta@example.edu from TA to Instructor.",
                "Removed ta@example.edu from the staff, where their role was Instructor.",
                "Applied the roster 'roster': 0 added, 1 changed and 1 dropped.\nDropped Bo Chen (7): bo@example.edu\n"
                    + "Changed Ada Byron (007): now in section C, not A",
            ],
            log.Reverse()
        );
        Assert.DoesNotContain(link.Split('/')[^1], (await teacher.Get($"{room.Course}/log")).Text, StringComparison.Ordinal);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_form_that_arrives_several_times_makes_one_course_or_draft(Database database)
    {
        await using var room = await Classroom.Open(database);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        async Task SendFourTimes(string page, params (string Name, string Value)[] typed)
        {
            var fields = await Fields(teacher, page);
            Array.ForEach(typed, field => fields[field.Name] = field.Value);
            var replies = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => teacher.Post(page, new FormUrlEncodedContent(fields))));
            Assert.Single(replies.Select(reply => reply.Is(302).Headers["Location"]).Distinct());
        }

        await SendFourTimes("/", ("name", "Dynamics"), ("timeZone", "UTC"));
        await SendFourTimes($"/{room.Course}/copy", ("name", "Next year"));
        Assert.Equal(3, (await teacher.Get("courses")).Json.GetArrayLength());

        // The same draft, typed afresh, is meant.
        for (var drafts = 1; drafts <= 2; drafts++)
        {
            await SendFourTimes(
                $"/{room.Course}/builder",
                ("Title", "Quiz"),
                ("Problems[0].Template", "uniform-rod"),
                ("Problems[0].Points", "5")
            );
            Assert.Equal(1 + drafts, (await teacher.Get($"{room.Course}/assignments")).Json.GetArrayLength());
        }

        var fields = await Fields(teacher, $"/{room.Course}/builder");
        fields["Title"] = "Quiz 2";
        fields["Problems[0].Template"] = "uniform-rod";
        fields["Problems[0].Points"] = "5";
        var saved = (await teacher.Post($"/{room.Course}/builder", new FormUrlEncodedContent(fields))).Is(302);
        (await teacher.Get(saved.Headers["Location"])).Is(200, "has the same problems");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Publishing_asks_first_and_says_what_a_past_due_time_will_do(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), "due: 2027-02-20", publish: false);
        var teacher = await room.Site.SignedIn("teacher@example.edu");
        (await teacher.Form($"/{room.Assignment}?handler=Publish"))
            .Is(200, "Sat 20 Feb 2027, 23:59, has passed")
            .Is(200, "Publish, and release the keys");
        Assert.Equal("draft", (await teacher.Get(room.Assignment))["stage"]);
        (await teacher.FormAndChoose($"/{room.Assignment}?handler=Publish", "yes")).Is(302);
        Assert.NotEqual("draft", (await teacher.Get(room.Assignment))["stage"]);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Publishing_can_be_undone_until_someone_answers(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-03-20", template: "uniform-rod");
        var teacher = room.Teacher;
        var ada = await room.Site.As("ada@example.edu");
        (await ada.Get(room.Problem)).Is(200);
        (await teacher.Post($"{room.Assignment}/unpublish")).Is(204);
        (await ada.Get(room.Problem)).Is(404);

        (await teacher.Put(room.Assignment, Classroom.Yaml("due: 2027-03-20"))).Is(204);
        (await teacher.Get($"{room.Problem}?student=007")).Is(200, "Rod that closes a gap");
        await teacher.Finish(await teacher.Post($"{room.Assignment}/publish"));
        Assert.Equal("correct", (await room.Submit(ada, (await room.Solve(ada)).FA)).Is(201)["parts.FA.verdict"]);
        (await teacher.Post($"{room.Assignment}/unpublish")).Is(409, "Work has been submitted");
    }

    [SkippableTheory, OnBothDatabases]
    public async Task Unpublishing_keeps_the_numbers_unless_their_keys_were_out_and_the_draft_can_be_deleted(Database database)
    {
        await using var room = await Classroom.Open(await TestService.Start(database), publish: false);
        var teacher = room.Teacher;
        var ada = await room.Site.As("ada@example.edu");
        async Task<string> PublishAndUndo(string due)
        {
            var yaml = Classroom.Yaml($"due: {due}").Replace("seed: 7\n", "", StringComparison.Ordinal);
            (await teacher.Put(room.Assignment, yaml)).Is(204);
            await teacher.Finish(await teacher.Post($"{room.Assignment}/publish"));
            var givens = (await ada.Get(room.Problem)).Is(200)["givens"];
            (await teacher.Post($"{room.Assignment}/excusals", new { student = "7", reason = "Ill" })).Is(204);
            (await teacher.Post($"{room.Assignment}/unpublish")).Is(204);
            return givens;
        }

        var first = await PublishAndUndo("2027-03-20");
        Assert.Equal(first, await PublishAndUndo("2027-02-20"));
        Assert.NotEqual(first, await PublishAndUndo("2027-03-20"));
        (await teacher.Send(HttpMethod.Delete, room.Assignment)).Is(204);
    }

    /// <summary>What a browser would send of the last form on a page.</summary>
    private static async Task<Dictionary<string, string>> Fields(HttpUser person, string page)
    {
        var form = new HtmlParser().ParseDocument((await person.Get(page)).Is(200).Text).Forms[^1];
        var inputs = form.Elements.OfType<IHtmlInputElement>().Select(input => KeyValuePair.Create(input.Name!, input.Value));
        var choices = form
            .Elements.OfType<IHtmlSelectElement>()
            .Select(select => KeyValuePair.Create(select.Name!, select.Value ?? select.Options[0].Value));
        return inputs.Concat(choices).ToDictionary();
    }
}
