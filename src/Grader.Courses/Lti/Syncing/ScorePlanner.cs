using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>Turns news into deliveries: works out what each cell of the LMS's gradebook should hold, and marks those that differ.</summary>
internal sealed class ScorePlanner(CourseDb db, AssignmentTexts texts, Scores scores, Extensions extensions, IClock clock)
{
    private const int MostNews = 5000;

    /// <summary>Beyond so many students, it is quicker to count the whole class.</summary>
    private const int Few = 20;

    /// <summary>Someone with no work here may have handed in paper, which takes a while to be uploaded.</summary>
    private static readonly Duration PaperTime = Duration.FromDays(7);

    /// <summary>A score in the LMS would tell students what the assignment withholds.</summary>
    public static async Task<bool> IsWithheld(AssignmentSeat seat, Extensions extensions) =>
        seat.Assignment.Feedback == Feedback.None && !await extensions.KeysAreOut(seat);

    public async Task Plan(LmsTurn turn)
    {
        // The news is read before the scores, so what comes meanwhile is left for the next turn.
        var (now, course) = (clock.GetCurrentInstant(), turn.Course.Id);
        var news = await db.ScoreNews.AsNoTracking().Where(n => n.CourseId == course).OrderBy(n => n.Id).Take(MostNews).ToListAsync();
        foreach (var column in await db.Set<LmsColumn>().Where(column => column.CourseId == course).ToListAsync())
        {
            var own = news.FindAll(n => n.AssignmentId is null || n.AssignmentId == column.AssignmentId);
            var whom = own.Select(n => n.MemberId).ToHashSet();
            if (column.ReviewAt <= now || whom.Count > 0)
            {
                await turn.Hold();
                await Plan(
                    turn.Course,
                    column,
                    column.ReviewAt <= now || whom.Contains(null) || whom.Count > Few ? null : whom,
                    own.Exists(n => n.Again),
                    now
                );
                await db.SaveChangesAsync();
            }
        }

        foreach (var ids in news.Select(n => n.Id).Chunk(500))
        {
            await db.ScoreNews.Where(n => ids.Contains(n.Id)).ExecuteDeleteAsync();
        }
    }

    // The first answer gives the time, and one that was on time here, as under an extension, is never dated after the class's due time.
    private static Cell CellOf(AssignmentSeat seat, GradeRow row, Digest? first, Instant? extension, Instant now)
    {
        var (schedule, points) = (seat.Schedule, Math.Round(row.Total, 4));
        Instant? submitted =
            first is not { ReceivedAt: var at } ? null
            : first.Value.FromPaper || schedule.TimingAt(at, extension) == Timing.OnTime ? Instant.Min(at, schedule.DueAt(null) ?? at)
            : at;
        var isOver = schedule.TimingAt(first is null ? now - PaperTime : now, extension) == Timing.Closed;
        var isSettled = points > 0 || row.Overridden.Contains(true) || isOver && !row.NeedsReview;
        return row.Excused || !isSettled ? new Cell(null, row.Excused, null) : new Cell(points, false, submitted);
    }

    /// <param name="whom">Null for everyone.</param>
    private async Task Plan(Course course, LmsColumn column, HashSet<Guid?>? whom, bool again, Instant now)
    {
        var row = await db.Assignments.SingleAsync(a => a.Id == column.AssignmentId);
        var seat = new AssignmentSeat(course, Seat.OfTheService(course), row, texts.Read(row));
        var (dues, maximum) = (await extensions.All(seat), seat.Assignment.Problems.Sum(problem => problem.Points));
        if (whom is null)
        {
            var moments = dues.Values.Append(null).Select(due => seat.Schedule.ClosesAt(due) + Duration.FromMinutes(1)).ToList();
            column.ReviewAt = moments
                .Concat(moments.Select(moment => moment + PaperTime))
                .Append(await extensions.ReleasesAt(seat))
                .Where(moment => moment > now)
                .Min();
        }

        var students = await db
            .Members.AsNoTracking()
            .Where(m => m.CourseId == course.Id && m.LmsUser != null && (whom == null || whom.Contains(m.Id)))
            .ToListAsync();
        var work = whom is null ? await db.ReadDigests(row.Id, null) : [];
        foreach (var student in whom is null ? [] : students)
        {
            (await db.ReadDigests(row.Id, student)).ToList().ForEach(found => work.Add(found.Key, found.Value));
        }

        var wanted = new Dictionary<string, Cell?>();
        foreach (var (student, grade) in students.Zip(await scores.Rows(seat, students, work)))
        {
            var first = seat
                .Assignment.Problems.SelectMany(problem => work.GetValueOrDefault((student.Id, problem.Number)) ?? [])
                .Where(digest => digest.Marks.Length > 0)
                .Cast<Digest?>()
                .MinBy(digest => (!digest!.Value.FromPaper, digest.Value.ReceivedAt));
            wanted[student.LmsUser!] =
                student.Dropped || student.Role != Role.Student ? null
                : row.Stage != Stage.Published || maximum <= 0 ? Cell.Empty
                : CellOf(seat, grade, first, dues.GetValueOrDefault(student.Id), now);
        }

        var (users, isHeld) = (wanted.Keys.ToList(), !column.SendsWithheld && await IsWithheld(seat, extensions));
        var deliveries = await db.Set<Delivery>()
            .Where(d => d.ColumnId == column.Id && (whom == null || users.Contains(d.User)))
            .ToDictionaryAsync(d => d.User);
        foreach (var user in users.Union(deliveries.Keys))
        {
            // Someone whose match was undone may have been sent another's score, so that is cleared. An LMS takes nothing for one who has left.
            var (cell, delivery) = (wanted.GetValueOrDefault(user, Cell.Empty), deliveries.GetValueOrDefault(user));

            // While marks are withheld, as they are again during a make-up exam, a cell keeps a score that is still right, or is cleared.
            cell = isHeld && cell?.Points is not null && !(delivery is { Arrived: true } && cell == Cell.Of(delivery)) ? Cell.Empty : cell;
            if (cell is null)
            {
                delivery?.DueAt = null;
            }
            else if (delivery is not null || cell != Cell.Empty)
            {
                Want(delivery ?? db.Add(new Delivery { ColumnId = column.Id, User = user }).Entity, cell, maximum, again, now);
            }
        }
    }

    private static void Want(Delivery delivery, Cell cell, double maximum, bool again, Instant now)
    {
        var isSame = cell == Cell.Of(delivery) && (maximum == delivery.Maximum || cell.Points is null);
        if (!isSame || again && (cell != Cell.Empty || !delivery.Arrived) || delivery is { Arrived: false, DueAt: null })
        {
            (delivery.Points, delivery.Excused, delivery.SubmittedAt, delivery.Maximum) = (
                cell.Points,
                cell.Excused,
                cell.SubmittedAt,
                maximum
            );
            (delivery.Arrived, delivery.DueAt, delivery.Tries) = (false, now, 0);
        }
    }

    private sealed record Cell(double? Points, bool Excused, Instant? SubmittedAt)
    {
        public static Cell Empty { get; } = new(null, false, null);

        public static Cell Of(Delivery delivery) => new(delivery.Points, delivery.Excused, delivery.SubmittedAt);
    }
}
