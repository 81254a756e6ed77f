using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>Finds what an edit to a published assignment would do to its students, each as a sentence.</summary>
internal sealed class EditEffects(CourseDb db, Extensions extensions, IClock clock)
{
    /// <summary>What cannot be undone, or moves scores.</summary>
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

        if (wereOut && changed.Schedule.TimingAt(clock.GetCurrentInstant(), null) != Timing.Closed)
        {
            effects.Add("This lets students answer again, although they have been shown their keys.");
        }

        var moved = await CountWithOtherCredit(seat, changed);
        if (moved > 0)
        {
            effects.Add($"This changes the credit for work that {moved} student{(moved == 1 ? " has" : "s have")} already handed in.");
        }

        return effects;
    }

    /// <summary>What changes who can see or answer it, and for how long.</summary>
    public List<string> OnAccess(AssignmentSeat seat, Assignment after)
    {
        var now = clock.GetCurrentInstant();
        var before = seat.Schedule;
        var changed = new Schedule(after, seat.Course.Zone);
        var effects = new List<string>();
        if (seat.Row.Stage != Stage.Published || !before.HasOpened(now) && !changed.HasOpened(now))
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

        var isOpen = before.TimingAt(now, null) != Timing.Closed;
        if (isOpen && changed.TimingAt(now, null) == Timing.Closed)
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
        if (after.DueAt(null) is { } due && !(due >= before.DueAt(null)))
        {
            yield return $"This gives students less time: the assignment will be due on {Wording.Time(course.Local(due))}.";
        }
        else if (after.ClosesAt(null) is { } closes && closes < before.ClosesAt(null))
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
        return submissions
            .Where(s => before.Credit(s, dues.GetValueOrDefault(s.MemberId)) != after.Credit(s, dues.GetValueOrDefault(s.MemberId)))
            .DistinctBy(s => s.MemberId)
            .Count();
    }
}
