using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Lti.Data;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>
/// Reads the notes that scores may have changed (<see cref="ScoreNews"/>), works out what each affected cell of the LMS's gradebook
/// should hold, and makes a <see cref="ScoreDelivery"/> due for each cell that differs.
/// </summary>
internal sealed class ScorePlanner(CourseDb db, AssignmentTexts texts, Scores scores, DeadlineExtensions extensions, IClock clock)
{
    private const int MostNewsPerRun = 5000;

    /// <summary>If more students than this are affected, it is quicker to work out the whole class's scores.</summary>
    private const int FewStudents = 20;

    /// <summary>
    /// How long after closing a zero is held back for a student with no answers. They may have answered on paper, which takes a
    /// while to be uploaded.
    /// </summary>
    private static readonly Duration PaperTime = Duration.FromDays(7);

    /// <summary>Whether the assignment withholds marks from students now. A score in the LMS would reveal them.</summary>
    public static async Task<bool> IsWithheld(AssignmentSeat seat, DeadlineExtensions extensions) =>
        seat.Assignment.Feedback == Feedback.None && !await extensions.KeysAreOut(seat);

    public async Task Plan(LmsLease lease)
    {
        // The news is read before the scores, so that news which arrives meanwhile is not deleted, and is handled by the next run.
        var now = clock.GetCurrentInstant();
        var course = lease.Course.Id;
        var news = await db.ScoreNews.AsNoTracking().Where(n => n.CourseId == course).OrderBy(n => n.Id).Take(MostNewsPerRun).ToListAsync();
        foreach (var column in await db.Set<LmsColumn>().Where(column => column.CourseId == course).ToListAsync())
        {
            var columnNews = news.FindAll(n => n.AssignmentId is null || n.AssignmentId == column.AssignmentId);
            var affected = columnNews.Select(n => n.MemberId).ToHashSet();
            var isReviewDue = column.ReviewAt <= now;
            if (!isReviewDue && affected.Count == 0)
            {
                continue;
            }

            var isForEveryone = isReviewDue || affected.Contains(null) || affected.Count > FewStudents;
            await lease.Hold();
            await PlanColumn(lease.Course, column, isForEveryone ? null : affected, again: columnNews.Exists(n => n.Again), now);
            await db.SaveChangesAsync();
        }

        foreach (var ids in news.Select(n => n.Id).Chunk(500))
        {
            await db.ScoreNews.Where(n => ids.Contains(n.Id)).ExecuteDeleteAsync();
        }
    }

    private static Cell CellOf(AssignmentSeat seat, GradeRow row, SubmissionDigest? first, Instant? extension, Instant now)
    {
        var points = Math.Round(row.Total, 4);

        // A student with no answers may have worked on paper, so their zero is final only when PaperTime has passed since closing.
        var isOver = seat.Schedule.TimingAt(first is null ? now - PaperTime : now, extension) == Timing.Closed;

        // A zero is sent only once it is final, or an instructor has set it.
        var isSettled = points > 0 || row.Overridden.Contains(true) || (isOver && !row.NeedsReview);
        if (row.Excused || !isSettled)
        {
            return new Cell(Points: null, row.Excused, SubmittedAt: null);
        }

        return new Cell(points, Excused: false, first is null ? null : SubmittedAt(seat.Schedule, first.Value, extension));
    }

    // An answer that was on time here, as under an extension, is never dated after the class's due time.
    private static Instant SubmittedAt(Schedule schedule, SubmissionDigest answer, Instant? extension)
    {
        var isOnTime = answer.FromPaper || schedule.TimingAt(answer.ReceivedAt, extension) == Timing.OnTime;
        var classDueAt = schedule.DueAt(extension: null);
        return isOnTime && classDueAt < answer.ReceivedAt ? classDueAt.Value : answer.ReceivedAt;
    }

    /// <summary>The answer whose time the LMS is given as the time of submission: the first from paper, or else the first online.</summary>
    private static SubmissionDigest? FirstAnswer(
        AssignmentSeat seat,
        CourseMember student,
        Dictionary<(Guid, int), List<SubmissionDigest>> work
    )
    {
        var submissions = seat.Assignment.Problems.SelectMany(problem => work.GetValueOrDefault((student.Id, problem.Number)) ?? []);
        var answers = submissions.Where(digest => digest.Marks.Length > 0).ToList();
        return answers.Count == 0 ? null : answers.MinBy(digest => (!digest.FromPaper, digest.ReceivedAt));
    }

    /// <summary>
    /// Makes a delivery due, unless the LMS already has this cell or it is on its way. With <paramref name="again"/>, it is sent
    /// even then, unless it is an empty cell that has arrived.
    /// </summary>
    private static void ScheduleDelivery(ScoreDelivery delivery, Cell cell, double maximum, bool again, Instant now)
    {
        var isSame = cell == Cell.Of(delivery) && (maximum == delivery.Maximum || cell.Points is null);
        var isResent = again && (cell != Cell.Empty || !delivery.Arrived);
        var wasGivenUp = !delivery.Arrived && delivery.DueAt is null;
        if (isSame && !isResent && !wasGivenUp)
        {
            return;
        }

        delivery.Points = cell.Points;
        delivery.Excused = cell.Excused;
        delivery.SubmittedAt = cell.SubmittedAt;
        delivery.Maximum = maximum;
        delivery.Arrived = false;
        delivery.DueAt = now;
        delivery.Tries = 0;
    }

