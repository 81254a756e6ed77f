using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <param name="Points">Null if the LMS is to show none.</param>
/// <param name="NextTryAt">Null if it is not being tried.</param>
internal sealed record MissingScore(string StudentId, string Name, double? Points, string Cause, DateTimeOffset? NextTryAt);

/// <param name="HasColumn">Whether the LMS has anywhere to put them.</param>
/// <param name="Withheld">Whether they are held back, as students may not see their marks yet.</param>
/// <param name="Counting">Whether there are changes that a worker has yet to look at.</param>
/// <param name="Notes">Why the LMS may show something else than a score that it has taken.</param>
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
internal sealed class LmsScores(CourseDb db, Extensions extensions, Scores scores, ChangeLog log)
{
    public async Task<PassbackView> View(AssignmentSeat seat)
    {
        var link = await db.LinkOf(seat, Role.Assistant);
        var columns = await Columns(seat);
        var ids = columns.ConvertAll(column => column.Id);
        var deliveries = (await db.Set<Delivery>().AsNoTracking().Where(d => ids.Contains(d.ColumnId)).ToListAsync()).ToLookup(d => d.User);
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).InOrder();
        var missing = new List<MissingScore>();
        foreach (var student in students)
        {
            if (deliveries[student.LmsUser ?? ""].FirstOrDefault(delivery => !delivery.Arrived) is { } delivery)
            {
                var next = delivery.DueAt is { } due ? Instant.Max(due, link.PausedUntil ?? due) : (Instant?)null;
                string[] causes = [Unheard(link), link.PauseCause, delivery.Cause];
                missing.Add(Missing(student, delivery.Points, causes.FirstOrDefault(cause => cause != "", "It is on its way."), next));
            }
        }

        var strangers = columns.Count == 0 ? [] : students.FindAll(student => student.LmsUser is null);
        var grades = strangers.Count == 0 ? [] : await scores.Rows(seat, strangers, await db.ReadDigests(seat.Id, null));
        missing.AddRange(
            from pair in strangers.Zip(grades)
            where pair.Second.Total > 0 && !pair.Second.Excused
            select Missing(pair.First, pair.Second.Total, "This student is not matched with anyone in the LMS.", null)
        );
        return new PassbackView(
            seat.Id,
            seat.Assignment.Title,
            columns.Count > 0,
            columns.Exists(column => !column.SendsWithheld) && await ScorePlanner.IsWithheld(seat, extensions),
            await db.ScoreNews.AnyAsync(news =>
                news.CourseId == seat.Course.Id && (news.AssignmentId == null || news.AssignmentId == seat.Id)
            ),
            students.Count(student =>
                deliveries[student.LmsUser ?? ""].ToList() is [{ Points: not null }, ..] own && own.TrueForAll(d => d.Arrived)
            ),
            missing,
            Moodle.Runs(link.Platform) ? MoodleNotes(seat) : []
        );

        MissingScore Missing(Member student, double? points, string cause, Instant? next) =>
            new(student.StudentId!, student.Name, points, cause, seat.Course.Local(next));
    }

    /// <param name="student">Null for the whole class.</param>
    /// <param name="evenWithheld">Whether, from now on, to send scores that students cannot see here yet.</param>
    public async Task SendAgain(AssignmentSeat seat, Member? student, bool evenWithheld)
    {
        var (link, columns) = (await db.LinkOf(seat, evenWithheld ? Role.Instructor : Role.Assistant), await Columns(seat));
        if (columns.Count == 0)
        {
            throw Refusal.Conflict("The LMS has no column for this assignment. Add the assignment there, and open its link once.");
        }

        if (evenWithheld)
        {
            columns.ForEach(column => column.SendsWithheld = true);
            log.Add(seat, "Let scores go to the LMS while marks are withheld here.");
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
        var points = seat.Assignment.Problems.Sum(problem => problem.Points);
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

    private static string Unheard(LmsCourse link) => link.Platform.Deployments.Length == 0 ? "An administrator has shut this LMS out." : "";

    private Task<List<LmsColumn>> Columns(AssignmentSeat seat) =>
        db.Set<LmsColumn>().Where(column => column.AssignmentId == seat.Id).ToListAsync();
}
