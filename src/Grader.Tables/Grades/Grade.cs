using Grader.Problems;

namespace Grader.Tables.Grades;

/// <summary>One student's points for an assignment.</summary>
/// <param name="Points">The points for each problem.</param>
/// <param name="Total">The points that count for the whole assignment, unless the student is excused.</param>
internal sealed record Grade(Student Student, IReadOnlyList<double> Points, double Total, bool Excused)
{
    /// <summary>Whether an extension still lets the student answer, so that the total is not final.</summary>
    public bool HasTimeLeft { get; init; }
}
