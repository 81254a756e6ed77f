using System.Text.Json;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <param name="Line">Counted from 1; 0 stands for the template as a whole.</param>
internal sealed record FaultView(int Line, string Cause);

/// <param name="Keys">Their range, or how often each option is right.</param>
internal sealed record SpreadView(string Part, string Keys, double? Copying);

/// <summary>What <c>grader check</c> reports.</summary>
internal sealed record CheckView(
    bool Passed,
    List<FaultView> Faults,
    int Variants,
    double? Accepted,
    double Possible,
    int Examples,
    List<SpreadView> Parts
)
{
    /// <summary>What may mislead a student. The template passes all the same.</summary>
    public List<FaultView> Warnings { get; init; } = [];

    /// <summary>For a template that came with a copied assignment, and so has been checked where it was written.</summary>
    public static CheckView Inherited { get; } = new(true, [], 0, null, 0, 0, []);
}

/// <param name="Problem">Null if no variant could be drawn.</param>
internal sealed record TemplatePreview(List<FaultView> Faults, ProblemView? Problem)
{
    /// <inheritdoc cref="CheckView.Warnings"/>
    public List<FaultView> Warnings { get; init; } = [];
}

internal sealed record CheckOrder(Guid Template, int Revision);

/// <summary>Tries an instructor's template: one variant as it is typed, and many when it is saved.</summary>
internal sealed class TemplateTrials(CourseDb db, Workbook workbook, Turns turns, Typesetter typesetter)
{
    private const int Variants = 200;

    public async Task<TemplatePreview> Preview(Seat seat, string source, int seed)
    {
        seat.Require(Role.Instructor);
        try
        {
            return await turns.Take(seat, () => Try(source, "template", seed));
        }
        catch (InputException error)
        {
            return new TemplatePreview(Views(error.Faults), null);
        }
    }

    /// <summary>Drafts that use the template take its new text once that has passed.</summary>
    public async Task RunCheck(CheckOrder order, JobProgress progress)
    {
        Task<TemplateRow?> Row() => db.Templates.FirstOrDefaultAsync(row => row.Id == order.Template && row.Revision == order.Revision);
        CheckView? check = null;
        while (await Row() is { } row)
        {
            check ??= Check(row, progress);
            (row.Report, row.Passed) = (JsonSerializer.Serialize(check), check.Passed);
            foreach (
                var draft in await db
                    .Assignments.Where(a => check.Passed && a.CourseId == row.CourseId && a.Stage == Stage.Draft)
                    .Where(a => !db.Submissions.Any(s => s.AssignmentId == a.Id))
                    .ToListAsync()
            )
            {
                var sources = JsonSerializer.Deserialize<Dictionary<string, string>>(draft.Templates)!;
                if (sources.GetValueOrDefault(row.Name, row.Source) != row.Source)
                {
                    sources[row.Name] = row.Source;
                    (draft.Templates, draft.Revision) = (JsonSerializer.Serialize(sources), draft.Revision + 1);
                }
            }

            if (await db.TrySave())
            {
                progress.Notes.AddRange(check.Faults.Select(fault => $"{new Place(row.Name, fault.Line)}: {fault.Cause}"));
                progress.Notes.AddRange(check.Warnings.Select(warning => $"{new Place(row.Name, warning.Line)}: warning: {warning.Cause}"));
                return;
            }
        }
    }

    private static List<FaultView> Views(IEnumerable<Fault> faults) =>
        [.. faults.Select(fault => new FaultView(fault.Place.Line, fault.Cause)).Distinct().OrderBy(fault => fault.Line)];

    /// <exception cref="InputException">It takes too much work. Its other faults are in the result.</exception>
    private TemplatePreview Try(string source, string name, int seed) => Budget.For(name, Budget.Once, () =>
        {
            var faults = new List<Fault>();
            try
            {
                var template = Template.Parse(source, name, name);
                var check = TemplateCheck.Run(template, 1, typesetter);
                faults.AddRange(check.Faults);
                return new TemplatePreview(Views(faults), workbook.Sample(template, seed, withSolution: true))
                {
                    Warnings = Views(check.Warnings),
                };
            }
            catch (InputException error)
            {
                return new TemplatePreview(Views(faults.Count > 0 ? faults : error.Faults), null);
            }
        });

    private CheckView Check(TemplateRow row, JobProgress progress)
    {
        progress.Total = Variants;
        try
        {
            // One page of it must be affordable too, and a template that is hopeless is found out sooner so.
            Try(row.Source, row.Name, seed: 1);
            var check = Budget.For(row.Name, Budget.Check, () =>
                TemplateCheck.Run(Template.Parse(row.Source, row.Name, row.Name), Variants, typesetter, () =>
                {
                    progress.Yield();
                    progress.Done++;
                })
            );
            return new CheckView(
                check.Faults.Count == 0,
                Views(check.Faults),
                check.Variants,
                check.Accepted,
                check.Variety.Possible,
                check.Examples,
                [.. check.Variety.Parts.Select(part => new SpreadView(part.Part, part.Keys, part.Copying))]
            )
            {
                Warnings = Views(check.Warnings),
            };
        }
        catch (InputException error)
        {
            return CheckView.Inherited with { Passed = false, Faults = Views(error.Faults) };
        }
    }
}
