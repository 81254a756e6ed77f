namespace Grader.Web;

internal sealed class CoursePage(Access access, Overviews overviews, CourseBook book) : FormPage
{
    public Seat Seat { get; private set; } = null!;

    public List<Overview> Assignments { get; private set; } = [];

    public int Students { get; private set; }

    protected override async Task Load()
    {
        Seat = await access.Course(Guid.Parse((string)RouteData.Values["id"]!));
        Assignments = await overviews.Of(await access.Assignments(Seat));
        Students = Seat.IsStaff ? (await book.Members(Seat)).Count(member => member is { Role: Role.Student, Dropped: false }) : 0;
    }
}
