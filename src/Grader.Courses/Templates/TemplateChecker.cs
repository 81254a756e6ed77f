using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Templates;

/// <summary>One variant of a template that is being edited, and its faults.</summary>
/// <param name="Problem">Null if no variant could be drawn.</param>
internal sealed record TemplatePreview(List<FaultView> Faults, ProblemView? Problem)
{
    /// <inheritdoc cref="CheckView.Warnings"/>
    public List<FaultView> Warnings { get; init; } = [];
}

/// <summary>Which text is to be checked. A job stores it as its input.</summary>
internal sealed record TemplateCheckInput(Guid Template, int Revision);

/// <summary>Checks an instructor's template, by drawing one variant while it is being typed and many when it is saved.</summary>
internal sealed class TemplateChecker(CourseDb db, ProblemViews problemViews, PreviewThrottle throttle, Typesetter typesetter)
{
    private const int VariantsPerCheck = 200;

    public async Task<TemplatePreview> Preview(Seat seat, string source, int seed)
    {
        seat.Require(Role.Instructor);
        try
        {
            return await throttle.Take(seat, () => DrawPreview(source, "template", seed));
        }
        catch (InputException error)
        {
            return new TemplatePreview(FaultViews(error.Faults), null);
        }
    }

    /// <summary>
    /// Checks a saved template and stores the result. If it passes, the drafts that use the template are given its new text.
    /// </summary>
    public async Task RunCheck(TemplateCheckInput order, JobProgress progress)
    {
        Task<TemplateRow?> Row() => db.Templates.FirstOrDefaultAsync(row => row.Id == order.Template && row.Revision == order.Revision);
        CheckView? check = null;

        // Saving fails if someone has changed the template or a draft meanwhile. The loop then tries again with the same result of
        // the check, or ends if that revision of the template is gone.
        while (await Row() is { } row)
        {
            check ??= Check(row, progress);
            row.Report = JsonSerializer.Serialize(check);
            row.Passed = check.Passed;
            if (check.Passed)
            {
                await UpdateDrafts(row);
            }

            if (await db.TrySave())
            {
                progress.Notes.AddRange(check.Faults.Select(fault => $"{new Place(row.Name, fault.Line)}: {fault.Cause}"));
                progress.Notes.AddRange(check.Warnings.Select(warning => $"{new Place(row.Name, warning.Line)}: warning: {warning.Cause}"));
                return;
            }
        }
    }

    private static List<FaultView> FaultViews(IEnumerable<Fault> faults) =>
        [.. faults.Select(fault => new FaultView(fault.Place.Line, fault.Cause)).Distinct().OrderBy(fault => fault.Line)];

    private static CheckView ViewOf(TemplateCheck check) =>
        new(
            Passed: check.Faults.Count == 0,
            FaultViews(check.Faults),
            check.Variants,
            check.Accepted,
            check.Variety.Possible,
            check.Examples,
            [.. check.Variety.Parts.Select(part => new SpreadView(part.Part, part.Keys, part.Copying))]
        )
        {
            Warnings = FaultViews(check.Warnings),
        };

    /// <exception cref="InputException">The template takes too much work. Any other fault is returned in the result.</exception>
    private TemplatePreview DrawPreview(string source, string name, int seed) =>
        WorkBudget.For(name, WorkBudget.Once, () => DrawUnbounded(source, name, seed));

    private TemplatePreview DrawUnbounded(string source, string name, int seed)
    {
        var faults = new List<Fault>();
        try
        {
            var template = Template.Parse(source, name, name);
            var check = TemplateCheck.Run(template, 1, typesetter);
            faults.AddRange(check.Faults);
            var problem = problemViews.Sample(template, seed, withSolution: true);
            return new TemplatePreview(FaultViews(faults), problem) { Warnings = FaultViews(check.Warnings) };
        }
        catch (InputException error)
        {
            return new TemplatePreview(FaultViews(faults.Count > 0 ? faults : error.Faults), null);
        }
    }

    private CheckView Check(TemplateRow row, JobProgress progress)
    {
        void AfterEachVariant()
        {
            progress.Yield();
            progress.Done++;
        }

        TemplateCheck CheckAll()
        {
            var template = Template.Parse(row.Source, row.Name, row.Name);
            return TemplateCheck.Run(template, VariantsPerCheck, typesetter, AfterEachVariant);
        }

        progress.Total = VariantsPerCheck;
        try
        {
            // A single preview must fit its own work budget too. Trying that first also rejects a far too costly template sooner.
            DrawPreview(row.Source, row.Name, seed: 1);
            return ViewOf(WorkBudget.For(row.Name, WorkBudget.Check, CheckAll));
        }
        catch (InputException error)
        {
            return CheckView.Inherited with { Passed = false, Faults = FaultViews(error.Faults) };
        }
    }

    private async Task UpdateDrafts(TemplateRow row)
    {
        var drafts = await db
            .Assignments.Where(a => a.CourseId == row.CourseId && a.Stage == Stage.Draft)
            .Where(a => !db.Submissions.Any(s => s.AssignmentId == a.Id))
            .ToListAsync();
        foreach (var draft in drafts)
        {
            var sources = JsonSerializer.Deserialize<Dictionary<string, string>>(draft.Templates)!;
            if (sources.TryGetValue(row.Name, out var source) && source != row.Source)
            {
                sources[row.Name] = row.Source;
                draft.Templates = JsonSerializer.Serialize(sources);
                draft.Revision++;
            }
        }
    }
}
