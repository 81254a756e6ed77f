using System.Globalization;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using static System.FormattableString;

namespace Grader;

/// <summary>Prints what <c>check</c> found out about each template's variants.</summary>
internal sealed class CheckReport(List<(string Name, TemplateCheck Check)> checks, Terminal terminal)
{
    public void Print(bool json)
    {
        if (json)
        {
            checks.ForEach(item => terminal.Json(Json(item.Name, item.Check)));
            return;
        }

        terminal.Table(
            ["Template", "Part", "Keys", "Copying earns"],
            checks.SelectMany(item =>
                item.Check.Variety.Parts.Select(
                    (part, i) => new[] { i == 0 ? item.Name : "", part.Part, part.Keys, Percent(part.Copying, 1) }
                )
            )
        );
        terminal.Line("");
        terminal.Table(
            ["Template", "Result", "Variants", "Distinct", "Draws kept", "Examples", "Possible", "Copying earns"],
            checks.Select(item => Summary(item.Name, item.Check))
        );
        var copying = checks
            .SelectMany(item => item.Check.Variety.Parts)
            .Where(part => part.Kind == PartKind.Number)
            .Average(part => part.Copying);
        if (checks.Count > 1 && copying is not null)
        {
            terminal.Line($"Across these templates, a classmate's answers earn {Percent(copying, 1)} of the numeric parts.");
        }
    }

    /// <summary>Choices and formulas have few forms by their nature, so a template with nothing else is let be.</summary>
    public void Warn(int students)
    {
        foreach (var (name, check) in checks)
        {
            check.Warnings.ToList().ForEach(terminal.Warn);
            if (check.Variety.Possible < students && check.Variety.Parts.Any(part => part.Kind is PartKind.Number or PartKind.Diagram))
            {
                terminal.Warn(
                    new Fault(
                        new Place(name),
                        $"a class of {students} would outnumber its distinct variants ({Possible(check)}). Widen its ranges, or draw more parameters."
                    )
                );
            }
        }
    }

    private static object Json(string name, TemplateCheck check) =>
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
            Parts = check.Variety.Parts.ToDictionary(
                part => part.Part,
                part => new
                {
                    part.Kind,
                    Least = part.Range?.Least.Value,
                    Greatest = part.Range?.Greatest.Value,
                    Unit = part.Range?.Least.Unit.Text,
                    part.Shares,
                    part.Copying,
                }
            ),
        };

    private static string[] Summary(string name, TemplateCheck check) =>
        [
            name,
            Result(check),
            $"{check.Variants}",
            $"{check.Distinct}",
            Percent(check.Accepted, 0),
            $"{check.Examples}",
            check.Variants == 0 ? "" : Possible(check),
            Percent(check.Variety.Copying, 1),
        ];

    private static string Result(TemplateCheck check)
    {
        if (check.Faults.Count > 0)
        {
            return Terminal.Count(check.Faults.Count, "fault");
        }

        return check.Warnings.Count > 0 ? Terminal.Count(check.Warnings.Count, "warning") : "ok";
    }

    private static string Possible(TemplateCheck check) =>
        check.Variety.Possible >= 1e6
            ? "over a million"
            : Invariant($"{(check.Variety.Possible > check.Distinct ? "about " : "")}{check.Variety.Possible:N0}");

    private static string Percent(double? share, int decimals) =>
        share is { } value ? (100 * value).ToString($"F{decimals}", CultureInfo.InvariantCulture) + " %" : "";
}
