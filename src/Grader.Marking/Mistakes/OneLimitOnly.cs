using Grader.Expressions.Language;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A design that must meet several limits is sized for only one of them.</summary>
internal sealed class OneLimitOnly : Mistake
{
    public override string Code => "one-limit-only";

    public override string Title => "Only one limit checked";

    public override string Text => "A design must meet every limit. Work out what each one demands, and take the strictest.";

    public override IReadOnlyList<string> Reveals => [ResultFunctions.Governs];

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        foreach (var unknown in diagnosis.Solved.Template.Unknowns.Where(unknown => unknown.Limits.Count > 1))
        {
            foreach (var limit in unknown.Limits)
            {
                yield return SizeFor(limit, unknown, diagnosis.Solved);
            }
        }
    }

    private static Outcome SizeFor(Limit limit, Unknown unknown, TemplateInstance solved)
    {
        var sizing = solved.Sizing(unknown.Name);
        var resized = Diagnosis.With(() =>
        {
            var required = sizing.RequiredBy(limit);
            var chosen = unknown.IsRounded ? sizing.From(required).FirstOrDefault(double.NaN) : required;
            return solved.With(unknown.Name, chosen);
        });
        return part => AsksWhatIsRequired(part, unknown) ? sizing.RequiredBy(limit) : resized(part);
    }

    private static bool AsksWhatIsRequired(Part part, Unknown unknown) =>
        part.Value.Tree is Call { Function: ResultFunctions.Required, Operands: [var name] } && name.Text == unknown.Name;
}
