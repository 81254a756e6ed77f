using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;

namespace Grader.Web.Pages.Assignments;

/// <summary>What staff see under an assignment: links to its marks, sheets and students, and its recent jobs.</summary>
internal sealed class StaffPanel
{
    public StaffPanel(AssignmentSeat seat, List<GradeRow> students, List<JobView> recentJobs)
    {
        Seat = seat;
        Students = students;
        RecentJobs = recentJobs;

        var enrolled = students.FindAll(student => !student.Dropped);
        EnrolledCount = enrolled.Count;
        StartedCount = enrolled.Count(student => student.Started.Contains(true));
        Sections = [.. enrolled.Select(student => student.Section).Where(section => section.Length > 0).Distinct().Order()];
    }

    public AssignmentSeat Seat { get; }

    /// <summary>The whole class, with those who have been dropped.</summary>
    public List<GradeRow> Students { get; }

    public List<JobView> RecentJobs { get; }

    public int EnrolledCount { get; }

    public int StartedCount { get; }

    public List<string> Sections { get; }

    public string AssignmentPath => PageLinks.Assignment(Seat.Id);

    public bool IsPublished => Seat.Row.Stage == Stage.Published;

    /// <summary>The students who have an answer on which the marker failed.</summary>
    public List<GradeRow> StudentsToReview => Students.FindAll(student => student.NeedsReview);

    public AnswersFileForm AnswersFileForm => new(Seat);

    public static string NoteOn(JobView job) => job.Report.Length > 0 ? $"{PageText.Count(job.Report.Length, "thing")} to look at" : "";

    public string WorkLink(GradeRow student) => PageLinks.StudentWork(Seat.Id, student.StudentId);
}
