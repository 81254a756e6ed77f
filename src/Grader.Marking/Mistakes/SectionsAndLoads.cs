using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Marking;

internal sealed class DiameterAsRadius : Mistake
{
    public override string Code => "diameter-as-radius";

    public override string Title => "Diameter used as radius";

    public override string Text => "Check the area of each round section: a diameter is not a radius.";

    // The formulas for the diameters are doubled wherever they are used.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        var diameters = variant
            .Model.Members.Where(member => member.Section is { Shape: Shape.Circle or Shape.Tube })
            .SelectMany(member => member.Section!.Sizes)
            .Concat(variant.Model.Loads.SelectMany(load => new[] { load.Face, load.Hole }).OfType<Span>())
            .SelectMany(size => size.Formulas)
            .Select(formula => formula.Tree)
            .ToArray();
        return diameters.Length == 0 ? [] : [variant.Resolved(new Nudge(2, diameters))];
    }
}

internal sealed class MeanSection : Mistake
{
    public override string Code => "mean-section";

    public override string Title => "Mean section used for a taper";

    public override string Text => "A taper does not stretch like a uniform bar of its mean section. Integrate N/EA along it.";

    // The section at the middle has the mean diameter; the other is the mean of the two end areas.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant) =>
        variant.Model == Model.None || variant.Solved.Structure.Members.All(member => member.Rigidity.IsConstant)
            ? []
            : [Uniform(variant, (ea, length) => ea.At(length / 2)), Uniform(variant, (ea, length) => (ea.At(0) + ea.At(length)) / 2)];

    private static Outcome Uniform(Diagnosis variant, Func<Profile, double, double> mean) =>
        variant.Resolved(s =>
            s with
            {
                Members = [.. s.Members.Select(member => member with { Rigidity = mean(member.Rigidity, LengthOf(s, member)) })],
            }
        );

    private static double LengthOf(Structure structure, Member member) =>
        member.Joints.Zip(member.Joints.Skip(1), (a, b) => (structure.Joints[b].Position - structure.Joints[a].Position).Length).Sum();
}

internal sealed class WeightAtTip : Mistake
{
    public override string Code => "weight-at-tip";

    public override string Title => "Spread load put at the end";

    public override string Text =>
        "A load that is spread along a bar does not act at its end. The internal force changes from section to section.";

    // The whole of each line load is hung at the end where the member carries less.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        var loaded = variant.Model.Members.Index().Where(member => member.Item.LineLoad is not null).ToList();
        Load Whole((int Index, ModelMember Item) member)
        {
            var state = variant.Solved.Solution.Members[member.Index];
            var (first, last) = (state.Force(0), state.Force(state.Length));
            var held = member.Item.Joints.Select(joint => variant.Model.Supports.Any(support => support.Joint == joint)).ToList();
            return new(
                member.Item.Joints[(held[0] != held[^1] ? held[0] : Math.Abs(last) < Math.Abs(first)) ? ^1 : 0],
                (first - last) * variant.Way(member.Index)
            );
        }

        return loaded.Count == 0
            ? []
            :
            [
                variant.Resolved(s =>
                    s with
                    {
                        Members = [.. s.Members.Select(member => member with { LineLoad = 0 })],
                        Loads = [.. s.Loads, .. loaded.Select(Whole)],
                    }
                ),
            ];
    }
}

internal sealed class TemperatureIgnored : Mistake
{
    public override string Code => "temperature-ignored";

    public override string Title => "Temperature ignored";

    public override string Text => "A change of temperature changes a member's length too. Add its share to that from the force.";

    // Left out of the whole problem, or only of the last step, with the forces right.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        double Elastic(Part part) =>
            Diagnosis.Asked(part) is { Function: "elongation" or "strain", Operands: [var name] } call
            && variant.Solved.Solution.Members[variant.Model.IndexOf(Subject.Member, name.Text)] is var state
                ? state.Force(0) / state.Stiffness / (call.Function == "strain" ? state.Length : 1)
                : double.NaN;
        return variant.Model.Members.All(member => member.Heating is null)
            ? []
            : [variant.Resolved(s => s with { Members = [.. s.Members.Select(member => member with { ThermalStrain = 0 })] }), Elastic];
    }
}

internal sealed class AppliedLoadAsInternalForce : Mistake
{
    public override string Code => "applied-load-as-internal-force";

    public override string Title => "Applied load taken for internal force";

    public override string Text =>
        "The force inside a member is not the load that is applied at its end. Cut the member, and balance everything on one side of the cut.";

    // A gap that is ignored gives the same forces, and says more.
    public override int Rank => 1;

    protected override bool IgnoresSign => true;

    // Each member takes the load at its first joint, or each that at its last, as a tension if it pulls.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        double? LoadAt(int member, Index end)
        {
            var (joint, way) = (variant.Model.Members[member].Joints[end], variant.Way(member));
            var load = variant.Solved.Structure.Loads.Where(l => l.Joint == joint).Aggregate(default(Vec), (sum, l) => sum + l.Force);
            return load.Length > 0 && Math.Abs(load.Cross(way)) < 1e-9 * load.Length ? (end.IsFromEnd ? 1 : -1) * load.Dot(way) : null;
        }

        return variant.Model.Members.Count < 2 ? [] : [variant.Assuming(m => LoadAt(m, 0)), variant.Assuming(m => LoadAt(m, ^1))];
    }
}
