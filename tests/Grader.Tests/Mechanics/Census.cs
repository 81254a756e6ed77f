using Grader.Mechanics;

namespace Grader.Tests.Mechanics;

/// <summary>Solves random structures and counts what they did, so that no property passes for want of hard cases.</summary>
internal sealed class Census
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

    private static IEnumerable<int> Gaps(Solution solution) => Enumerable.Range(0, solution.Structure.Gaps.Count);

    private static IEnumerable<double> OneWayForces(Solution solution) =>
        solution.Members.Where((_, m) => solution.Structure.Members[m].Carries != Carries.Both).Select(member => member.Force(0));

    private void AssertSeen(string feature, Func<Solution, bool> has) =>
        Assert.True(solved.Count(has) >= Enough, $"Only {solved.Count(has)} of {solved.Count} solved cases had: {feature}.");
}
