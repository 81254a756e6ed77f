using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>What an instructor does to an assignment.</summary>
internal sealed class AssignmentEditor(
    CourseDb db,
    JobQueue jobs,
    VariantStore variants,
    Extensions extensions,
    TemplateShelf shelf,
    ChangeLog log,
    IClock clock
)
{
    public async Task<Guid> Create(Seat seat, string source)
    {
        var id = Add(seat, source, await shelf.Catalogue(seat));
        await db.SaveChangesAsync();
        return id;
    }

    /// <summary>Makes a draft. The caller saves.</summary>
    public Guid Add(Seat seat, string source, Catalogue catalogue, Guid? copyOf = null)
    {
        seat.Require(Role.Instructor);
        var row = new AssignmentRow
        {
            CourseId = seat.Course.Id,
            Source = source,
            Templates = AssignmentTexts.TemplatesOf(AssignmentTexts.Parse(source, catalogue)),
            Secret = ClassDrawer.NewSecret(),
            CopyOf = copyOf,
        };
        return db.Add(row).Entity.Id;
    }

    /// <summary>Once it is published, whatever went into the students' variants and marks is fixed.</summary>
    /// <param name="careful">Whether to refuse a change that has a <see cref="Consequence"/>.</param>
    public async Task Change(AssignmentSeat seat, string source, bool careful)
    {
        seat.Require(Role.Instructor);
        var (before, isDraft) = (seat.Assignment, seat.Row.Stage == Stage.Draft);
        var after = AssignmentTexts.Parse(source, await shelf.Catalogue(seat), before, isFixed: !isDraft);
        var sameProblems = after
            .Problems.Select(problem => problem.Reference)
            .SequenceEqual(before.Problems.Select(problem => problem.Reference));
        if (
            !isDraft
            && !(sameProblems && (after.Seed, after.Tolerance, after.DecimalMark) == (before.Seed, before.Tolerance, before.DecimalMark))
        )
        {
            throw Refusal.Conflict(
                "The problems, seed, tolerance and decimal mark cannot change once the assignment is published. A regrade can change a tolerance or correct a template."
            );
        }

        var sameCredit = after.Credit.OrderBy(share => share.Key).SequenceEqual(before.Credit.OrderBy(share => share.Key));
        if (!isDraft && !(sameCredit && after.Feedback == Feedback.None == (before.Feedback == Feedback.None)))
        {
            throw Refusal.Conflict(
                "The credit for mistakes, and whether marks are withheld, cannot change once the assignment is published."
            );
        }

        var consequence = await Consequence(seat, after);
        if (careful && consequence is not null)
        {
            throw new Refusal(Refusal.Unconfirmed, $"{consequence} Nothing was saved: confirm it if you mean it.");
        }

        if (seat.Row.Stage == Stage.Published && source != seat.Row.Source)
        {
            var reweighed = before
                .Problems.Zip(after.Problems)
                .Where(pair => pair.First.Points != pair.Second.Points)
                .ToDictionary(pair => pair.First.Number);
            var points = reweighed.Values.Select(pair =>
                FormattableString.Invariant($" Problem {pair.First.Number} is worth {pair.Second.Points} points, not {pair.First.Points}.")
            );
            log.Add(seat, $"Edited the published assignment.{string.Concat(points)} {consequence}".TrimEnd(), replaced: seat.Row.Source);

            // An override keeps its share of the problem, as every other score does.
            foreach (
                var set in await db.Adjustments.Where(a => a.AssignmentId == seat.Id && reweighed.Keys.Contains(a.Problem)).ToListAsync()
            )
            {
                set.Points = reweighed[set.Problem] is ({ Points: > 0 } was, var now) ? set.Points * now.Points / was.Points : 0;
            }
        }

        (seat.Row.Source, seat.Row.Templates, seat.Row.Revision) = (source, AssignmentTexts.TemplatesOf(after), seat.Row.Revision + 1);
        await db.SaveOrRefuse();
    }

    public async Task Delete(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        db.Remove(seat.Row.Stage == Stage.Draft ? seat.Row : throw Refusal.Conflict("Only a draft can be deleted."));

        // A draft has a job if publishing it failed.
        db.RemoveRange(await db.Jobs.Where(job => job.AssignmentId == seat.Id).ToListAsync());
        await db.SaveOrRefuse();
    }

    /// <returns>The job that draws the variants. Asking again gives the same one.</returns>
    public async Task<Guid> Publish(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        if (seat.Row.Stage == Stage.Draft)
        {
            // This is saved with the job's row, or not at all.
            (seat.Row.Stage, seat.Row.Revision) = (Stage.Publishing, seat.Row.Revision + 1);
        }

        return (await jobs.Ask(seat, JobKind.Publish, "", $"{seat.Id} {seat.Row.Revision}")).Id;
    }

    /// <summary>The job that <see cref="Publish"/> asks for.</summary>
    public async Task RunPublish(AssignmentSeat seat, JobProgress progress)
    {
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).ToListAsync();
        progress.Total =
            seat.Row.Stage != Stage.Draft
                ? students.Count
                : throw Refusal.Conflict("The assignment is a draft again. Publish it from its page.");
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
            // Trying again would fail the same way, and no student has seen it, so its problems can be changed.
            await db.Variants.Where(variant => variant.AssignmentId == seat.Id).ExecuteDeleteAsync();
            await db.Assignments.Where(row => row.Id == seat.Id).ExecuteUpdateAsync(row => row.SetProperty(r => r.Stage, Stage.Draft));
            throw;
        }

        await db.Assignments.Where(row => row.Id == seat.Id).ExecuteUpdateAsync(row => row.SetProperty(r => r.Stage, Stage.Published));
        db.NoteScores(seat, null);
        await db.SaveChangesAsync();
    }

    /// <summary>What a change to a published assignment would do that cannot be undone, or that moves scores; null if nothing.</summary>
    private async Task<string?> Consequence(AssignmentSeat seat, Assignment after)
    {
        var (changed, now) = (seat with { Assignment = after }, clock.GetCurrentInstant());
        if (seat.Row.Stage != Stage.Published)
        {
            return null;
        }

        var (wereOut, wouldBeOut) = (await extensions.KeysAreOut(seat), await extensions.KeysAreOut(changed));
        var (dues, submissions) = (
            await extensions.All(seat),
            await db.Submissions.AsNoTracking().Where(s => s.AssignmentId == seat.Id).ToListAsync()
        );
        var moved = submissions
            .Where(s =>
                seat.Schedule.Credit(s, dues.GetValueOrDefault(s.MemberId))
                != changed.Schedule.Credit(s, dues.GetValueOrDefault(s.MemberId))
            )
            .DistinctBy(s => s.MemberId)
            .Count();
        return wouldBeOut && !wereOut ? "This releases the keys to every student at once."
            : wereOut && changed.Schedule.TimingAt(now, null) != Timing.Closed
                ? "This lets students answer again, although they have been shown their keys."
            : moved > 0 ? $"This changes the credit for work that {moved} student{(moved == 1 ? " has" : "s have")} already handed in."
            : null;
    }
}
