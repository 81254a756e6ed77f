using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Marking;

internal sealed class ElongationAsDisplacement : Mistake
{
    public override string Code => "elongation-as-displacement";

    public override string Title => "Elongation taken for displacement";

    public override string Text =>
        "How far a joint moves is not the change in length of one member. Allow for the direction of each member, and for how its other end moves.";

    protected override bool IgnoresSign => true;

    public override IEnumerable<Outcome> Outcomes(Diagnosis variant) =>
        variant.Model.Members.Select(
            (member, m) =>
                new Outcome(part =>
                    Diagnosis.Asked(part) is { Function: "ux" or "uy", Operands: [var joint] }
                    && member.Joints.Contains(variant.Model.IndexOf(Subject.Joint, joint.Text))
                        ? variant.Solved.Solution.Members[m].Elongation
                        : double.NaN
                )
        );
}

/// <summary>Both say the same, so that neither tells whether the gap closes.</summary>
internal abstract class GapMistake : Mistake
{
    public override string Text =>
        "Look again at the gap. First find how far the structure would move without the contact, compare that with the gap, and only then write compatibility, with the gap in it.";

    public override IReadOnlyList<string> Reveals => ["closed", "contact"];
}

internal sealed class GapIgnored : GapMistake
{
    public override string Code => "gap-ignored";

    public override string Title => "Gap ignored";

    // As if there were no clearance, or nothing to run into.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant) =>
        variant.Model.Gaps.Count == 0
            ? []
            :
            [
                variant.Resolved(s => s with { Gaps = [.. s.Gaps.Select(gap => gap with { Size = 0 })] }),
                variant.Resolved(s => s with { Gaps = [] }),
            ];
}

internal sealed class GapAssumedClosed : GapMistake
{
    public override string Code => "gap-assumed-closed";

    public override string Title => "Gap assumed to close";

    // The contact then comes out as a pull, whose sign is often dropped.
    protected override bool IgnoresSign => true;

    public override IEnumerable<Outcome> Outcomes(Diagnosis variant) =>
        variant.Model.Gaps.Count == 0 || Situation.Of(variant.Solved).Closed.Count == variant.Model.Gaps.Count
            ? []
            : [variant.Supposing(real => real with { Closed = real.Gaps.ToHashSet() })];
}

internal sealed class SharedByArea : Mistake
{
    public override string Code => "shared-by-area";

    public override string Title => "Load shared by area alone";

    public override string Text =>
        "Members that work together do not share a load by their areas alone. Compatibility shares it by their stiffnesses, EA/L.";

    // With one modulus for all, and with one length as well.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        if (
            !variant.IsIndeterminate
            || variant.Solved.Structure is not { Loads.Count: > 0 } real
            || real.Members.Any(m => m.Area is not { IsConstant: true } || !m.LineLoad.IsZero)
        )
        {
            return [];
        }

        var states = variant.Solved.Solution.Members;
        Outcome Sharing(Func<int, double> weight)
        {
            var scale = states.Average(state => state.Stiffness) / Enumerable.Range(0, states.Count).Average(weight);
            var wrong = new Lazy<Solution>(() =>
                Solver.Solve(
                    real with
                    {
                        Members = [.. real.Members.Select((member, m) => member with { SpringRate = scale * weight(m) })],
                    }
                )
            );
            return variant.Assuming(m => wrong.Value.Members[m].Force(0));
        }

        return [Sharing(m => states[m].Area(0) / states[m].Length), Sharing(m => states[m].Area(0))];
    }
}

internal sealed class EqualStretch : Mistake
{
    public override string Code => "equal-stretch";

    public override string Title => "Members assumed to stretch equally";

    public override string Text =>
        "The members do not all change length by the same amount. Sketch how the structure moves, and relate each member's change of length to that.";

