using Grader.Mechanics;

namespace Grader.Tests.Mechanics;

/// <summary>Solves random structures and counts what they did, so that no property passes for want of hard cases.</summary>
internal sealed class OutcomeCounts
{
    private const int Enough = 15;
    private readonly List<Solution> solved = [];

    public int Mechanisms { get; private set; }

    /// <summary>Null for a mechanism or a joint forced through its gap, the only refusals that a random structure may earn.</summary>
    public Solution? Solve(Structure structure)
    {
        try
        {
            solved.Add(Solver.Solve(structure));
            return solved[^1];
        }
        catch (StructureException error) when (error.Message.Contains("mechanism"))
        {
            Mechanisms++;
            return null;
        }
        catch (StructureException error) when (error.Message.Contains("through its gap"))
        {
            return null;
        }
    }

    public void AssertVariedMembers()
    {
        AssertSeen("indeterminate", s => s.Indeterminacy > 0);
        AssertSeen("a rigid body", s => s.Structure.Bodies.Count > 0);
        AssertSeen("a support that moves", s => s.Structure.Supports.Any(support => support.Movement != 0));
        AssertSeen("a varying line load", s => s.Structure.Members.Any(member => !member.LineLoad.IsConstant));
    }

    public void AssertVariedContacts()
    {
        AssertVariedMembers();
        AssertSeen("gaps both open and bearing", s => Gaps(s).Any(g => !s.IsClosed(g)) && Gaps(s).Any(g => s.Contact(g) > 0));
        AssertSeen("several gaps bearing", s => Gaps(s).Count(g => s.Contact(g) > 0) > 1);
        AssertSeen("a joint bearing on another", s => Gaps(s).Any(g => s.Contact(g) > 0 && s.Structure.Gaps[g].Against is not null));
        AssertSeen("a slack member", s => OneWayForces(s).Any(force => force == 0));
        AssertSeen("a taut member", s => OneWayForces(s).Any(force => force != 0));
    }

    /// <summary>What a family in the plane must show even with its gaps taken out and its members made to carry both ways.</summary>
    public void AssertVariedLayouts(Family family)
    {
        AssertVariedMembers();
        AssertSeen("determinate", s => s.Indeterminacy == 0);
        AssertSeen("a cable over a pin", s => Carrying(s).Any(member => member.Joints.Count > 2));
        AssertSeen("temperature", s => Carrying(s).Any(member => !member.ThermalStrain.IsZero));
        AssertSeen("misfit", s => Carrying(s).Any(member => member.Misfit != 0));
        AssertSeen("an inclined roller", s => s.Structure.Supports.Any(roller => IsInclined(roller.Direction) && Reacts(s, roller.Joint)));
        if (family == Family.Beams)
        {
            AssertSeen("a beam free to sway", s => Sways(s.Structure));
            AssertSeen("a pinned beam", s => s.Structure.Supports.Count(support => support.Joint == 0) == 2 && Reacts(s, 0));
            AssertSeen("an inclined rod", s => Carrying(s).Any(member => IsInclined(Span(s.Structure, member))));
            AssertSeen("hinged beams", s => s.Structure.Bodies is [var first, var second] && first.Joints.Intersect(second.Joints).Any());
            AssertSeen("a beam hung from another", s => Carrying(s).Any(member => member.Name == "link"));
        }
    }

    /// <summary>Everything that a family in the plane has to show.</summary>
    public void AssertVariedPlane(Family family)
    {
        AssertVariedContacts();
        AssertVariedLayouts(family);
        AssertSeen("an inclined gap bearing", s => Gaps(s).Any(g => s.Contact(g) > 0 && IsInclined(s.Structure.Gaps[g].Toward)));
    }

    private static bool IsInclined(Vec direction) => direction.X != 0 && direction.Y != 0;

    private static bool Reacts(Solution solution, int joint) => solution.Reaction(joint) != default;

    private static bool Sways(Structure structure)
    {
        var statics = new Statics(structure);
        return statics.FreeMotions(statics.Ties).Any(motion => statics.Displacement(motion, 0).Length > Statics.Negligible);
    }

    private static Vec Span(Structure structure, Member member) =>
        structure.Joints[member.Joints[1]].Position - structure.Joints[member.Joints[0]].Position;

    private static IEnumerable<Member> Carrying(Solution solution) =>
        solution.Structure.Members.Where((_, m) => solution.Members[m].Force(0) != 0);

    private static IEnumerable<int> Gaps(Solution solution) => Enumerable.Range(0, solution.Structure.Gaps.Count);

    private static IEnumerable<double> OneWayForces(Solution solution) =>
        solution.Members.Where((_, m) => solution.Structure.Members[m].Carries != Carries.Both).Select(member => member.Force(0));

    private void AssertSeen(string feature, Func<Solution, bool> has) =>
        Assert.True(solved.Count(has) >= Enough, $"Only {solved.Count(has)} of {solved.Count} solved cases had: {feature}.");
}
