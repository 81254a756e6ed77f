using Grader.Mechanics;

namespace Grader.Marking.Mistakes;

/// <summary>Every member is taken to change length by the same amount, so that its force is its stiffness times that one stretch.</summary>
internal sealed class EqualStretch : Mistake
{
    public override string Code => "equal-stretch";

    public override string Title => "Members assumed to stretch equally";

    public override string Text =>
        "The members do not all change length by the same amount. Sketch how the structure moves, and relate each member's change of length to that.";

    // The student finds the stretch from one equation of equilibrium. Two such equations are tried, both by virtual work: one uses the
    // real displacements, and the other a movement along the load.
    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        var model = diagnosis.Model;
        if (model.Members.Count < 2 || diagnosis.Solved.Structure.Loads.Count == 0 || model.Members.Any(member => member.Joints.Count > 2))
        {
            return [];
        }

        var structure = diagnosis.Solved.Structure;
        var solution = diagnosis.Solved.Solution;
        var members = solution.Members.Select((member, index) => Describe(member, diagnosis.DirectionOf(index))).ToList();
        var areInLine = members.TrueForAll(member => member.Direction.Cross(members[0].Direction) == 0);
        if (structure.Bodies.Count == 0 && (areInLine || !diagnosis.IsIndeterminate))
        {
            return [];
        }

        Outcome StretchAllBy(double stretch) => diagnosis.AssumeForces(index => members[index].Sign * members[index].Stiffness * stretch);
        return [StretchAllBy(StretchFromRealMovement(structure, solution, members)), StretchAllBy(StretchAlongLoad(structure, members))];
    }

    private static StretchedMember Describe(MemberSolution member, Vec direction) =>
        new(member.Stiffness, member.Elongation, Math.Sign(member.Force(0)), direction);

    // For a rigid body on a pivot, this is the same as taking moments about the pivot.
    private static double StretchFromRealMovement(Structure structure, Solution solution, List<StretchedMember> members)
    {
        var workOfLoads = structure.Loads.Sum(load => load.Force.Dot(solution.Displacement(load.Joint)));
        return workOfLoads / members.Sum(member => member.Stiffness * member.Sign * member.Elongation);
    }

    private static double StretchAlongLoad(Structure structure, List<StretchedMember> members)
    {
        var load = Resultant(structure.Loads);
        var along = load / load.Length;
        return load.Length / members.Sum(member => member.Stiffness * Math.Abs(member.Sign * member.Direction.Dot(along)));
    }

    /// <param name="Sign">The sign of the member's real force: 1 for tension, −1 for compression.</param>
    private sealed record StretchedMember(double Stiffness, double Elongation, int Sign, Vec Direction);
}
