using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Syncing;

/// <summary>A student's score that has not reached the LMS, and why.</summary>
/// <param name="Points">Null if the LMS is to show none.</param>
/// <param name="NextTryAt">Null if no further try is planned.</param>
internal sealed record MissingScore(string StudentId, string Name, double? Points, string Cause, DateTimeOffset? NextTryAt);

/// <summary>How far an assignment's scores have reached the LMS.</summary>
/// <param name="HasColumn">Whether the LMS has anywhere to put them.</param>
/// <param name="Withheld">Whether they are held back, as students may not see their marks yet.</param>
/// <param name="Counting">Whether some scores may have changed since a worker last worked out what to send.</param>
/// <param name="Notes">Reasons why the LMS may show a different score from the one that it accepted.</param>
internal sealed record PassbackView(
    Guid AssignmentId,
    string Title,
    bool HasColumn,
    bool Withheld,
    bool Counting,
    int Arrived,
    List<MissingScore> Missing,
    List<string> Notes
);

/// <summary>Tells staff which scores have reached the LMS, and lets them send again.</summary>
internal sealed class LmsScores(CourseDb db, DeadlineExtensions extensions, Scores scores, ChangeLog log)
{
    public async Task<PassbackView> View(AssignmentSeat seat)
    {
        var link = await db.LinkOf(seat, Role.Assistant);
        var columns = await Columns(seat);
        var ids = columns.ConvertAll(column => column.Id);
        var allDeliveries = await db.Set<ScoreDelivery>().AsNoTracking().Where(d => ids.Contains(d.ColumnId)).ToListAsync();
        var deliveries = allDeliveries.ToLookup(delivery => delivery.User);
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).InOrder();
        var missing = new List<MissingScore>();
        var arrived = 0;
        foreach (var student in students)
        {
            var own = deliveries[student.LmsUser ?? ""].ToList();
            var pending = own.Find(delivery => !delivery.Arrived);
            if (pending is not null)
            {
                missing.Add(Undelivered(seat, link, student, pending));
            }
            else if (own.FirstOrDefault()?.Points is not null)
            {
                arrived++;
            }
        }

        if (columns.Count > 0)
        {
            missing.AddRange(await OfUnmatchedStudents(seat, students.FindAll(student => student.LmsUser is null)));
        }

        var isWithheld = columns.Exists(column => !column.SendsWithheld) && await ScorePlanner.IsWithheld(seat, extensions);
        var news = db.ScoreNews.Where(news => news.CourseId == seat.Course.Id);
        var hasNews = await news.AnyAsync(news => news.AssignmentId == null || news.AssignmentId == seat.Id);
        return new PassbackView(
            seat.Id,
            seat.Assignment.Title,
            HasColumn: columns.Count > 0,
            Withheld: isWithheld,
            Counting: hasNews,
            arrived,
            missing,
            Notes: Moodle.Runs(link.Platform) ? MoodleNotes(seat) : []
        );
    }

    /// <param name="student">Null for the whole class.</param>
    /// <param name="evenWithheld">Whether, from now on, to send scores that students cannot see here yet.</param>
    public async Task SendAgain(AssignmentSeat seat, CourseMember? student, bool evenWithheld)
    {
        var link = await db.LinkOf(seat, evenWithheld ? Role.Instructor : Role.Assistant);
        var columns = await Columns(seat);
        if (columns.Count == 0)
        {
            throw Refusal.Conflict("The LMS has no column for this assignment. Add the assignment there, and open its link once.");
        }

        if (evenWithheld)
        {
            columns.ForEach(column => column.SendsWithheld = true);
            log.RecordAndNoteScores(seat, "Let scores go to the LMS while marks are withheld here.");
        }

        link.PausedUntil = null;
        db.Add(
            new ScoreNews
            {
                CourseId = seat.Course.Id,
                AssignmentId = seat.Id,
                MemberId = student?.Id,
                Again = true,
            }
        );
        await db.SaveOrRefuse();
    }

    private static List<string> MoodleNotes(AssignmentSeat seat)
    {
        List<string> notes =
        [
            "A grade that was edited in Moodle is overridden there. Moodle takes later scores, but shows them only once "
                + "you clear “Overridden” for that grade in its gradebook.",
        ];
        var points = seat.Assignment.Points;
        if (Moodle.Rescales(points))
        {
            notes.Add(
                $"A column in Moodle cannot be out of {points:0.####} points, so Moodle scales the scores to its own maximum. "
                    + $"If it shows none, edit the activity, set its grade to “Point” with a maximum of {Moodle.ColumnMaximum(points)}, "
                    + "and send all again."
            );
        }

        return notes;
    }

    private static MissingScore Undelivered(AssignmentSeat seat, LmsCourse link, CourseMember student, ScoreDelivery delivery)
    {
        var nextTry = link.PausedUntil > delivery.DueAt ? link.PausedUntil : delivery.DueAt;
        return new MissingScore(
            student.StudentId!,
            student.Name,
            delivery.Points,
            CauseOfDelay(link, delivery),
            seat.Course.Local(nextTry)
        );
    }

    private static string CauseOfDelay(LmsCourse link, ScoreDelivery delivery)
    {
        if (link.Platform.Deployments.Length == 0)
        {
            return "An administrator has shut this LMS out.";
        }

        if (link.PauseCause != "")
        {
            return link.PauseCause;
        }

        return delivery.Cause != "" ? delivery.Cause : "It is on its way.";
    }

    /// <summary>The scores that cannot be sent, because their students are not matched with anyone in the LMS.</summary>
    private async Task<List<MissingScore>> OfUnmatchedStudents(AssignmentSeat seat, List<CourseMember> students)
    {
        if (students.Count == 0)
        {
            return [];
        }

        const string Cause = "This student is not matched with anyone in the LMS.";
        var work = await db.ReadDigests(seat.Id, student: null);
        var rows = await scores.Rows(seat, students, work);
        var scored = rows.FindAll(row => row.Total > 0 && !row.Excused);
        return scored.ConvertAll(row => new MissingScore(row.StudentId, row.Name, row.Total, Cause, NextTryAt: null));
    }

    private Task<List<LmsColumn>> Columns(AssignmentSeat seat) =>
        db.Set<LmsColumn>().Where(column => column.AssignmentId == seat.Id).ToListAsync();
}
