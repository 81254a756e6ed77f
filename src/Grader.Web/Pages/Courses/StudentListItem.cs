using Grader.Courses.People;

namespace Grader.Web.Pages.Courses;

/// <summary>A student on the page of a course's people.</summary>
internal sealed class StudentListItem(MemberView student)
{
    public MemberView Student => student;

    public string SignsInAs => student.OnlyByLms ? "Through the LMS" : student.Login;

    /// <summary>Lists the earlier e-mail addresses with which the student can still sign in. Null if there are none.</summary>
    public string? EarlierLoginsNote => student.EarlierLogins.Count > 0 ? $"Also as {string.Join(" and ", student.EarlierLogins)}" : null;

    public string Status =>
        student switch
        {
            { Dropped: true } => "Dropped",
            { Joined: true } => "Joined",
            _ => "Not joined",
        };

    public bool MayGetJoinLink => !student.Dropped && !student.OnlyByLms;
}
