using Grader.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>Where a regrade begins.</summary>
internal sealed class CorrectionsPage(Access access, Regrades regrades, TemplateShelf shelf, ChangeLog log) : AssignmentPage(access)
{
    public List<ChangeView> Log { get; private set; } = [];

    /// <summary>The names of the templates that could correct a problem.</summary>
    public List<string> Templates { get; private set; } = [];

    /// <summary>Each as it is printed: 1.FA.</summary>
    public IEnumerable<(string Code, bool Credited)> Parts =>
        Seat.Assignment.Problems.SelectMany(problem =>
            problem.Template.PartNames.Select(part =>
                ($"{problem.Number}.{part}", Seat.Row.Regrade(problem.Number).Credited.Contains(part))
            )
        );

    [OnlyOnce]
    public Task<IActionResult> OnPostTolerance(string? part, string? tolerance) =>
        Propose(For(part) with { Tolerance = double.TryParse(tolerance, out _) ? tolerance + "%" : tolerance ?? "" });

    [OnlyOnce]
    public Task<IActionResult> OnPostCredit(string? part) => Propose(For(part) with { Credit = !Parts.Contains((part ?? "", true)) });

    [OnlyOnce]
    public Task<IActionResult> OnPostTemplate(int problem, string? template) => Propose(new(problem, null, null, template ?? "", null));

    [OnlyOnce]
    public Task<IActionResult> OnPostAgain() => Propose(new(null, null, null, null, null));

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
    }

    protected override async Task Load()
    {
        var catalogue = await shelf.Catalogue(Seat);
        Log = await log.List(Seat);
        Templates =
        [
            .. catalogue
                .Own.Keys.Order(StringComparer.Ordinal)
                .Union(Seat.Assignment.Problems.Select(p => p.Reference).Where(Library.Names.Contains)),
        ];
    }

    private static RegradeRequest For(string? code) =>
        code?.Split('.', 2) is [var number, var part] && int.TryParse(number, out var problem)
            ? new(problem, part, null, null, null)
            : new(null, code, null, null, null);

    private async Task<IActionResult> Propose(RegradeRequest request) =>
        LocalRedirect($"{Root}/regrades/{await regrades.Propose(Seat, request)}");
}
