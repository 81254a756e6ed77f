namespace Grader.Courses.Data;

/// <summary>How roles are written in pages, questions and the log.</summary>
internal static class RoleNames
{
    public static string Of(Role role) => role == Role.Assistant ? "TA" : role.ToString();
}
