using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Corrections;
using Grader.Courses.Data;
using Grader.Courses.Templates;
using Grader.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Corrections;

/// <summary>A part that a regrade can be about.</summary>
/// <param name="Code">As it is printed: 1.FA.</param>
/// <param name="IsCredited">Whether everyone gets its points already.</param>
internal sealed record RegradablePart(string Code, bool IsCredited)
{
    public string CreditLabel => IsCredited ? $"{Code}: stop giving them" : Code;
}

/// <summary>Where an instructor proposes a regrade. Each form leads to a preview of it.</summary>
internal sealed class CorrectionsPage(Access access, Regrades regrades, CourseTemplates courseTemplates, ChangeLog log)
    : AssignmentPageBase(access)
{
    private static readonly RegradeRequest NothingChanged = new(Problem: null, Part: null, Tolerance: null, Template: null, Credit: null);

    public List<ChangeLogLine> Log { get; private set; } = [];

    /// <summary>The names of the templates that could correct a problem.</summary>
    public List<string> TemplateNames { get; private set; } = [];

    public IEnumerable<RegradablePart> Parts()
    {
        foreach (var problem in Seat.Assignment.Problems)
        {
            var credited = Seat.Row.Regrade(problem.Number).Credited;
            foreach (var part in problem.Template.PartNames)
            {
                yield return new RegradablePart($"{problem.Number}.{part}", credited.Contains(part));
            }
        }
    }

    public bool WasChosen(RegradablePart part) => part.Code == Typed("part");

    [OnlyOnce]
    public Task<IActionResult> OnPostTolerance(string? part, string? tolerance)
    {
        var isBareNumber = double.TryParse(tolerance, out _);
        var withUnit = isBareNumber ? $"{tolerance}%" : tolerance;
        return Propose(RequestAbout(part) with { Tolerance = withUnit ?? "" });
    }

    /// <summary>Gives everyone a part's points, or stops doing so.</summary>
    [OnlyOnce]
    public Task<IActionResult> OnPostCredit(string? part)
    {
        var isCredited = Parts().Any(other => other.Code == part && other.IsCredited);
        return Propose(RequestAbout(part) with { Credit = !isCredited });
    }

    [OnlyOnce]
    public Task<IActionResult> OnPostTemplate(int problem, string? template) =>
        Propose(NothingChanged with { Problem = problem, Template = template ?? "" });

    [OnlyOnce]
    public Task<IActionResult> OnPostAgain() => Propose(NothingChanged);

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
    }

    protected override async Task LoadContent()
    {
        var catalogue = await courseTemplates.Catalogue(Seat);
        var changes = await log.List(Seat);
        Log = changes.ConvertAll(change => new ChangeLogLine(change));

        var ownNames = catalogue.Own.Keys.Order(StringComparer.Ordinal);
        var builtInNames = Seat.Assignment.Problems.Select(problem => problem.Reference).Where(Library.Names.Contains);
        TemplateNames = [.. ownNames.Union(builtInNames)];
    }

    /// <summary>A request about the part with a code such as 1.FA. Any other text is passed on whole, as the part's name.</summary>
    private static RegradeRequest RequestAbout(string? code)
    {
        if (code?.Split('.', 2) is [var number, var part] && int.TryParse(number, out var problem))
        {
            return NothingChanged with { Problem = problem, Part = part };
        }

        return NothingChanged with
        {
            Part = code,
        };
    }

    private async Task<IActionResult> Propose(RegradeRequest request)
    {
        var jobId = await regrades.Propose(Seat, request);
        return LocalRedirect($"{AssignmentPath}/regrades/{jobId}");
    }
}
