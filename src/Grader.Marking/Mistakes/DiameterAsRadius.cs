using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>The area of a round section, or of a face under pressure, is worked out with its diameter for the radius.</summary>
internal sealed class DiameterAsRadius : Mistake
{
    public override string Code => "diameter-as-radius";

    public override string Title => "Diameter used as radius";

    public override string Text => "Check the area of each round section: a diameter is not a radius.";

    // The mistake is imitated by doubling the value of each diameter's formula, wherever that formula is used.
    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        var model = diagnosis.Model;
        var roundMembers = model.Members.Where(member => member.Section is { Shape: Shape.Circle or Shape.Tube });
        var ofSections = roundMembers.SelectMany(member => member.Section!.Sizes);
        var ofPressures = model.Loads.SelectMany(load => new[] { load.Face, load.Hole }).OfType<MemberQuantity>();
        var diameters = ofSections.Concat(ofPressures).SelectMany(size => size.Formulas).Select(formula => formula.Tree).ToArray();
        return diameters.Length == 0 ? [] : [diagnosis.SolveChanged(new Nudge(Factor: 2, diameters))];
    }
}
