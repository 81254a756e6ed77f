using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Templates;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Corrections;

/// <summary>What a regrade would do, as it is shown before it is applied.</summary>
/// <param name="Moves">Only the students whose points would change; null until the job is done.</param>
/// <param name="Current">False once the assignment has changed. Applying this regrade is one such change.</param>
internal sealed record RegradePreview(JobView Job, string Summary, bool Current, bool OnlyLowers, List<Move>? Moves);

/// <summary>A regrade is two jobs. The first finds whose points would change. If the instructor agrees, the second changes them.</summary>
internal sealed class Regrades(
    CourseDb db,
    JobQueue jobs,
    CourseTemplates courseTemplates,
    SubmissionReplayer replayer,
    ChangeLog log,
    IClock clock
)
{
    /// <returns>The job that makes the preview.</returns>
    public async Task<Guid> Propose(AssignmentSeat seat, RegradeRequest request)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        var catalogue = await courseTemplates.Catalogue(seat);
        var plan = new RegradePlanner(seat, request, catalogue).Build();
        plan = plan with { AskedAt = clock.GetCurrentInstant().ToUnixTimeTicks() };
        var job = await jobs.Ask(seat, JobKind.PreviewRegrade, plan, identity: Secrets.New());
        return job.Id;
    }

    public async Task<RegradePreview> Preview(AssignmentSeat seat, Guid job)
    {
        var proposal = await Find(seat, job);
        return new RegradePreview(
            proposal.Job,
            proposal.Plan.Summary,
            Current: proposal.Plan.Revision == seat.Row.Revision,
            proposal.Plan.OnlyLowers,
            proposal.Moves
        );
    }

    /// <returns>The job that marks the answers again.</returns>
    public async Task<Guid> Apply(AssignmentSeat seat, Guid preview, bool mayLower, string? reason)
    {
        var proposal = await Find(seat, preview);
        var plan = proposal.Plan;
        var why = ChangeLog.Reason(reason);
        if (proposal.Moves is null)
        {
            throw Refusal.Conflict("The preview is not ready, or has failed.");
        }

        if (plan.Revision != seat.Row.Revision)
        {
            throw Refusal.Conflict("The assignment has changed since this preview was made. Make another.");
        }

        if (plan.OnlyLowers && !mayLower)
        {
            throw Refusal.Conflict("This can only lower scores, so you must allow that.");
        }

        // jobs.Ask saves the log entry and the changed assignment in the same transaction as the new job.
        var replaced = JsonSerializer.Serialize(new { seat.Row.Source, seat.Row.Templates });
        log.RecordAndNoteScores(seat, $"Regrade: {plan.Summary} {Describe(proposal.Moves, mayLower)}", why, replaced);
        plan.ApplyTo(seat.Row, mayLower);
        var job = await jobs.Ask(seat, JobKind.Regrade, input: "", identity: $"{preview}");
        return job.Id;
    }

    /// <summary>The job that <see cref="Apply"/> asks for.</summary>
    public async Task Run(AssignmentSeat seat, JobProgress progress)
    {
        var students = await db.Students(seat.Course.Id).AsNoTracking().ToListAsync();
        progress.Total = students.Count;
        foreach (var student in students)
        {
            progress.Yield();
            await replayer.CatchUp(seat, student);
            progress.Done++;
        }
    }

    private static string Describe(List<Move> moves, bool mayLower)
    {
        var changes = moves.ConvertAll(move => (mayLower ? move.AfterIfLowered : move.After) - move.Before);
        var rose = changes.Count(change => change > 0);
        var fell = changes.Count(change => change < 0);
        return mayLower ? $"In the preview {rose} rose, and {fell} fell." : $"In the preview {rose} rose, and none was allowed to fall.";
    }

    private async Task<Proposal> Find(AssignmentSeat seat, Guid jobId)
    {
        seat.Require(Role.Instructor);
        var job = await jobs.View(jobId);
        if (job.Kind != JobKind.PreviewRegrade || job.AssignmentId != seat.Id)
        {
            throw Refusal.NotFound();
        }

        var data = await db.JobData.AsNoTracking().SingleAsync(d => d.JobId == jobId);
        var plan = JsonSerializer.Deserialize<RegradePlan>(data.Input)!;
        var moves = job.State == JobState.Done ? JsonSerializer.Deserialize<List<Move>>(data.Output) : null;
        return new Proposal(job, plan, moves);
    }

    /// <param name="Moves">Null until the job is done.</param>
    private sealed record Proposal(JobView Job, RegradePlan Plan, List<Move>? Moves);
}
