namespace Grader.Marking.Mistakes;

/// <summary>Each member's force is taken to be the load at one of its ends: the first joint for all members, or the last for all.</summary>
internal sealed class AppliedLoadAsInternalForce : Mistake
{
    /// <summary>A load is along a member if the sine of the angle between them is less than this.</summary>
    private const double RoundOff = 1e-9;

    public override string Code => "applied-load-as-internal-force";

    public override string Title => "Applied load taken for internal force";

    public override string Text =>
        "The force inside a member is not the load that is applied at its end. Cut the member, and balance everything on one side of the cut.";

    // Tried after GapIgnored, which can give the same forces and tells the student more.
    public override int Rank => 1;

    protected override bool IgnoresSign => true;

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        if (diagnosis.Model.Members.Count < 2)
        {
            return [];
        }

        return
        [
            diagnosis.AssumeForces(member => AxialLoad(member, atLastJoint: false, diagnosis)),
            diagnosis.AssumeForces(member => AxialLoad(member, atLastJoint: true, diagnosis)),
        ];
    }

    /// <summary>The load at one end of a member, as a tension if it pulls; null if there is none, or it is not along the member.</summary>
    private static double? AxialLoad(int member, bool atLastJoint, Diagnosis diagnosis)
    {
        var joints = diagnosis.Model.Members[member].Joints;
        var joint = atLastJoint ? joints[^1] : joints[0];
        var direction = diagnosis.DirectionOf(member);
        var load = Resultant(diagnosis.Solved.Structure.Loads.Where(applied => applied.Joint == joint));
        var isAxial = load.Length > 0 && Math.Abs(load.Cross(direction)) < RoundOff * load.Length;
        var outward = atLastJoint ? 1 : -1;
        return isAxial ? outward * load.Dot(direction) : null;
    }
}
