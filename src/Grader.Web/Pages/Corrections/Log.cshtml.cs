namespace Grader.Web;

internal sealed class LogPage(Access access, ChangeLog log) : CoursePageBase(access)
{
    public List<ChangeView> Log { get; private set; } = [];

    public Dictionary<Guid, string> Titles { get; private set; } = [];

    protected override async Task Load() =>
        (Log, Titles) = (
            await log.List(Seat),
            (await Access.Assignments(Seat)).ToDictionary(seat => seat.Id, seat => seat.Assignment.Title)
        );
}
