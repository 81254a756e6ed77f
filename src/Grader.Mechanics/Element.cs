namespace Grader.Mechanics;

/// <summary>
/// A member reduced to one exact relation between its stretch and N₀, the force at its first joint:
/// stretch = <see cref="Flexibility"/> · N₀ + <see cref="FreeStretch"/>. Along it N(s) = N₀ − ∫n ds.
/// </summary>
internal sealed class Element
{
    private const int AreaChecks = 16;
    private readonly RunningIntegral lineLoad;
    private readonly RunningIntegral thermal;
    private readonly RunningIntegral compliance;
    private readonly RunningIntegral loadStrain;

    public Element(Member member, IReadOnlyList<Joint> joints)
    {
        Member = member;
        Stations = new double[member.Joints.Count];
        Directions = new Vec[member.Joints.Count - 1];
        for (var i = 0; i < Directions.Length; i++)
        {
            var span = joints[member.Joints[i + 1]].Position - joints[member.Joints[i]].Position;
            Directions[i] = span.Length > 0 ? span / span.Length : DirectionWithoutLength(joints);
            Stations[i + 1] = Stations[i] + span.Length;
        }

        if (!member.LineLoad.IsZero && (member.Carries != Carries.Both || member.SpringRate is not null))
        {
            throw Error("cannot take a line load, as it is a spring or carries force of one sign only");
        }

        CheckArea();
        var perRigidity =
            member.Rigidity.IsConstant || member.SpringRate is not null ? 1 / RigidityAt(0) : new Profile(s => 1 / RigidityAt(s));
        lineLoad = new RunningIntegral(member.LineLoad, Length, member.Name);
        thermal = new RunningIntegral(member.ThermalStrain, Length, member.Name);
        compliance = new RunningIntegral(perRigidity, Length, member.Name);
        loadStrain = new RunningIntegral(member.LineLoad.IsZero ? 0 : new Profile(lineLoad.To) * perRigidity, Length, member.Name);
        Flexibility = 1 / member.SpringRate ?? compliance.Total;
        FreeStretch = member.Misfit + thermal.Total - loadStrain.Total;
    }

    public Member Member { get; }

    /// <summary>The distance s of each of the member's joints.</summary>
    public double[] Stations { get; }

    /// <summary>The unit vector along each straight piece.</summary>
    public Vec[] Directions { get; }

    public double Length => Stations[^1];

    public double Flexibility { get; }

    /// <summary>The stretch between the joints when N₀ is zero.</summary>
    public double FreeStretch { get; }

    /// <summary>Roughly the line load's magnitude added up, to judge round-off by.</summary>
    public double LoadSize => lineLoad.Size;

    /// <summary>The line load between the first joint and s.</summary>
    public double LoadTo(double s) => lineLoad.To(s);

    /// <summary>The member's own change of length between its first joint and s: elastic and thermal.</summary>
    public double ElongationTo(double s, double firstForce) =>
        firstForce * (s == Length ? Flexibility : compliance.To(s)) - loadStrain.To(s) + thermal.To(s);

    /// <summary>The force that a unit tension exerts on the member's joint number i.</summary>
    public Vec PullAt(int i) => (i < Directions.Length ? Directions[i] : default) - (i > 0 ? Directions[i - 1] : default);

    public double RigidityAt(double s)
    {
        var stiffness = Member.SpringRate ?? Member.Rigidity.At(s);
        if (!(stiffness > 0 && double.IsFinite(stiffness)))
        {
            throw Error("needs a stiffness greater than zero all along it");
        }

        return Member.SpringRate is null || Length == 0 ? stiffness : stiffness * Length;
    }

    public double AreaAt(double s)
    {
        var area = (Member.Area ?? throw Error("has no section, so it has no area or stress")).At(s);
        return area > 0 && double.IsFinite(area) ? area : throw Error("needs an area greater than zero all along it");
    }

    public StructureException Error(string cause) => new($"member {Member.Name} {cause}.", Member.Name);

    // The stiffness does not vouch for the area: it may be given apart from it, or be the product of two negatives.
    private void CheckArea()
    {
        for (var i = 0; Member.Area is not null && i <= AreaChecks; i++)
        {
            AreaAt(Length * i / AreaChecks);
        }
    }

    // A spring may join two joints at one place, but only in a bar along x is its direction plain.
    private Vec DirectionWithoutLength(IReadOnlyList<Joint> joints) =>
        Member.SpringRate is not null && joints.All(j => j.Position.Y == joints[0].Position.Y)
            ? Vec.UnitX
            : throw Error("has no length: two of its joints are at the same place");
}
