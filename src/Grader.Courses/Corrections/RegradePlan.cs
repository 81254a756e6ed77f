using System.Text.Json;
using Grader.Courses.Data;

namespace Grader.Courses.Corrections;

/// <summary>What an instructor asks of a regrade. With none of the last three, the answers are only marked again.</summary>
/// <param name="Problem">Left out, all of them.</param>
/// <param name="Tolerance">For a part, or with no problem for the assignment: "2%", or for a part a quantity such as "0.1 mm".</param>
/// <param name="Template">The name of a template whose text is to replace the problem's.</param>
/// <param name="Credit">Whether everyone is to get a part's points.</param>
internal sealed record RegradeRequest(int? Problem, string? Part, string? Tolerance, string? Template, bool? Credit);

/// <summary>
/// A regrade request, with the assignment's YAML and templates as they would be after it. These are stored so that what is applied is
/// exactly what was previewed.
/// </summary>
/// <param name="Revision">The assignment's revision when the plan was made.</param>
/// <param name="Remarked">The problems whose keys are to be found again, and whose answers are to be marked again.</param>
internal sealed record RegradePlan(
    int Revision,
    string Summary,
    string Source,
    string Templates,
    List<int> Remarked,
    RegradeRequest Request
)
{
    /// <summary>
    /// When the preview was requested, in Unix ticks. Work received later is not in the preview, so its marks are never lowered.
    /// </summary>
    public long AskedAt { get; init; }

    public bool OnlyLowers => Request.Credit == false;

    /// <summary>Writes the plan into an assignment's row.</summary>
    public void ApplyTo(AssignmentRow row, bool mayLower)
    {
        var regrades = new Dictionary<int, ProblemRegrades>(row.Regrades);
        foreach (var number in Remarked)
        {
            var old = row.Regrade(number);
            regrades[number] = old with
            {
                Marking = old.Marking + 1,
                LowersUntil = mayLower ? AskedAt : null,
                Tolerances = WithRequestedTolerance(old.Tolerances),
                IsCorrected = old.IsCorrected || Templates != row.Templates,
            };
        }

        // Taking credit away lowers scores, so it is done only if the instructor has allowed scores to fall.
        if (Request is { Credit: { } gives, Problem: { } problem, Part: { } part } && (gives || mayLower))
        {
            var old = row.Regrade(problem);
            var credited = gives ? old.Credited.Union([part]) : old.Credited.Except([part]);
            regrades[problem] = old with { Credited = [.. credited] };
        }

        row.Source = Source;
        row.Templates = Templates;
        row.RegradesJson = JsonSerializer.Serialize(regrades);
        row.Revision++;
    }

    private Dictionary<string, string>? WithRequestedTolerance(Dictionary<string, string>? byPart)
    {
        if (Request.Part is null || Request.Tolerance is null)
        {
            return byPart;
        }

        return new Dictionary<string, string>(byPart ?? []) { [Request.Part] = Request.Tolerance.Trim() };
    }
}
