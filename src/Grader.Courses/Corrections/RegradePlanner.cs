using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Templates;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Readers;
using Grader.Problems.Steps.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Courses.Corrections;

/// <summary>Checks a request for a regrade, and works out the texts that the assignment would have.</summary>
internal sealed class RegradePlanner(AssignmentSeat seat, RegradeRequest request, TemplateCatalogue catalogue)
{
    private const int LongestTolerance = 40;

    private RegradePlan Unchanged => new(seat.Row.Revision, "", seat.Row.Source, seat.Row.Templates, [], request);

    private List<int> AllProblems => [.. seat.Assignment.Problems.Select(problem => problem.Number)];

    public RegradePlan Build()
    {
        var problem = RequestedProblem();
        RequirePartOf(problem);
        var tolerance = request.Tolerance is null ? null : Refusal.RequireOneLine(request.Tolerance, "a tolerance", LongestTolerance);
        return request switch
        {
            { Tolerance: null, Template: null, Credit: null, Problem: null } => RemarkAll(),
            { Tolerance: null, Template: null, Credit: null, Part: null } => Remark(problem!),
            { Tolerance: not null, Template: null, Credit: null, Problem: null } => ChangeTolerance(tolerance!),
            { Tolerance: not null, Template: null, Credit: null, Part: { } part } => ChangeToleranceOfPart(problem!, part, tolerance!),
            { Tolerance: null, Template: { } name, Credit: null, Problem: not null, Part: null } => CorrectTemplate(problem!, name),
            { Tolerance: null, Template: null, Credit: { } gives, Part: { } part } => ChangeCredit(problem!, part, gives),
            _ => throw Refusal.Invalid(
                "Ask for one thing: a tolerance for the assignment or for a part, a template for a problem, or credit for a part."
            ),
        };
    }

    private static Template WithTolerance(Template template, string part, string tolerance)
    {
        if (template.Parts.First(p => p.Name == part).Kind == PartKind.Choice)
        {
            throw Refusal.Invalid("A choice has no tolerance.");
        }

        // A `vary` case may have its own version of the part, so the tolerance is set in each case too.
        var source = YamlEdit.Set(template.Source, ["parts", part, "tolerance"], tolerance);
        foreach (var (entry, name) in template.Layouts.SelectMany(layout => layout.Cases).Distinct())
        {
            source = YamlEdit.Set(source, ["vary", entry, name, "parts", part, "tolerance"], tolerance);
        }

        return ReadOrRefuseTolerance(() => Template.Parse(source, template.Name, template.Name));
    }

    // The parts must not change, because stored answers are read in their part's unit, and stored marks are weighted by its points.
    private static void RequireSameParts(Template old, Template corrected)
    {
        var oldParts = string.Join(", ", old.Parts.Select(Describe));
        var newParts = string.Join(", ", corrected.Parts.Select(Describe));
        if (oldParts != newParts)
        {
            throw Refusal.Invalid(
                $"A corrected template must have the same parts. The problem has {oldParts}, but {corrected.Name} has {newParts}."
            );
        }
    }

    private static string Describe(Part part)
    {
        var kind = part.Kind.ToString().ToLowerInvariant();
        var kindAndUnit = part.Unit.Text.Length > 0 ? $"{kind} in {part.Unit}" : kind;
        return FormattableString.Invariant($"{part.Name} ({kindAndUnit}, weight {part.Points})");
    }

    // The fault's file and line are left out, because they point into text that the instructor did not write.
    private static T ReadOrRefuseTolerance<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Refusal.Invalid($"That tolerance will not do: {error.Faults[0].Cause}");
        }
    }

    private Problem? RequestedProblem()
    {
        if (request.Problem is not { } number)
        {
            return null;
        }

        return seat.Assignment.Problems.ElementAtOrDefault(number - 1) ?? throw Refusal.Invalid($"The assignment has no problem {number}.");
    }

    private void RequirePartOf(Problem? problem)
    {
        if (request.Part is null)
        {
            return;
        }

        if (problem is null)
        {
            throw Refusal.Invalid("Name the part's problem.");
        }

        var parts = problem.Template.PartNames;
        if (!parts.Contains(request.Part))
        {
            throw Refusal.Invalid($"The problem has no part {Fault.Quote(request.Part)}.{Spelling.Hint(request.Part, parts)}");
        }
    }

    private RegradePlan RemarkAll() => Unchanged with { Summary = "Mark every answer again.", Remarked = AllProblems };

    private RegradePlan Remark(Problem problem) =>
        Unchanged with
        {
            Summary = $"Mark problem {problem.Number} again.",
            Remarked = [problem.Number],
        };

    private RegradePlan ChangeTolerance(string text)
    {
        var tolerance = ReadOrRefuseTolerance(() => ToleranceReader.Read(new YamlScalar(default, text), unit: null));
        return Unchanged with
        {
            Summary = $"Change the tolerance from {seat.Assignment.Tolerance.Amount} to {tolerance.Amount}.",
            Source = YamlEdit.Set(seat.Row.Source, ["tolerance"], text),
            Remarked = AllProblems,
        };
    }

    private RegradePlan ChangeToleranceOfPart(Problem problem, string part, string tolerance)
    {
        var template = WithTolerance(problem.Template, part, tolerance);
        return ReplaceTemplate(problem, template, $"Set the tolerance of part {problem.Number}.{part} to {tolerance}.");
    }

    private RegradePlan CorrectTemplate(Problem problem, string name)
    {
        var template = catalogue.Require(name);
        RequireSameParts(problem.Template, template);
        var summary = $"Correct problem {problem.Number} with the text of {name}.";
        foreach (var (part, tolerance) in seat.Row.Regrade(problem.Number).Tolerances ?? [])
        {
            template = WithTolerance(template, part, tolerance);
            summary += $" Part {part} keeps its tolerance of {tolerance}.";
        }

        return ReplaceTemplate(problem, template, summary);
    }

    private RegradePlan ChangeCredit(Problem problem, string part, bool gives)
    {
        var summary = gives
            ? $"Give everyone the points for part {problem.Number}.{part}."
            : $"Stop giving everyone the points for part {problem.Number}.{part}.";
        return Unchanged with { Summary = summary };
    }

    // Problems that use the same template share one copy of its text, so they all change together.
    private RegradePlan ReplaceTemplate(Problem problem, Template template, string summary)
    {
        bool SharesTemplate(Problem other) => other.Reference == problem.Reference;
        var problems = seat
            .Assignment.Problems.Select(other => SharesTemplate(other) ? other with { Template = template } : other)
            .ToList();
        var numbers = problems.Where(SharesTemplate).Select(other => other.Number).ToList();
        if (numbers.Count > 1)
        {
            summary += $" Problems {Notebook.Listed([.. numbers.Select(number => $"{number}")])} share the template, and all change.";
        }

        return Unchanged with
        {
            Summary = summary,
            Templates = AssignmentTexts.TemplatesOf(seat.Assignment with { Problems = problems }),
            Remarked = numbers,
        };
    }
}
