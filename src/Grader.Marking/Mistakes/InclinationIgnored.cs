using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>
/// The component of a slanting member's force along the load is taken for the whole force; or the load is shared out as if the
/// members were all in line with it.
/// </summary>
internal sealed class InclinationIgnored : Mistake
{
    /// <summary>A cosine this near to 0 or to 1 is that of a member square to the load, or in line with it.</summary>
    private const double RoundOff = 1e-9;

    public override string Code => "inclination-ignored";

    public override string Title => "Slope of a member ignored";

    public override string Text =>
        "A slanting member's force acts along the member. Resolve it into components before you balance the joint.";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        if (diagnosis.Model == Model.None)
        {
            return [];
        }

        var load = Resultant(diagnosis.Solved.Structure.Loads);
        var cosines = load.Length > 0 ? CosinesTo(load, diagnosis) : [];
        if (!cosines.Exists(cosine => cosine is > RoundOff and < 1 - RoundOff))
        {
            return [];
        }

        var solved = diagnosis.Solved.Solution.Members;
        var componentOnly = diagnosis.AssumeForces(member => cosines[member] > RoundOff ? solved[member].Force(0) * cosines[member] : null);
        if (!diagnosis.IsIndeterminate || diagnosis.Model.Bodies.Count > 0)
        {
            return [componentOnly];
        }

        var sharedByRigidity = ShareBy(member => member.Stiffness * member.Length, load, diagnosis);
        var sharedByStiffness = ShareBy(member => member.Stiffness, load, diagnosis);
        return [componentOnly, sharedByRigidity, sharedByStiffness];
    }

    /// <summary>For each member, the cosine of its angle to the load, without its sign.</summary>
    private static List<double> CosinesTo(Vec load, Diagnosis diagnosis)
    {
        var directions = Enumerable.Range(0, diagnosis.Model.Members.Count).Select(diagnosis.DirectionOf);
        return [.. directions.Select(direction => Math.Abs(direction.Dot(load)) / load.Length)];
    }

    private static Outcome ShareBy(Func<MemberSolution, double> weight, Vec load, Diagnosis diagnosis)
    {
        var solved = diagnosis.Solved.Solution.Members;
        return diagnosis.AssumeForces(member =>
            Math.Sign(solved[member].Force(0)) * load.Length * weight(solved[member]) / solved.Sum(weight)
        );
    }
}
