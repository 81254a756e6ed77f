namespace Grader.Web.Pages;

/// <summary>The addresses of an assignment's pages.</summary>
internal static class PageLinks
{
    public static string Assignment(Guid assignment) => $"/assignments/{assignment}";

    public static string Problem(Guid assignment, int number) => $"{Assignment(assignment)}/problems/{number}";

    /// <summary>Where staff see one student's work on an assignment.</summary>
    public static string StudentWork(Guid assignment, string studentId) => Assignment(assignment) + StudentQuery(studentId);

    /// <summary>Where staff see one student's work on a problem.</summary>
    public static string StudentProblem(Guid assignment, int number, string studentId) =>
        Problem(assignment, number) + StudentQuery(studentId);

    public static string StudentQuery(string studentId) => "?student=" + Uri.EscapeDataString(studentId);
}
