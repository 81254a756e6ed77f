using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Web.Pages.Courses;

/// <summary>Writes the builder's fields as YAML, so that the page is checked by the same reader as a file or the API.</summary>
internal static class AssignmentFormYaml
{
    private static readonly JsonSerializerOptions FewestEscapes = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>The text of the assignment that the form describes.</summary>
    /// <param name="existing">
    /// The saved assignment, if any. Its seed and its credit for named mistakes are copied, because the page has no fields for them.
    /// </param>
    public static string Write(AssignmentForm form, Assignment? existing)
    {
        List<string> lines =
        [
            "format: 1\n",
            $"title: {Quoted(form.Title)}\n",
            OptionalLine("seed", existing?.Seed),
            OptionalLine("opens", form.Opens),
            OptionalLine("due", form.Due),
            OptionalLine("attempts", form.Attempts),
            OptionalLine("choice_attempts", form.ChoiceAttempts),
            OptionalLine("tolerance", form.Tolerance is null ? null : form.Tolerance + "%"),
            LateLine(form),
            OptionalLine("feedback", form.Feedback),
            CreditLine(form, existing),
            OptionalLine("release", form.Withhold ? "never" : form.ReleaseAfter),
            OptionalLine("decimal_mark", form.DecimalMark),
            OptionalLine("paper", form.Paper),
            "problems:\n",
            .. form.Problems.Select(ProblemLine),
        ];
        return string.Concat(lines);
    }

    private static string OptionalLine(string key, string? value) => string.IsNullOrWhiteSpace(value) ? "" : $"{key}: {Quoted(value)}\n";

    private static string LateLine(AssignmentForm form)
    {
        if (string.IsNullOrWhiteSpace(form.LateDays))
        {
            return "";
        }

        return $"late: {{ days: {Quoted(form.LateDays)}, credit: {Quoted(form.LateCredit + "%")} }}\n";
    }

    private static string CreditLine(AssignmentForm form, Assignment? existing)
    {
        var shares = existing?.Credit ?? new Dictionary<string, double>();
        var percentages = shares.ToDictionary(share => share.Key, share => AssignmentForm.AsPercent(share.Value));

        // The default is left unwritten, unless the assignment states this credit already.
        var wasStated = percentages.ContainsKey(Examiner.CarriedForward);
        var isDefault = form.CarriedCredit == AssignmentForm.DefaultCarriedCredit;
        if (!string.IsNullOrWhiteSpace(form.CarriedCredit) && (wasStated || !isDefault))
        {
            percentages[Examiner.CarriedForward] = form.CarriedCredit;
        }

        if (percentages.Count == 0)
        {
            return "";
        }

        var entries = percentages.Select(credit => $"{Quoted(credit.Key)}: {Quoted(credit.Value + "%")}");
        return $"credit: {{ {string.Join(", ", entries)} }}\n";
    }

    private static string ProblemLine(ProblemField problem) =>
        $"  - {{ template: {Quoted(problem.Template)}, points: {Quoted(problem.Points)} }}\n";

    private static string Quoted(string? text)
    {
        var escaped = (text ?? "").EnumerateRunes().Select(Escaped);
        return $"\"{string.Concat(escaped)}\"";
    }

    // A JSON string is a YAML string, except that YAML has no escaped surrogate pairs.
    private static string Escaped(Rune character)
    {
        if (!character.IsBmp)
        {
            return $"\\U{character.Value:X8}";
        }

        var inQuotes = JsonSerializer.Serialize(character.ToString(), FewestEscapes);
        return inQuotes[1..^1];
    }
}
