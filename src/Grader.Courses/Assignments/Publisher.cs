using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Generation.Handouts;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>What publishing a draft now would mean.</summary>
/// <param name="OpensAt">Null if students would see it at once.</param>
/// <param name="Timing">Whether an answer given now would be on time, late or refused.</param>
/// <param name="ReleasesAt">When the keys would be released. Null if they never would be.</param>
/// <param name="RunningExtensions">How many extensions, granted before the assignment was unpublished, are still running.</param>
internal sealed record PublishEffects(
    int Students,
    DateTimeOffset? OpensAt,
    DateTimeOffset? DueAt,
    Timing Timing,
    DateTimeOffset? ReleasesAt,
    bool ReleasesAtOnce,
    int RunningExtensions
);

/// <summary>Shows an assignment to the class, and takes it back while no one has started.</summary>
internal sealed class Publisher(
    CourseDb db,
    JobQueue jobs,
    VariantStore variants,
    DeadlineExtensions extensions,
    ChangeLog log,
    IClock clock
)
{
    public async Task<PublishEffects> EffectsOfPublishing(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        var now = clock.GetCurrentInstant();
        var schedule = seat.Schedule;
        var releasesAt = await extensions.ReleasesAt(seat);
        var running = await extensions.Running(seat);
        var students = await db.Students(seat.Course.Id).CountAsync(student => !student.Dropped);
        return new PublishEffects(
            students,
            OpensAt: schedule.HasOpened(now) ? null : seat.Course.Local(schedule.OpensAt),
            DueAt: seat.Course.Local(schedule.DueAt(extension: null)),
            Timing: schedule.TimingAt(now, extension: null),
            ReleasesAt: seat.Course.Local(releasesAt),
            ReleasesAtOnce: now >= releasesAt,
            RunningExtensions: running.Count
        );
    }

    /// <returns>The job that draws the variants. Asking again gives the same one.</returns>
    public async Task<Guid> Publish(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        if (seat.Row.Stage == Stage.Draft)
        {
            // These changes are saved together with the job's row, or not at all.
            await DropEarlierVariants(seat);
            log.Record(seat, Describe(await EffectsOfPublishing(seat)));
            seat.Row.Stage = Stage.Publishing;
            seat.Row.Revision++;
        }

        var job = await jobs.Ask(seat, JobKind.Publish, input: "", identity: $"{seat.Id} {seat.Row.Revision}");
        return job.Id;
    }

    /// <summary>Does the work of the job that <see cref="Publish"/> asks for: draws every student's variants, then publishes.</summary>
    public async Task Run(AssignmentSeat seat, JobProgress progress)
    {
        if (seat.Row.Stage == Stage.Draft)
        {
            throw Refusal.Conflict("The assignment is a draft again. Publish it from its page.");
        }

        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).ToListAsync();
        var publishing = db.Assignments.Where(row => row.Id == seat.Id && row.Stage == Stage.Publishing);
        progress.Total = students.Count;
        try
        {
            foreach (var batch in students.Chunk(20))
            {
                progress.Yield();
                await variants.For(seat, batch);
                progress.Done += batch.Length;
            }
        }
        catch (InputException) when (seat.Row.Stage == Stage.Publishing)
        {
            // A retry would fail in the same way. No student has seen the assignment, so it becomes a draft again, whose problems
            // can be changed.
            await publishing.ExecuteUpdateAsync(row => row.SetProperty(r => r.Stage, Stage.Draft));
            throw;
        }

        await publishing.ExecuteUpdateAsync(row => row.SetProperty(r => r.Stage, Stage.Published));
        db.NoteScores(seat, student: null);
        await db.SaveChangesAsync();
    }

    /// <summary>Why the assignment cannot become a draft again; null if it can.</summary>
    public async Task<string?> ObstacleToUnpublishing(AssignmentSeat seat)
    {
        if (seat.Row.Stage != Stage.Published)
        {
            return "The assignment is not published.";
        }

        if (await db.HasWork(seat.Id))
        {
            return "Work has been submitted, so the assignment cannot be unpublished. To hide it, give it a later opening time.";
        }

        var hasOverrides = await db.Adjustments.AnyAsync(a => a.AssignmentId == seat.Id && a.Problem != Adjustment.Excusal);
        if (hasOverrides || seat.Row.Regrades.Count > 0)
        {
            return "The assignment has been regraded, or a score has been overridden, so it cannot be unpublished.";
        }

        return null;
    }

    /// <summary>
    /// Makes the assignment a draft again. If it is later published with the same problems, each student gets the same numbers,
    /// unless the keys had been released and the assignment has no seed of its own.
    /// </summary>
    public async Task Unpublish(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        if (await ObstacleToUnpublishing(seat) is { } obstacle)
        {
            throw Refusal.Conflict(obstacle);
        }

        var what = "Unpublished the assignment.";
        if (seat.Assignment.Seed is null && await extensions.KeysHaveBeenOut(seat))
        {
            seat.Row.Secret = ClassDrawer.NewSecret();
            what += " Its keys had been released, so every student gets new numbers.";
        }

        seat.Row.Stage = Stage.Draft;
        seat.Row.KeysHeldUntil = null;
        seat.Row.KeysWereOut = false;
        seat.Row.Revision++;
        log.RecordAndNoteScores(seat, what);
        await db.SaveOrRefuse();
    }

    private static string Describe(PublishEffects effects)
    {
        var lines = new List<string> { $"Published the assignment to {Wording.Count(effects.Students, "student")}." };
        if (effects.DueAt is { } due)
        {
            lines.Add($"It is due on {Wording.Time(due)}.");
        }

        if (effects.ReleasesAtOnce)
        {
            lines.Add("That time had passed, so this released the keys.");
        }

        return string.Join(' ', lines);
    }

    // A draft's stored variants date from before it was unpublished, or failed to publish, and its problems may have changed since.
    // But if an answer arrived just as it was unpublished, its problems could not be changed, and the variants must be kept.
    private async Task DropEarlierVariants(AssignmentSeat seat)
    {
        if (!await db.HasWork(seat.Id))
        {
            db.RemoveRange(await db.Variants.Where(variant => variant.AssignmentId == seat.Id).ToListAsync());
        }
    }
}
