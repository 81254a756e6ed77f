namespace Grader.Web.Pages;

/// <summary>Students under a heading, in a list that starts folded if it is long.</summary>
internal sealed class FoldingStudentList(string heading, IEnumerable<(string StudentId, string Name)> students)
{
    public const int MostUnfolded = 10;

    public string Heading => heading;

    public List<(string StudentId, string Name)> Students { get; } = [.. students];

    public bool StartsOpen => Students.Count <= MostUnfolded;
}
