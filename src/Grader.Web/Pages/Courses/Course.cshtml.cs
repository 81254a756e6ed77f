namespace Grader.Web;

internal sealed class CoursePage(Access access, Overviews overviews, CourseBook book, LmsPeople people) : CoursePageBase(access)
{
    public List<Overview> Assignments { get; private set; } = [];

    public int Students { get; private set; }

    public int Waiting { get; private set; }

    protected override async Task Load()
    {
        Assignments = await overviews.Of(await Access.Assignments(Seat));
        Students = Seat.IsStaff ? (await book.Members(Seat)).Count(member => member is { Role: Role.Student, Dropped: false }) : 0;
        Waiting = Seat is { IsStaff: true, Course.IsLinked: true } ? await people.CountWaiting(Seat) : 0;
    }
}
