using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Web;

internal sealed class ProblemField
{
    public string? Template { get; set; }

    public string? Points { get; set; }

    /// <summary>Which variant the preview shows.</summary>
    public int Preview { get; set; } = 1;
}

/// <summary>The builder's fields. They become YAML, so the page is checked by the same reader as a file or the API.</summary>
internal sealed class AssignmentForm
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>That of the assignment when the builder was opened; null for a new one.</summary>
    public string? Version { get; set; }

    public string? Title { get; set; }

    public string? Opens { get; set; }

    public string? Due { get; set; }

    public string? Attempts { get; set; }

    public string? ChoiceAttempts { get; set; } = "1";

    public string? Tolerance { get; set; } = "1";

    public string? Feedback { get; set; }

    public string? CarriedCredit { get; set; } = "50";

    public string? LateDays { get; set; }

    public string? LateCredit { get; set; } = "50";

    public bool Withhold { get; set; }

    public string? ReleaseAfter { get; set; }

    public string? DecimalMark { get; set; }

    public string? Paper { get; set; }

    public List<ProblemField> Problems { get; set; } = [];

    public static AssignmentForm Of(Assignment assignment)
    {
        static string? Time(LocalDateTime? time) => time?.ToString("uuuu-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);
        return new AssignmentForm
        {
            Title = assignment.Title,
            Opens = Time(assignment.Opens),
            Due = Time(assignment.Due),
            Attempts = $"{assignment.Attempts}",
            ChoiceAttempts = $"{assignment.ChoiceAttempts ?? assignment.Attempts ?? 1}",
            Tolerance = Numerals.Exact(assignment.Tolerance.Amount.Value),
            Feedback = assignment.Feedback.ToString().ToLowerInvariant(),
            CarriedCredit = Numerals.Exact(100 * assignment.Credit.GetValueOrDefault(Examiner.CarriedForward, Examiner.UsualCarriedCredit)),
            LateDays = $"{assignment.Late?.Days}",
            LateCredit = Numerals.Exact(100 * (assignment.Late?.Credit ?? 0.5)),
            Withhold = !assignment.Releases,
            ReleaseAfter = Time(assignment.ReleaseAfter),
            DecimalMark =
                assignment.DecimalMark == Expressions.DecimalMark.Unstated ? "" : assignment.DecimalMark.ToString().ToLowerInvariant(),
            Paper = assignment.Paper.ToString().ToLowerInvariant(),
            Problems =
            [
                .. assignment.Problems.Select(problem => new ProblemField
                {
                    Template = problem.Reference,
                    Points = Numerals.Exact(problem.Points),
                }),
            ],
        };
    }

    /// <param name="existing">The page has no fields for its seed or its credit for named mistakes, and must not lose them.</param>
    public string ToYaml(Assignment? existing)
    {
        var credit = (existing?.Credit ?? new Dictionary<string, double>()).ToDictionary(
            share => share.Key,
            share => Numerals.Exact(100 * share.Value)
        );
        if (
            !string.IsNullOrWhiteSpace(CarriedCredit)
            && (credit.ContainsKey(Examiner.CarriedForward) || CarriedCredit != new AssignmentForm().CarriedCredit)
        )
        {
            credit[Examiner.CarriedForward] = CarriedCredit;
        }

        // A JSON string is a YAML string, except that YAML has no escaped surrogate pairs.
        static string Quoted(string? text) =>
            $"\"{string.Concat((text ?? "").EnumerateRunes().Select(r => r.IsBmp ? JsonSerializer.Serialize(r.ToString(), Readable)[1..^1] : $"\\U{r.Value:X8}"))}\"";
        static string Line(string key, string? value) => string.IsNullOrWhiteSpace(value) ? "" : $"{key}: {Quoted(value)}\n";
        return $"format: 1\ntitle: {Quoted(Title)}\n"
            + Line("seed", existing?.Seed)
            + Line("opens", Opens)
            + Line("due", Due)
            + Line("attempts", Attempts)
            + Line("choice_attempts", ChoiceAttempts)
            + Line("tolerance", Tolerance is null ? null : Tolerance + "%")
            + (string.IsNullOrWhiteSpace(LateDays) ? "" : $"late: {{ days: {Quoted(LateDays)}, credit: {Quoted(LateCredit + "%")} }}\n")
            + Line("feedback", Feedback)
            + (
                credit.Count == 0
                    ? ""
                    : $"credit: {{ {string.Join(", ", credit.Select(share => $"{Quoted(share.Key)}: {Quoted(share.Value + "%")}"))} }}\n"
            )
            + Line("release", Withhold ? "never" : ReleaseAfter)
            + Line("decimal_mark", DecimalMark)
            + Line("paper", Paper)
            + "problems:\n"
            + string.Concat(
                Problems.Select(problem => $"  - {{ template: {Quoted(problem.Template)}, points: {Quoted(problem.Points)} }}\n")
            );
    }
}
