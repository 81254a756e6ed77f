using System.Text.Json;
using Grader.Input;
using Grader.Problems;

namespace Grader.Courses;

/// <summary>What an instructor asks to put right. With none of the last three, the answers are only marked again.</summary>
/// <param name="Problem">Left out, all of them.</param>
/// <param name="Tolerance">For a part, or with no problem for the assignment: "2%", or for a part a quantity such as "0.1 mm".</param>
/// <param name="Template">The name of a template whose text is to replace the problem's.</param>
/// <param name="Credit">Whether everyone is to get a part's points.</param>
internal sealed record RegradeRequest(int? Problem, string? Part, string? Tolerance, string? Template, bool? Credit);

/// <summary>A request worked out into the texts that the assignment would have, so that what is applied is what was previewed.</summary>
/// <param name="Revision">Of the assignment that it was made from.</param>
/// <param name="Remarked">The problems whose keys are to be found again, and whose answers are to be marked again.</param>
internal sealed record Amendment(int Revision, string Summary, string Source, string Templates, List<int> Remarked, RegradeRequest Request)
{
    /// <summary>In Unix ticks. Work that comes later is not in the preview, and so is never lowered.</summary>
    public long AskedAt { get; init; }

    public bool OnlyLowers => Request.Credit == false;

    /// <param name="find">Gives a template that may be used, by its name.</param>
    public static Amendment Of(AssignmentSeat seat, RegradeRequest request, Func<string, Template> find)
    {
        var problem = request.Problem is { } number
            ? seat.Assignment.Problems.ElementAtOrDefault(number - 1) ?? throw Refusal.Invalid($"The assignment has no problem {number}.")
            : null;
        if (request.Part is { } name && problem?.Template.PartNames.Contains(name) != true)
        {
            throw Refusal.Invalid(
                problem is null
                    ? "Name the part's problem."
                    : $"The problem has no part {Fault.Quote(name)}.{Spelling.Hint(name, problem.Template.PartNames)}"
            );
        }

        var (all, code) = (seat.Assignment.Problems.Select(p => p.Number).ToList(), $"part {request.Problem}.{request.Part}");
        var same = new Amendment(seat.Row.Revision, "", seat.Row.Source, seat.Row.Templates, [], request);
        var tolerance = request.Tolerance is null ? null : Refusal.Line(request.Tolerance, "a tolerance", 40);
        Dictionary<string, string> Set(Problem one) => seat.Row.Regrade(one.Number).Tolerances ?? [];
        return (tolerance, request.Template, request.Credit, problem, request.Part) switch
        {
            (null, null, null, null, _) => same with { Summary = "Mark every answer again.", Remarked = all },
            (null, null, null, { } one, null) => same with { Summary = $"Mark problem {one.Number} again.", Remarked = [one.Number] },
            ({ } band, null, null, null, _) => same with
            {
                Summary = $"Change the tolerance from {seat.Assignment.Tolerance.Amount} to {ReadTolerance(band)}.",
                Source = YamlEdit.Set(seat.Row.Source, ["tolerance"], band),
                Remarked = all,
            },
            ({ } band, null, null, { } one, { } part) => same.Replacing(
                seat,
                one,
                WithTolerance(one.Template, part, band),
                $"Set the tolerance of {code} to {band}."
            ),
            (null, { } other, null, { } one, null) => same.Replacing(
                seat,
                one,
                Set(one).Aggregate(Fitting(one.Template, find(other)), (template, set) => WithTolerance(template, set.Key, set.Value)),
                $"Correct problem {one.Number} with the text of {other}."
                    + string.Concat(Set(one).Select(set => $" Part {set.Key} keeps its tolerance of {set.Value}."))
            ),
            (null, null, { } give, not null, not null) => same with
            {
                Summary = give ? $"Give everyone the points for {code}." : $"Stop giving everyone the points for {code}.",
            },
            _ => throw Refusal.Invalid(
                "Ask for one thing: a tolerance for the assignment or for a part, a template for a problem, or credit for a part."
            ),
        };
    }

    /// <summary>Writes it into an assignment's row.</summary>
    public void ApplyTo(AssignmentRow row, bool mayLower)
    {
        var regrades = new Dictionary<int, Regraded>(row.Regrades);
        foreach (var number in Remarked)
        {
            var old = row.Regrade(number);
            regrades[number] = old with
            {
                Marking = old.Marking + 1,
                LowersUntil = mayLower ? AskedAt : null,
                Tolerances = Request is { Part: { } name, Tolerance: { } band }
                    ? new(old.Tolerances ?? []) { [name] = band.Trim() }
                    : old.Tolerances,
                IsCorrected = old.IsCorrected || Templates != row.Templates,
            };
        }

        if (Request is { Credit: { } give, Problem: { } problem, Part: { } part } && (give || mayLower))
        {
            var old = row.Regrade(problem);
            regrades[problem] = old with { Credited = [.. give ? old.Credited.Union([part]) : old.Credited.Except([part])] };
        }

        (row.Source, row.Templates, row.RegradesJson, row.Revision) = (
            Source,
            Templates,
            JsonSerializer.Serialize(regrades),
            row.Revision + 1
        );
    }

    private static string ReadTolerance(string text) =>
        Plainly(() => ToleranceReader.Read(new Scalar(default, text), null)).Amount.ToString();

    private static Template WithTolerance(Template template, string part, string tolerance)
    {
        if (template.Parts.First(p => p.Name == part).Kind == PartKind.Choice)
        {
            throw Refusal.Invalid("A choice has no tolerance.");
        }

        var source = template
            .Layouts.SelectMany(layout => layout.Cases)
            .Distinct()
            .Select(@case => new[] { "vary", @case.Key, @case.Value })
            .Prepend([])
            .Aggregate(template.Source, (text, within) => YamlEdit.Set(text, [.. within, "parts", part, "tolerance"], tolerance));
        return Plainly(() => Template.Parse(source, template.Name, template.Name));
    }

    // Stored answers are read in their part's unit, and stored marks are weighted by its points.
    private static Template Fitting(Template old, Template corrected)
    {
        static string Parts(Template template) =>
            string.Join(
                ", ",
                template.Parts.Select(p =>
                    FormattableString.Invariant(
                        $"{p.Name} ({p.Kind.ToString().ToLowerInvariant()}{(p.Unit.Text.Length > 0 ? $" in {p.Unit}" : "")}, weight {p.Points})"
                    )
                )
            );
        return Parts(old) == Parts(corrected)
            ? corrected
            : throw Refusal.Invalid(
                $"A corrected template must have the same parts. The problem has {Parts(old)}, but {corrected.Name} has {Parts(corrected)}."
            );
    }

    // The file and line are of text that the instructor did not write.
    private static T Plainly<T>(Func<T> read)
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

    // Problems of one template share its text.
    private Amendment Replacing(AssignmentSeat seat, Problem problem, Template template, string summary)
    {
        var problems = seat.Assignment.Problems.Select(p => p.Reference == problem.Reference ? p with { Template = template } : p).ToList();
        var numbers = problems.Where(p => p.Template == template && p.Reference == problem.Reference).Select(p => p.Number).ToList();
        return this with
        {
            Summary =
                summary
                + (
                    numbers.Count > 1
                        ? $" Problems {Notebook.Listed([.. numbers.Select(n => $"{n}")])} share the template, and all change."
                        : ""
                ),
            Templates = AssignmentTexts.TemplatesOf(seat.Assignment with { Problems = problems }),
            Remarked = numbers,
        };
    }
}