    /// <param name="memberIds">The members whose cells are planned. Null for everyone.</param>
    private async Task PlanColumn(Course course, LmsColumn column, HashSet<Guid?>? memberIds, bool again, Instant now)
    {
        var row = await db.Assignments.SingleAsync(a => a.Id == column.AssignmentId);
        var seat = new AssignmentSeat(course, Seat.OfTheService(course), row, texts.Read(row));
        var extendedDueTimes = await extensions.All(seat);
        if (memberIds is null)
        {
            column.ReviewAt = await NextReview(seat, extendedDueTimes.Values, now);
        }

        var wanted = await WantedCells(seat, memberIds, extendedDueTimes, now);
        var users = wanted.Keys.ToList();
        var isHeld = !column.SendsWithheld && await IsWithheld(seat, extensions);
        var deliveries = await db.Set<ScoreDelivery>()
            .Where(d => d.ColumnId == column.Id && (memberIds == null || users.Contains(d.User)))
            .ToDictionaryAsync(d => d.User);
        foreach (var user in users.Union(deliveries.Keys))
        {
            // Someone whose match was undone may have been sent another student's score, so their cell is cleared.
            var cell = wanted.GetValueOrDefault(user, Cell.Empty);
            var delivery = deliveries.GetValueOrDefault(user);
            if (cell is null)
            {
                // The LMS accepts no score for staff or dropped students, so any pending delivery is cancelled.
                delivery?.DueAt = null;
                continue;
            }

            // While marks are withheld, no new score is sent. Marks can be withheld again after their release, as during a make-up
            // exam. A cell then keeps a score that is still right, and is otherwise cleared.
            var isInLms = delivery is { Arrived: true } && cell == Cell.Of(delivery);
            if (isHeld && cell.Points is not null && !isInLms)
            {
                cell = Cell.Empty;
            }

            if (delivery is not null || cell != Cell.Empty)
            {
                delivery ??= db.Add(new ScoreDelivery { ColumnId = column.Id, User = user }).Entity;
                ScheduleDelivery(delivery, cell, seat.Assignment.Points, again, now);
            }
        }
    }

    /// <summary>
    /// The next time at which cells can change without any news: when the keys are released, when the assignment closes for
    /// someone, or <see cref="PaperTime"/> after it closes.
    /// </summary>
    private async Task<Instant?> NextReview(AssignmentSeat seat, IEnumerable<Instant?> extensionDues, Instant now)
    {
        List<Instant?> moments = [await extensions.ReleasesAt(seat)];
        foreach (var extension in extensionDues.Append(null))
        {
            var closed = seat.Schedule.ClosesAt(extension) + Duration.FromMinutes(1);
            moments.Add(closed);
            moments.Add(closed + PaperTime);
        }

        return moments.Where(moment => moment > now).Min();
    }

    /// <summary>
    /// What each cell should hold, by the LMS's id for the person. The cell is null for staff and dropped students, because an LMS
    /// accepts no score for them.
    /// </summary>
    private async Task<Dictionary<string, Cell?>> WantedCells(
        AssignmentSeat seat,
        HashSet<Guid?>? memberIds,
        Dictionary<Guid, Instant?> extendedDueTimes,
        Instant now
    )
    {
        var members = await db
            .Members.AsNoTracking()
            .Where(m => m.CourseId == seat.Course.Id && m.LmsUser != null && (memberIds == null || memberIds.Contains(m.Id)))
            .ToListAsync();
        var work = memberIds is null ? await db.ReadDigests(seat.Id, student: null) : await DigestsOf(seat, members);
        var grades = await scores.Rows(seat, members, work);
        var hasScores = seat.Row.Stage == Stage.Published && seat.Assignment.Points > 0;
        var wanted = new Dictionary<string, Cell?>();
        foreach (var (member, grade) in members.Zip(grades))
        {
            if (member.Dropped || member.Role != Role.Student)
            {
                wanted[member.LmsUser!] = null;
                continue;
            }

            var first = FirstAnswer(seat, member, work);
            wanted[member.LmsUser!] = hasScores
                ? CellOf(seat, grade, first, extendedDueTimes.GetValueOrDefault(member.Id), now)
                : Cell.Empty;
        }

        return wanted;
    }

    private async Task<Dictionary<(Guid, int), List<SubmissionDigest>>> DigestsOf(AssignmentSeat seat, List<CourseMember> students)
    {
        var work = new Dictionary<(Guid, int), List<SubmissionDigest>>();
        foreach (var student in students)
        {
            foreach (var (studentAndProblem, digests) in await db.ReadDigests(seat.Id, student))
            {
                work.Add(studentAndProblem, digests);
            }
        }

        return work;
    }

    /// <summary>What one cell of the LMS's gradebook holds.</summary>
    private sealed record Cell(double? Points, bool Excused, Instant? SubmittedAt)
    {
        public static Cell Empty { get; } = new(null, false, null);

        public static Cell Of(ScoreDelivery delivery) => new(delivery.Points, delivery.Excused, delivery.SubmittedAt);
    }
}
