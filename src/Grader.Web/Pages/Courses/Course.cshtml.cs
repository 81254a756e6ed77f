using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Lti.Linking;
using Grader.Courses.People;

namespace Grader.Web.Pages.Courses;

/// <summary>A course's own page: its assignments, and for staff the size of its class.</summary>
internal sealed class CoursePage(Access access, AssignmentOverviews overviews, CourseEditor courses, LmsPeople lmsPeople)
    : CoursePageBase(access)
{
    private int studentCount;

    public List<AssignmentListItem> Assignments { get; private set; } = [];

    /// <summary>How many people in the LMS wait to be matched with the roster.</summary>
    public int UnmatchedCount { get; private set; }

    public bool HasUnmatchedPeople => UnmatchedCount > 0;

    public string ClassSize
    {
        get
        {
            if (studentCount > 0)
            {
                return $"{PageText.Count(studentCount, "student")}.";
            }

            return Seat.Course.IsLinked
                ? "There are no students yet. They come from the LMS."
                : "There are no students yet. Start by uploading a roster.";
        }
    }

    /// <summary>The button stands out while the course needs a roster.</summary>
    public string PeopleButtonClass => studentCount == 0 && !Seat.Course.IsLinked ? "button" : "button second";

    public string NoAssignmentsText =>
        Seat.IsInstructor
            ? "None yet. Choose some problems to make the first."
            : "Nothing has been set yet. Assignments appear here when they open.";

    protected override async Task LoadContent()
    {
        var assignments = await overviews.Of(await Access.Assignments(Seat));
        Assignments = assignments.ConvertAll(assignment => new AssignmentListItem(assignment));
        if (!Seat.IsStaff)
        {
            return;
        }

        var members = await courses.Members(Seat);
        studentCount = members.Count(member => member is { Role: Role.Student, Dropped: false });
        if (Seat.Course.IsLinked)
        {
            UnmatchedCount = await lmsPeople.CountWaiting(Seat);
        }
    }
}
