using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Syncing;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Lti;

/// <summary>A course's link to its LMS: who waits to be matched, which scores have arrived, and when the roster was read.</summary>
internal sealed class CourseLinkPage(Access access, LmsPeople people, LmsScores scores) : CoursePageBase(access)
{
    public LinkView Link { get; private set; } = null!;

    public List<PassbackView> Scores { get; } = [];

    /// <summary>The waiting people from the LMS who may be students on the uploaded roster.</summary>
    public List<PersonToMatch> Unmatched => WaitingPeople(person => !person.EntersByLaunch);

    /// <summary>The waiting people from the LMS who are either new students or non-editing teachers.</summary>
    public List<PersonToMatch> Unconfirmed => WaitingPeople(person => person.EntersByLaunch);

    /// <summary>
    /// The unconfirmed people's ids, joined into one field, because a large class would exceed the limit on a form's fields.
    /// </summary>
    public string UnconfirmedUsers => string.Join(' ', Unconfirmed.Select(waiting => Uri.EscapeDataString(waiting.Person.User)));

    public List<RosterPlace> StudentsInLms => Link.Students.FindAll(student => student.InLms);

    public List<RosterPlace> StudentsNotInLms => Link.Students.FindAll(student => !student.InLms);

    /// <summary>The unmatched students on the roster for whom there is no likely match in the LMS.</summary>
    public FoldingStudentList AbsentStudents
    {
        get
        {
            var absent = StudentsNotInLms.Where(student => !student.Dropped && !HasCandidate(student));
            var names = absent.Select(student => (student.StudentId, student.Name));
            return new FoldingStudentList("On the roster here, but not matched with anyone in the LMS", names);
        }
    }

    public string LastSync => Link.SyncedAt is null ? "Never" : PageText.Time(Link.SyncedAt);

    public string NextSync => Link.NextSyncAt is null ? "When someone opens the course" : PageText.Time(Link.NextSyncAt);

    public async Task<IActionResult> OnPostSync()
    {
        await people.Sync(Seat);
        return LocalRedirect(Request.Path);
    }

    /// <summary>Takes the form about the unmatched people, or the one about the unconfirmed.</summary>
    /// <param name="users">The unmatched people. Each has an entry in <paramref name="places"/> and in <paramref name="choices"/>.</param>
    /// <param name="listed">The unconfirmed people, as <see cref="UnconfirmedUsers"/> wrote them.</param>
    /// <param name="teachers">Those of the unconfirmed who were ticked as teachers.</param>
    public async Task<IActionResult> OnPostMatch(
        string[] users,
        string?[] places,
        MatchDecision[] choices,
        string? listed,
        string[] teachers
    )
    {
        var matches = DecidedMatches(users, places, choices);
        matches.AddRange(await ConfirmedPeople(listed ?? "", teachers));
        await people.Match(Seat, matches);
        return RedirectWithNotice("They can now work from the LMS.");
    }

    public async Task<IActionResult> OnPostUnmatch(string? student)
    {
        await people.Unmatch(Seat, student);
        return RedirectWithNotice("The match is undone.");
    }

    public async Task<IActionResult> OnPostUnlink()
    {
        await people.Unlink(Seat);
        return RedirectWithNotice("The course is unlinked.", "/");
    }

    protected override async Task LoadContent()
    {
        Link = await people.View(Seat);
        var assignments = await Access.Assignments(Seat);
        foreach (var assignment in assignments.Where(assignment => assignment.Row.Stage == Stage.Published))
        {
            Scores.Add(await scores.View(assignment));
        }
    }

    private static List<MatchRequest> DecidedMatches(string[] users, string?[] places, MatchDecision[] decisions)
    {
        var matches = new List<MatchRequest>();
        foreach (var (user, place, decision) in users.Zip(places, decisions))
        {
            if (decision == MatchDecision.Listed)
            {
                matches.Add(new MatchRequest(user, StudentId: place?.Trim() ?? ""));
            }
            else if (decision != MatchDecision.Later)
            {
                matches.Add(new MatchRequest(user, IsTeacher: decision == MatchDecision.Teacher));
            }
        }

        return matches;
    }

    private async Task<IEnumerable<MatchRequest>> ConfirmedPeople(string listed, string[] teachers)
    {
        // Some of the listed people may have joined through a launch since the page was shown, so only those still waiting are kept.
        var link = await people.View(Seat);
        var stillWaiting = link.Waiting.Select(person => person.User);
        var confirmed = listed.Split(' ').Select(Uri.UnescapeDataString).Intersect(stillWaiting);
        return confirmed.Select(user => new MatchRequest(user, IsTeacher: teachers.Contains(user)));
    }

    private List<PersonToMatch> WaitingPeople(Predicate<WaitingPerson> isWanted) =>
        Link.Waiting.FindAll(isWanted).ConvertAll(person => new PersonToMatch(person, Link));

    private bool HasCandidate(RosterPlace student) => Link.Waiting.Exists(person => person.Likely == student.StudentId);
}
