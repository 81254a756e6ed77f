using Grader.Courses.Submissions;

namespace Grader.Web.Pages.Courses;

/// <summary>One of the problems that the builder has so far: its fields, and a sample variant.</summary>
/// <param name="Index">Its index among the assignment's problems, from 0.</param>
internal sealed record BuilderProblem(int Index, ProblemField Fields, ProblemView Preview)
{
    public int Number => Index + 1;

    public bool CanMoveUp => Index > 0;

    public int IndexAbove => Index - 1;
}
