using Grader.Generation;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>What an instructor does to an assignment.</summary>
internal sealed class AssignmentEditor(CourseDb db, JobQueue jobs, VariantStore variants)
{
    public async Task<Guid> Create(Seat seat, string source)
    {
        seat.Require(Role.Instructor);
        var row = new AssignmentRow
        {
            CourseId = seat.Course.Id,
            Source = source,
            Templates = AssignmentTexts.TemplatesOf(AssignmentTexts.Parse(source)),
            Secret = ClassDrawer.NewSecret(),
        };
        db.Assignments.Add(row);
        await db.SaveChangesAsync();
        return row.Id;
    }

    /// <summary>Once it is published, whatever went into the students' variants and marks is fixed.</summary>
    public async Task Change(AssignmentSeat seat, string source)
    {
        seat.Require(Role.Instructor);
        var (before, isDraft) = (seat.Assignment, seat.Row.Stage == Stage.Draft);
        var after = AssignmentTexts.Parse(source, isDraft ? null : before);
        var sameProblems = after
            .Problems.Select(problem => problem.Reference)
            .SequenceEqual(before.Problems.Select(problem => problem.Reference));
        if (
            !isDraft
            && !(sameProblems && (after.Seed, after.Tolerance, after.DecimalMark) == (before.Seed, before.Tolerance, before.DecimalMark))
        )
        {
            throw Refusal.Conflict("The problems, seed, tolerance and decimal mark cannot change once the assignment is published.");
        }

        (seat.Row.Source, seat.Row.Templates, seat.Row.Revision) = (source, AssignmentTexts.TemplatesOf(after), seat.Row.Revision + 1);
        await db.SaveOrRefuse();
    }

    public async Task Delete(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        db.Remove(seat.Row.Stage == Stage.Draft ? seat.Row : throw Refusal.Conflict("Only a draft can be deleted."));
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

        return (await jobs.Ask(seat, JobKind.Publish, "", $"{seat.Id}")).Id;
    }

    /// <summary>The job that <see cref="Publish"/> asks for.</summary>
    public async Task RunPublish(AssignmentSeat seat, JobProgress progress)
    {
        var students = await db.Students(seat.Course.Id).Where(member => !member.Dropped).ToListAsync();
        progress.Total = students.Count;
        foreach (var batch in students.Chunk(20))
        {
            progress.Cancellation.ThrowIfCancellationRequested();
            await variants.For(seat, batch);
            progress.Done += batch.Length;
        }

        await db.Assignments.Where(row => row.Id == seat.Id).ExecuteUpdateAsync(row => row.SetProperty(r => r.Stage, Stage.Published));
    }
}
