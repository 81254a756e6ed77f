using System.Globalization;
using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Web.Pages.Courses;

/// <summary>The builder's fields for one problem.</summary>
internal sealed class ProblemField
{
    public string? Template { get; set; }

    public string? Points { get; set; }

    /// <summary>Which variant the preview shows.</summary>
    public int Preview { get; set; } = 1;
}

/// <summary>The builder's fields, as they are typed. <see cref="AssignmentFormYaml"/> turns them into an assignment's text.</summary>
internal sealed class AssignmentForm
{
    /// <summary>In per cent.</summary>
    public static readonly string DefaultCarriedCredit = AsPercent(Examiner.UsualCarriedCredit);

    /// <summary>A share of the points.</summary>
    private const double DefaultLateCredit = 0.5;

    /// <summary>The assignment's version when the builder was opened; null for a new assignment.</summary>
    public string? Version { get; set; }

    public string? Title { get; set; }

    public string? Opens { get; set; }

    public string? Due { get; set; }

    public string? Attempts { get; set; }

    public string? ChoiceAttempts { get; set; } = "1";

    public string? Tolerance { get; set; } = "1";

    public string? Feedback { get; set; }

    public string? CarriedCredit { get; set; } = DefaultCarriedCredit;

    public string? LateDays { get; set; }

    public string? LateCredit { get; set; } = AsPercent(DefaultLateCredit);

    /// <summary>Whether the keys are never released.</summary>
    public bool Withhold { get; set; }

    public string? ReleaseAfter { get; set; }

    public string? DecimalMark { get; set; }

    public string? Paper { get; set; }

    public List<ProblemField> Problems { get; set; } = [];

    public static AssignmentForm Of(Assignment assignment)
    {
        var carriedCredit = assignment.Credit.GetValueOrDefault(Examiner.CarriedForward, Examiner.UsualCarriedCredit);
        var statesDecimalMark = assignment.DecimalMark != Expressions.DecimalMark.Unstated;
        return new AssignmentForm
        {
            Title = assignment.Title,
            Opens = AsTimeField(assignment.Opens),
            Due = AsTimeField(assignment.Due),
            Attempts = $"{assignment.Attempts}",
            ChoiceAttempts = $"{assignment.ChoiceAttempts ?? assignment.Attempts ?? 1}",
            Tolerance = Numerals.Exact(assignment.Tolerance.Amount.Value),
            Feedback = AsOptionValue(assignment.Feedback),
            CarriedCredit = AsPercent(carriedCredit),
            LateDays = $"{assignment.Late?.Days}",
            LateCredit = AsPercent(assignment.Late?.Credit ?? DefaultLateCredit),
            Withhold = !assignment.Releases,
            ReleaseAfter = AsTimeField(assignment.ReleaseAfter),
            DecimalMark = statesDecimalMark ? AsOptionValue(assignment.DecimalMark) : "",
            Paper = AsOptionValue(assignment.Paper),
            Problems = [.. assignment.Problems.Select(FieldsOf)],
        };
    }

    /// <summary>A share as a number of per cent, without the sign.</summary>
    public static string AsPercent(double share) => Numerals.Exact(100 * share);

    private static string? AsTimeField(LocalDateTime? time) => time?.ToString("uuuu-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);

    private static string AsOptionValue(Enum value) => value.ToString().ToLowerInvariant();

    private static ProblemField FieldsOf(Problem problem) =>
        new() { Template = problem.Reference, Points = Numerals.Exact(problem.Points) };
}
