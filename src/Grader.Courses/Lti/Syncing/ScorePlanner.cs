using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Lti.Data;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>Turns news into deliveries: works out what each cell of the LMS's gradebook should hold, and marks those that differ.</summary>
internal sealed class ScorePlanner(CourseDb db, AssignmentTexts texts, Scores scores, DeadlineExtensions extensions, IClock clock)
{
    private const int MostNews = 5000;

    /// <summary>Beyond so many students, it is quicker to count the whole class.</summary>
    private const int FewStudents = 20;

    /// <summary>Someone with no work here may have answered on paper, which takes a while to be uploaded.</summary>
    private static readonly Duration PaperTime = Duration.FromDays(7);

    /// <summary>A score in the LMS would tell students what the assignment withholds.</summary>
    public static async Task<bool> IsWithheld(AssignmentSeat seat, DeadlineExtensions extensions) =>
        seat.Assignment.Feedback == Feedback.None && !await extensions.KeysAreOut(seat);

    public async Task Plan(LmsLease lease)
    {
        // The news is read before the scores, so what comes meanwhile is left for the next turn.
        var now = clock.GetCurrentInstant();
        var course = lease.Course.Id;
        var news = await db.ScoreNews.AsNoTracking().Where(n => n.CourseId == course).OrderBy(n => n.Id).Take(MostNews).ToListAsync();
        foreach (var column in await db.Set<LmsColumn>().Where(column => column.CourseId == course).ToListAsync())
        {
            var own = news.FindAll(n => n.AssignmentId is null || n.AssignmentId == column.AssignmentId);
            var affected = own.Select(n => n.MemberId).ToHashSet();
            var isReviewDue = column.ReviewAt <= now;
            if (!isReviewDue && affected.Count == 0)
            {
                continue;
            }

            var isForEveryone = isReviewDue || affected.Contains(null) || affected.Count > FewStudents;
            await lease.Hold();
            await PlanColumn(lease.Course, column, isForEveryone ? null : affected, again: own.Exists(n => n.Again), now);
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

    /// <summary>The answer that gives a student's work its time: the first from paper, or else the first online.</summary>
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

    /// <summary>Makes a delivery due, unless the LMS has this cell or it is on its way.</summary>
    private static void Want(ScoreDelivery delivery, Cell cell, double maximum, bool again, Instant now)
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

    private static double MaximumOf(AssignmentSeat seat) => seat.Assignment.Problems.Sum(problem => problem.Points);

    /// <param name="whom">The members' ids; null for everyone.</param>
    private async Task PlanColumn(Course course, LmsColumn column, HashSet<Guid?>? whom, bool again, Instant now)
    {
        var row = await db.Assignments.SingleAsync(a => a.Id == column.AssignmentId);
        var seat = new AssignmentSeat(course, Seat.OfTheService(course), row, texts.Read(row));
        var dues = await extensions.All(seat);
        if (whom is null)
        {
            column.ReviewAt = await NextReview(seat, dues.Values, now);
        }

        var wanted = await WantedCells(seat, whom, dues, now);
        var users = wanted.Keys.ToList();
        var isHeld = !column.SendsWithheld && await IsWithheld(seat, extensions);
        var deliveries = await db.Set<ScoreDelivery>()
            .Where(d => d.ColumnId == column.Id && (whom == null || users.Contains(d.User)))
            .ToDictionaryAsync(d => d.User);
        foreach (var user in users.Union(deliveries.Keys))
        {
            // Someone whose match was undone may have been sent another's score, so that is cleared.
            var cell = wanted.GetValueOrDefault(user, Cell.Empty);
            var delivery = deliveries.GetValueOrDefault(user);
            if (cell is null)
            {
                delivery?.DueAt = null;
                continue;
            }

            // While marks are withheld, as they are again during a make-up exam, a cell keeps a score that is still right, or is cleared.
            var isInLms = delivery is { Arrived: true } && cell == Cell.Of(delivery);
            if (isHeld && cell.Points is not null && !isInLms)
            {
                cell = Cell.Empty;
            }

            if (delivery is not null || cell != Cell.Empty)
            {
                delivery ??= db.Add(new ScoreDelivery { ColumnId = column.Id, User = user }).Entity;
                Want(delivery, cell, MaximumOf(seat), again, now);
            }
        }
    }

    /// <summary>The next time at which scores change by the clock alone.</summary>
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

    /// <summary>By the LMS's id for each person. The cell is null for one who is no student now, as an LMS takes nothing for those.</summary>
    private async Task<Dictionary<string, Cell?>> WantedCells(
        AssignmentSeat seat,
        HashSet<Guid?>? whom,
        Dictionary<Guid, Instant?> dues,
        Instant now
    )
    {
        var members = await db
            .Members.AsNoTracking()
            .Where(m => m.CourseId == seat.Course.Id && m.LmsUser != null && (whom == null || whom.Contains(m.Id)))
            .ToListAsync();
        var work = whom is null ? await db.ReadDigests(seat.Id, student: null) : await DigestsOf(seat, members);
        var grades = await scores.Rows(seat, members, work);
        var hasScores = seat.Row.Stage == Stage.Published && MaximumOf(seat) > 0;
        var wanted = new Dictionary<string, Cell?>();
        foreach (var (member, grade) in members.Zip(grades))
        {
            if (member.Dropped || member.Role != Role.Student)
            {
                wanted[member.LmsUser!] = null;
                continue;
            }

            var first = FirstAnswer(seat, member, work);
            wanted[member.LmsUser!] = hasScores ? CellOf(seat, grade, first, dues.GetValueOrDefault(member.Id), now) : Cell.Empty;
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
