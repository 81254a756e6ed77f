using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class HomePage(Access access, AccountBook accounts, CourseBook book, Overviews overviews) : FormPage
{
    public Profile Me { get; private set; } = null!;

    public List<(Seat Seat, List<Overview> Assignments)> Courses { get; } = [];

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, string? timeZone) =>
        LocalRedirect($"/courses/{await book.Create(name, timeZone)}");

    protected override async Task Load()
    {
        Me = await accounts.Me();
        foreach (var seat in await access.Courses())
        {
            Courses.Add(
                (seat, [.. (await overviews.Of(await access.Assignments(seat))).OrderBy(assignment => assignment.Timing == Timing.Closed)])
            );
        }
    }
}
