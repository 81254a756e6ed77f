using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>What an instructor says of someone who waits.</summary>
internal enum Decision
{
    Later,
    Listed,
    New,
    Teacher,
}

internal sealed class CourseLinkPage(Access access, LmsPeople people, LmsScores scores) : CoursePageBase(access)
{
    public LinkView Link { get; private set; } = null!;

    public List<PassbackView> Scores { get; } = [];

    /// <summary>Those who may be students on the uploaded roster.</summary>
    public List<WaitingPerson> Unmatched => Link.Waiting.FindAll(person => !person.EntersByLaunch);

    /// <summary>Those who are either new students or non-editing teachers.</summary>
    public List<WaitingPerson> Unconfirmed => Link.Waiting.FindAll(person => person.EntersByLaunch);

    /// <summary>Their ids as one field, since a class may have more people than a form may have fields.</summary>
    public string UnconfirmedUsers => string.Join(' ', Unconfirmed.Select(person => Uri.EscapeDataString(person.User)));

    public async Task<IActionResult> OnPostSync()
    {
        await people.Sync(Seat);
        return LocalRedirect(Request.Path);
    }

    public async Task<IActionResult> OnPostMatch(string[] users, string?[] places, Decision[] choices, string? listed, string[] teachers)
    {
        var matches = new List<MatchRequest>();
        foreach (var (user, place, choice) in users.Zip(places, choices).Where(row => row.Third != Decision.Later))
        {
            var studentId = choice == Decision.Listed ? place?.Trim() ?? "" : null;
            matches.Add(new MatchRequest(user, studentId, IsTeacher: choice == Decision.Teacher));
        }

        // Some may have come in by themselves since the page was shown.
        var waiting = (await people.View(Seat)).Waiting.Select(person => person.User);
        var confirmed = (listed ?? "").Split(' ').Select(Uri.UnescapeDataString).Intersect(waiting);
        matches.AddRange(confirmed.Select(user => new MatchRequest(user, IsTeacher: teachers.Contains(user))));
        await people.Match(Seat, matches);
        return Done("They can now work from the LMS.");
    }

    public async Task<IActionResult> OnPostUnmatch(string? student)
    {
        await people.Unmatch(Seat, student);
        return Done("The match is undone.");
    }

    public async Task<IActionResult> OnPostUnlink()
    {
        await people.Unlink(Seat);
        return Done("The course is unlinked.", "/");
    }

    protected override async Task Load()
    {
        Link = await people.View(Seat);
        foreach (var assignment in (await Access.Assignments(Seat)).Where(assignment => assignment.Row.Stage == Stage.Published))
        {
            Scores.Add(await scores.View(assignment));
        }
    }
}
