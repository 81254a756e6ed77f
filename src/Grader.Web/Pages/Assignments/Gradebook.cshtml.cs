namespace Grader.Web;

internal sealed class GradebookPage(Access access, Scores scores) : AssignmentPage(access)
{
    public List<GradeRow> Rows { get; private set; } = [];

    protected override async Task Load() => Rows = await scores.Class(Seat);
}
