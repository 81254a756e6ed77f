using System.Text.Json;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>One student's points on the problems that a regrade touches.</summary>
/// <param name="After">If no mark may fall.</param>
internal sealed record Move(string StudentId, string Name, double Before, double After, double AfterIfLowered);

/// <param name="Moves">Only the students whose points would change; null until the job is done.</param>
/// <param name="Current">False once the assignment has changed, as it has when this was applied.</param>
internal sealed record RegradePreview(JobView Job, string Summary, bool Current, bool OnlyLowers, List<Move>? Moves);

/// <summary>A regrade is two jobs: one finds who would move, and if the instructor agrees, another moves them.</summary>
internal sealed class Regrades(
    CourseDb db,
    JobQueue jobs,
    TemplateShelf shelf,
    VariantStore variants,
    Replayer replayer,
    Scores scores,
    ChangeLog log,
    Html html,
    IClock clock
)
{
    /// <returns>The job that makes the preview.</returns>
    public async Task<Guid> Propose(AssignmentSeat seat, RegradeRequest request)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        var amendment = Amendment.Of(seat, request, (await shelf.Catalogue(seat)).Require) with
        {
            AskedAt = clock.GetCurrentInstant().ToUnixTimeTicks(),
        };
        return (await jobs.Ask(seat, JobKind.PreviewRegrade, amendment, Secrets.New())).Id;
    }

    public async Task<RegradePreview> Preview(AssignmentSeat seat, Guid job)
    {
        var (view, amendment, output) = await Find(seat, job);
        return new RegradePreview(
            view,
            amendment.Summary,
            amendment.Revision == seat.Row.Revision,
            amendment.OnlyLowers,
            view.State == JobState.Done ? JsonSerializer.Deserialize<List<Move>>(output) : null
        );
    }

    /// <returns>The job that marks the answers again.</returns>
    public async Task<Guid> Apply(AssignmentSeat seat, Guid preview, bool mayLower, string? reason)
    {
        var (view, amendment, output) = await Find(seat, preview);
        var why = ChangeLog.Reason(reason);
        var cause =
            view.State != JobState.Done ? "The preview is not ready, or has failed."
            : amendment.Revision != seat.Row.Revision ? "The assignment has changed since this preview was made. Make another."
            : amendment.OnlyLowers && !mayLower ? "This can only lower scores, so you must allow that."
            : null;
        var moves = cause is null ? JsonSerializer.Deserialize<List<Move>>(output)! : throw Refusal.Conflict(cause);
        int Moving(int way) => moves.Count(move => Math.Sign((mayLower ? move.AfterIfLowered : move.After) - move.Before) == way);
        log.Add(
            seat,
            $"Regrade: {amendment.Summary} In the preview {Moving(1)} rose, and {(mayLower ? $"{Moving(-1)} fell" : "none was allowed to fall")}.",
            why,
            JsonSerializer.Serialize(new { seat.Row.Source, seat.Row.Templates })
        );

        // These are saved with the job's row, or not at all.
        amendment.ApplyTo(seat.Row, mayLower);
        return (await jobs.Ask(seat, JobKind.Regrade, "", $"{preview}")).Id;
    }

    /// <returns>The moves, as JSON.</returns>
    public async Task<byte[]> RunPreview(AssignmentSeat seat, Amendment amendment, JobProgress progress)
    {
        if (amendment.Revision != seat.Row.Revision)
        {
            throw Refusal.Conflict("The assignment has changed since this was asked for. Ask again.");
        }

        var (students, moves) = (await db.Students(seat.Course.Id).InOrder(), new List<Move>());
        var (kind, strict) = (Supposed(seat, amendment, mayLower: false), Supposed(seat, amendment, mayLower: true));
        List<int> touched = amendment.Remarked.Count > 0 ? amendment.Remarked : [amendment.Request.Problem!.Value];
        var altered = new HashSet<Guid>();
        progress.Total = students.Count;
        foreach (var student in students)
        {
            progress.Yield();
            double[] points = [0, 0, 0];
            foreach (var number in touched)
            {
                var history = await db.History(seat.Id, student, number);
                var remarks =
                    amendment.Remarked.Count > 0 ? replayer.Replay(kind, await Rekeyed(seat, kind, student, number, altered), history) : [];
                foreach (var (i, supposed) in new[] { seat, kind, strict }.Index())
                {
                    foreach (var remark in supposed == seat ? [] : remarks)
                    {
                        remark.Submission.RegradedJson = remark.Json(supposed.Row.Regrade(number));
                    }

                    points[i] += (await scores.Standing(supposed, student, number, history)).Points;
                }
            }

            var rounded = Array.ConvertAll(points, value => Math.Round(value, 6));
            moves.AddRange(
                rounded.Distinct().Count() > 1 ? [new(student.StudentId!, student.Name, rounded[0], rounded[1], rounded[2])] : []
            );
            progress.Done++;
        }

        if (altered.Count > 0)
        {
            progress.Notes.Add(
                $"This changes the wording or the figure that {altered.Count} of the students were shown. Make sure that they were not asked something else."
            );
        }

        return JsonSerializer.SerializeToUtf8Bytes(moves);
    }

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

    private string Shown(Variant variant)
    {
        var shown = Presentation.Of(variant, default);
        var questions = shown.Questions.SelectMany(question => question.Ask.Concat(question.Options.SelectMany(option => option)));
        return Block.PlainText([.. shown.StatementWithData, .. questions])
            + (shown.Sketch is null ? "" : html.Figure(shown.Sketch).Description);
    }

    private static AssignmentSeat Supposed(AssignmentSeat seat, Amendment amendment, bool mayLower)
    {
        var row = new AssignmentRow
        {
            Id = seat.Id,
            CourseId = seat.Course.Id,
            Source = seat.Row.Source,
            Templates = seat.Row.Templates,
            Secret = seat.Row.Secret,
            RegradesJson = seat.Row.RegradesJson,
        };
        amendment.ApplyTo(row, mayLower);
        return seat with { Row = row, Assignment = AssignmentTexts.Parse(row) };
    }

    /// <param name="altered">The students who would be shown something else are added to it.</param>
    private async Task<Variant> Rekeyed(AssignmentSeat seat, AssignmentSeat amended, Member student, int number, HashSet<Guid> altered)
    {
        var old = await variants.For(seat, student, seat.Problem(number));
        try
        {
            var template = amended.Problem(number).Template;
            var variant = Budget.For(template, () => Rekeying.Of(StoredVariant.Of(old, 0), template, amended.Assignment.Tolerance));
            Rekeying.RequireSameGivens(old, variant);
            altered.UnionWith(old.Template.Source != variant.Template.Source && Shown(old) != Shown(variant) ? [student.Id] : []);
            return variant;
        }
        catch (InputException error)
        {
            throw Refusal.Conflict($"The template does not suit the numbers of {ChangeLog.Named(student)}: {error.Message}");
        }
    }

    private async Task<(JobView View, Amendment Amendment, byte[]? Output)> Find(AssignmentSeat seat, Guid job)
    {
        seat.Require(Role.Instructor);
        var view = await jobs.View(job);
        var data =
            view.Kind == JobKind.PreviewRegrade && view.AssignmentId == seat.Id
                ? await db.JobData.AsNoTracking().SingleAsync(d => d.JobId == job)
                : throw Refusal.NotFound();
        return (view, JsonSerializer.Deserialize<Amendment>(data.Input)!, data.Output);
    }
}
