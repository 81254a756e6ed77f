using Grader.Mechanics;

namespace Grader.Marking.Mistakes;

/// <summary>An indeterminate structure's load is shared as if its members had one modulus, or one modulus and one length.</summary>
internal sealed class SharedByArea : Mistake
{
    public override string Code => "shared-by-area";

    public override string Title => "Load shared by area alone";

    public override string Text =>
        "Members that work together do not share a load by their areas alone. Compatibility shares it by their stiffnesses, EA/L.";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        if (!diagnosis.IsIndeterminate)
        {
            return [];
        }

        var structure = diagnosis.Solved.Structure;
        if (structure.Loads.Count == 0 || !structure.Members.All(IsUniformWithoutLineLoad))
        {
            return [];
        }

        return [ShareBy(member => member.Area(0) / member.Length, diagnosis), ShareBy(member => member.Area(0), diagnosis)];
    }

    private static bool IsUniformWithoutLineLoad(Member member) => member.Area is { IsConstant: true } && member.LineLoad.IsZero;

    /// <summary>The forces when each member's stiffness is in proportion to a weight, and the mean stiffness is the real one.</summary>
    private static Outcome ShareBy(Func<MemberSolution, double> weight, Diagnosis diagnosis)
    {
        var structure = diagnosis.Solved.Structure;
        var solved = diagnosis.Solved.Solution.Members;
        var scale = solved.Average(member => member.Stiffness) / solved.Average(weight);
        var springs = structure.Members.Select((member, index) => member with { SpringRate = scale * weight(solved[index]) });
        var wrong = new Lazy<Solution>(() => Solver.Solve(structure with { Members = [.. springs] }));
        return diagnosis.AssumeForces(member => wrong.Value.Members[member].Force(0));
    }
}
