using Grader.Courses.Auditing;

namespace Grader.Web.Pages.Corrections;

/// <summary>One change in the log, with its text split into a heading and the details under it.</summary>
/// <param name="assignmentTitle">Null if the line is not to name an assignment.</param>
internal sealed class ChangeLogLine(ChangeView change, string? assignmentTitle = null)
{
    private const int MostUnfolded = 8;

    private readonly string[] lines = change.What.Split('\n');

    public ChangeView Change => change;

    public string? AssignmentTitle => assignmentTitle;

    public string Heading => lines[0];

    public string Details => string.Join('\n', lines[1..]);

    public int DetailCount => lines.Length - 1;

    public bool HasDetails => DetailCount > 0;

    public bool FoldsDetails => DetailCount > MostUnfolded;

    public bool HasReason => change.Reason.Length > 0;
}
