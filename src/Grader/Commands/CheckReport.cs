using System.Globalization;
using Grader.Generation;
using Grader.Input;
using Grader.Output;
using Grader.Problems;
using static System.FormattableString;

namespace Grader.Commands;

/// <summary>Prints what <c>check</c> found out about each template's variants.</summary>
internal sealed class CheckReport(IReadOnlyList<NamedCheck> checks, Terminal terminal)
{
    public void PrintJson()
    {
        foreach (var (name, check) in checks)
        {
            terminal.PrintJson(TemplateJson(name, check));
        }
    }

    public void PrintTables()
    {
        terminal.PrintTable(["Template", "Part", "Keys", "Copying earns"], checks.SelectMany(PartRows));
        terminal.PrintLine("");
        terminal.PrintTable(
            ["Template", "Result", "Variants", "Distinct", "Draws kept", "Examples", "Possible", "Copying earns"],
            checks.Select(named => SummaryRow(named.Name, named.Check))
        );

        var numericParts = checks.SelectMany(named => named.Check.Variety.Parts).Where(part => part.Kind == PartKind.Number);
        var copying = numericParts.Average(part => part.Copying);
        if (checks.Count > 1 && copying is not null)
        {
            terminal.PrintLine($"Across these templates, a classmate's answers earn {Percent(copying, decimals: 1)} of the numeric parts.");
        }
    }

    /// <summary>Gives each template's own warnings, and another if it has too few variants for a class of this size.</summary>
    public void SayWarnings(int students)
    {
        foreach (var (name, check) in checks)
        {
            foreach (var warning in check.Warnings)
            {
                terminal.Warn(warning);
            }

            if (HasTooFewVariants(check.Variety, students))
            {
                var cause =
                    $"a class of {students} would outnumber its distinct variants ({PossibleVariants(check)}). "
                    + "Widen its ranges, or draw more parameters.";
                terminal.Warn(new Fault(new Place(name), cause));
            }
        }
    }

    // Choices and formulas naturally have few variants, so a template with only those kinds of part gets no warning.
    private static bool HasTooFewVariants(Variety variety, int students) =>
        variety.Possible < students && variety.Parts.Any(part => part.Kind is PartKind.Number or PartKind.Diagram);

    private static object TemplateJson(string name, TemplateCheck check) =>
        new
        {
            Template = name,
            Faults = check.Faults.Select(fault => fault.ToString()),
            Warnings = check.Warnings.Select(warning => warning.ToString()),
            check.Variants,
            check.Distinct,
            check.Variety.Possible,
            check.Accepted,
            check.Examples,
            check.Variety.Copying,
            Parts = check.Variety.Parts.ToDictionary(part => part.Part, PartJson),
        };

    private static object PartJson(KeySpread part) =>
        new
        {
            part.Kind,
            Least = part.Range?.Least.Value,
            Greatest = part.Range?.Greatest.Value,
            Unit = part.Range?.Least.Unit.Text,
            part.Shares,
            part.Copying,
        };

    /// <summary>A row for each of a template's parts. Only the first names the template.</summary>
    private static IEnumerable<string[]> PartRows(NamedCheck named)
    {
        foreach (var (index, part) in named.Check.Variety.Parts.Index())
        {
            yield return [index == 0 ? named.Name : "", part.Part, part.Keys, Percent(part.Copying, decimals: 1)];
        }
    }

    private static string[] SummaryRow(string name, TemplateCheck check) =>
        [
            name,
            Result(check),
            $"{check.Variants}",
            $"{check.Distinct}",
            Percent(check.Accepted, decimals: 0),
            $"{check.Examples}",
            check.Variants == 0 ? "" : PossibleVariants(check),
            Percent(check.Variety.Copying, decimals: 1),
        ];

    private static string Result(TemplateCheck check)
    {
        if (check.Faults.Count > 0)
        {
            return Plural.Count(check.Faults.Count, "fault");
        }

        return check.Warnings.Count > 0 ? Plural.Count(check.Warnings.Count, "warning") : "ok";
    }

    private static string PossibleVariants(TemplateCheck check)
    {
        var possible = check.Variety.Possible;
        if (possible >= 1e6)
        {
            return "over a million";
        }

        var isEstimate = possible > check.Distinct;
        return isEstimate ? Invariant($"about {possible:N0}") : Invariant($"{possible:N0}");
    }

    private static string Percent(double? share, int decimals) =>
        share is { } value ? (100 * value).ToString($"F{decimals}", CultureInfo.InvariantCulture) + " %" : "";
}
