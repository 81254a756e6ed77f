using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>Finds what an edit to a published assignment would do to its students, each as a sentence.</summary>
internal sealed class EditEffects(CourseDb db, DeadlineExtensions extensions, IClock clock)
{
    /// <summary>Lists the effects that cannot be undone, or that change scores.</summary>
    public async Task<List<string>> OnKeysAndScores(AssignmentSeat seat, Assignment after)
    {
        var effects = new List<string>();
        if (seat.Row.Stage != Stage.Published)
        {
            return effects;
        }

        var changed = seat with { Assignment = after };
        var wereOut = await extensions.KeysAreOut(seat);
        if (!wereOut && await extensions.KeysAreOut(changed))
        {
            effects.Add("This releases the keys to every student at once.");
        }

        if (wereOut && changed.Schedule.TimingAt(clock.GetCurrentInstant(), extension: null) != Timing.Closed)
        {
            effects.Add("This lets students answer again, although they have been shown their keys.");
        }

        var moved = await CountWithOtherCredit(seat, changed);
        if (moved > 0)
        {
            effects.Add(
                moved == 1
                    ? "This changes the credit for work that 1 student has already submitted."
                    : $"This changes the credit for work that {moved} students have already submitted."
            );
        }

        return effects;
    }

    /// <summary>Lists the effects on who can see or answer the assignment, and for how long.</summary>
    public List<string> OnAccess(AssignmentSeat seat, Assignment after)
    {
        var now = clock.GetCurrentInstant();
        var before = seat.Schedule;
        var changed = new Schedule(after, seat.Course.Zone);
        var effects = new List<string>();
        var staysHidden = !before.HasOpened(now) && !changed.HasOpened(now);
        if (seat.Row.Stage != Stage.Published || staysHidden)
        {
            return effects;
        }

        if (!before.HasOpened(now))
        {
            effects.Add("This shows the assignment to students at once.");
        }

        if (!changed.HasOpened(now))
        {
            effects.Add("This hides the assignment from students until its new opening time.");
        }

        var isOpen = before.TimingAt(now, extension: null) != Timing.Closed;
        if (isOpen && changed.TimingAt(now, extension: null) == Timing.Closed)
        {
            effects.Add("This closes the assignment at once for every student who has no extension.");
        }
        else if (isOpen)
        {
            effects.AddRange(OnTimeLeft(seat.Course, before, changed));
        }

        if (isOpen && HasFewerAttempts(seat.Assignment, after))
        {
            effects.Add("This takes attempts away from students who may be counting on them.");
        }

        return effects;
    }

    private static IEnumerable<string> OnTimeLeft(Course course, Schedule before, Schedule after)
    {
        var wasDue = before.DueAt(extension: null);
        if (after.DueAt(extension: null) is { } due && (wasDue is null || due < wasDue))
        {
            yield return $"This gives students less time: the assignment will be due on {Wording.Time(course.Local(due))}.";
        }
        else if (after.ClosesAt(extension: null) is { } closes && closes < before.ClosesAt(extension: null))
        {
            yield return $"This gives students less time: late work will be taken only until {Wording.Time(course.Local(closes))}.";
        }
    }

    private static bool HasFewerAttempts(Assignment before, Assignment after)
    {
        static int Limit(Assignment assignment, Problem problem, string part) =>
            assignment.AttemptsAt(problem.Template, part) ?? int.MaxValue;
        return before.Problems.Any(problem =>
            problem.Template.PartNames.Any(part => Limit(after, problem, part) < Limit(before, problem, part))
        );
    }

    private async Task<int> CountWithOtherCredit(AssignmentSeat seat, AssignmentSeat changed)
    {
        var dues = await extensions.All(seat);
        var submissions = await db.Submissions.AsNoTracking().Where(s => s.AssignmentId == seat.Id).ToListAsync();
        var before = seat.Schedule;
        var after = changed.Schedule;
        bool CreditChanges(Submission submission)
        {
            var extension = dues.GetValueOrDefault(submission.MemberId);
            return before.Credit(submission, extension) != after.Credit(submission, extension);
        }

        return submissions.Where(CreditChanges).DistinctBy(submission => submission.MemberId).Count();
    }
}