    // Each force is then its stiffness times one stretch, which one equation of equilibrium finds: by virtual work along
    // the real movement (the moments about a pivot), or along the load.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        if (
            variant.Model.Members.Count < 2
            || variant.Solved.Structure is not { Loads.Count: > 0 } real
            || variant.Model.Members.Any(m => m.Joints.Count > 2)
        )
        {
            return [];
        }

        var solution = variant.Solved.Solution;
        var members = solution
            .Members.Select((state, m) => (state.Stiffness, state.Elongation, Sign: Math.Sign(state.Force(0)), Way: variant.Way(m)))
            .ToList();
        var total = real.Loads.Aggregate(default(Vec), (sum, load) => sum + load.Force);
        double[] stretches =
        [
            real.Loads.Sum(load => load.Force.Dot(solution.Displacement(load.Joint)))
                / members.Sum(m => m.Stiffness * m.Sign * m.Elongation),
            total.Length / members.Sum(m => m.Stiffness * Math.Abs(m.Sign * m.Way.Dot(total / total.Length))),
        ];
        var isAxial = members.TrueForAll(m => m.Way.Cross(members[0].Way) == 0) && real.Bodies.Count == 0;
        return isAxial || !variant.IsIndeterminate && real.Bodies.Count == 0
            ? []
            : stretches.Select(stretch => variant.Assuming(m => members[m].Sign * members[m].Stiffness * stretch));
    }
}

internal sealed class InclinationIgnored : Mistake
{
    public override string Code => "inclination-ignored";

    public override string Title => "Slope of a member ignored";

    public override string Text =>
        "A slanting member's force acts along the member. Resolve it into components before you balance the joint.";

    // The component along the load is taken for the whole force; or the load is shared out as if the members were all in line with it.
    public override IEnumerable<Outcome> Outcomes(Diagnosis variant)
    {
        var total =
            variant.Model == Model.None ? default : variant.Solved.Structure.Loads.Aggregate(default(Vec), (sum, load) => sum + load.Force);
        var cosines = Enumerable
            .Range(0, total.Length > 0 ? variant.Model.Members.Count : 0)
            .Select(m => Math.Abs(variant.Way(m).Dot(total)) / total.Length)
            .ToList();
        if (!cosines.Exists(cosine => cosine is > 1e-9 and < 1 - 1e-9))
        {
            return [];
        }

        var states = variant.Solved.Solution.Members;
        Outcome Shared(Func<MemberSolution, double> weight) =>
            variant.Assuming(m => Math.Sign(states[m].Force(0)) * total.Length * weight(states[m]) / states.Sum(weight));
        Outcome component = variant.Assuming(m => cosines[m] > 1e-9 ? states[m].Force(0) * cosines[m] : null);
        return variant.IsIndeterminate && variant.Model.Bodies.Count == 0
            ? [component, Shared(s => s.Stiffness * s.Length), Shared(s => s.Stiffness)]
            : [component];
    }
}

internal sealed class OneLimitOnly : Mistake
{
    public override string Code => "one-limit-only";

    public override string Title => "Only one limit checked";

    public override string Text => "A design must meet every limit. Work out what each one demands, and take the strictest.";

    public override IReadOnlyList<string> Reveals => [Results.Governs];

    public override IEnumerable<Outcome> Outcomes(Diagnosis variant) =>
        from unknown in variant.Solved.Template.Unknowns
        where unknown.Limits.Count > 1
        from limit in unknown.Limits
        let sizing = variant.Solved.Sizing(unknown.Name)
        let sized = Diagnosis.With(() =>
            variant.Solved.With(
                unknown.Name,
                unknown.IsRounded ? sizing.From(sizing.RequiredBy(limit)).FirstOrDefault(double.NaN) : sizing.RequiredBy(limit)
            )
        )
        select new Outcome(part =>
            part.Value.Tree is Call { Function: Results.Required, Operands: [var name] } && name.Text == unknown.Name
                ? sizing.RequiredBy(limit)
                : sized(part)
        );
}
