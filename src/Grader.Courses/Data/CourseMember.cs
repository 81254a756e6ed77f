using Grader.Problems;

namespace Grader.Courses.Data;

/// <summary>Each role may do all that those before it may, apart from submitting work.</summary>
internal enum Role
{
    Student,
    Assistant,
    Instructor,
}

/// <summary>
/// A person's membership of one course. Work belongs to the membership, so it is kept when the person changes e-mail address or leaves the
/// course.
/// </summary>
internal sealed class CourseMember
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    public Guid AccountId { get; set; }

    public required Account Account { get; set; }

    /// <summary>The LMS's id for this person.</summary>
    public string? LmsUser { get; set; }

    /// <summary>
    /// The LMS user's account, which gives access to this membership as <see cref="Account"/> does. The two are the same account if the LMS
    /// created the membership.
    /// </summary>
    public Guid? LmsAccountId { get; set; }

    /// <summary>The roles that the LMS gave in its last launch and in its last roster. The two may differ.</summary>
    public Role? LaunchRole { get; set; }

    public Role? RosterRole { get; set; }

    /// <summary>Their id as a student, while the LMS has them as staff.</summary>
    public string? FormerStudentId { get; set; }

    public required Role Role { get; set; }

    /// <summary>Null for staff.</summary>
    public string? StudentId { get; set; }

    public required string Name { get; set; }

    public string Section { get; set; } = "";

    public bool Dropped { get; set; }

    /// <summary>Whether the person can sign in to this membership, through their account or through the LMS.</summary>
    public bool HasJoined => Account.HasJoined || LmsUser is not null;

    public void LeaveLms()
    {
        LmsUser = null;
        LmsAccountId = null;
        LaunchRole = null;
        RosterRole = null;
    }

    public Student ToStudent() => new(StudentId!, Name, Account.Email ?? "", Section: Section);
}
