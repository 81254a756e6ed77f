using Grader.Problems;

namespace Grader.Courses.Data;

/// <summary>Each role may do all that those before it may, apart from submitting work.</summary>
internal enum Role
{
    Student,
    Assistant,
    Instructor,
}

/// <summary>A person's place in one course. Work belongs to this, so it survives a change of address or leaving the course.</summary>
internal sealed class CourseMember
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid CourseId { get; init; }

    public Guid AccountId { get; set; }

    public required Account Account { get; set; }

    /// <summary>The LMS's id for whoever has this place there.</summary>
    public string? LmsUser { get; set; }

    /// <summary>Their account, which opens this place as <see cref="Account"/> does. The two are the same if the LMS made the place.</summary>
    public Guid? LmsAccountId { get; set; }

    /// <summary>What the LMS's last launch and its last roster said, which need not agree.</summary>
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

    /// <summary>Whether the person has some way in to this place.</summary>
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
