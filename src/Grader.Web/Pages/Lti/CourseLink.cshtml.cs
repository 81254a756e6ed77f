using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>What an instructor says of someone who waits.</summary>
internal enum Decision
{
    Later,
    Listed,
    New,
}

internal sealed class CourseLinkPage(Access access, LmsPeople people, LmsScores scores) : CoursePageBase(access)
{
    public LinkView Link { get; private set; } = null!;

    public List<PassbackView> Scores { get; } = [];

    public async Task<IActionResult> OnPostSync()
    {
        await people.Sync(Seat);
        return LocalRedirect(Request.Path);
    }

    public async Task<IActionResult> OnPostMatch(string[] users, string?[] places, Decision[] choices)
    {
        await people.Match(
            Seat,
            [
                .. from row in users.Zip(places, choices)
                where row.Third != Decision.Later
                select new MatchRequest(row.First, row.Third == Decision.New ? null : row.Second?.Trim() ?? ""),
            ]
        );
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
