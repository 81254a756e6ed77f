using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Seats;

namespace Grader.Web.Pages;

/// <summary>A page about one assignment.</summary>
internal abstract class AssignmentPageBase(Access access) : FormPage
{
    public AssignmentSeat Seat { get; private set; } = null!;

    /// <summary>Whose work is shown. Null for staff who have named no student.</summary>
    public CourseMember? Student { get; private set; }

    /// <summary>The student whose work staff are viewing. Null when students view their own.</summary>
    public CourseMember? ViewedStudent => Seat.IsStaff ? Student : null;

    public string CoursePath => $"/courses/{Seat.Course.Id}";

    public string AssignmentPath => PageLinks.Assignment(Seat.Id);

    /// <summary>The query to add to a link so that it shows the same student's work. Empty unless staff are viewing a student.</summary>
    public string StudentQuery => ViewedStudent is null ? "" : PageLinks.StudentQuery(ViewedStudent.StudentId!);

    /// <summary>Whether the notice that names the viewed student links to overriding or redrawing their work.</summary>
    public virtual bool NoticeOffersAdjustment => false;

    protected Access Access => access;

    /// <summary>The link with which staff view one student's work on this assignment.</summary>
    public string WorkLink(string studentId) => PageLinks.StudentWork(Seat.Id, studentId);

    protected override async Task FindAndAuthorise()
    {
        Seat = await access.Assignment(RouteId("id"));
        var studentId = Request.Query["student"].FirstOrDefault();
        var isAboutWholeClass = Seat.IsStaff && studentId is null;
        Student = isAboutWholeClass ? null : await access.Student(Seat, studentId);
    }
}
