namespace Grader.Mechanics;

/// <summary>
/// A member reduced to one exact relation between its stretch and N₀, the force at its first joint:
/// stretch = <see cref="Flexibility"/> · N₀ + <see cref="FreeStretch"/>. Along it N(s) = N₀ − ∫n ds.
/// </summary>
internal sealed class Element
{
    /// <summary>The area is checked at the ends of this many equal intervals along the member.</summary>
    private const int AreaChecks = 16;

    /// <summary>∫n ds.</summary>
    private readonly RunningIntegral lineLoad;

    /// <summary>∫α ΔT ds.</summary>
    private readonly RunningIntegral thermal;

    /// <summary>∫ds/EA.</summary>
    private readonly RunningIntegral compliance;

    /// <summary>∫(∫n ds)/EA ds: the shortening that the line load causes when N₀ is zero.</summary>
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
        var inverseRigidity = InverseRigidity();
        lineLoad = new RunningIntegral(member.LineLoad, Length, member.Name);
        thermal = new RunningIntegral(member.ThermalStrain, Length, member.Name);
        compliance = new RunningIntegral(inverseRigidity, Length, member.Name);
        var strainFromLoad = member.LineLoad.IsZero ? 0 : new Profile(lineLoad.To) * inverseRigidity;
        loadStrain = new RunningIntegral(strainFromLoad, Length, member.Name);
        Flexibility = member.SpringRate is { } springRate ? 1 / springRate : compliance.Total;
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

    /// <summary>Roughly the integral of the line load's magnitude. It is the scale against which round-off is judged.</summary>
    public double LoadSize => lineLoad.Size;

    /// <summary>The line load between the first joint and s.</summary>
    public double LoadTo(double s) => lineLoad.To(s);

    /// <summary>The member's own change of length between its first joint and s: elastic and thermal.</summary>
    public double ElongationTo(double s, double firstForce)
    {
        var flexibility = s == Length ? Flexibility : compliance.To(s);
        return firstForce * flexibility - loadStrain.To(s) + thermal.To(s);
    }

    /// <summary>The force that a unit tension exerts on the member's joint number i.</summary>
    public Vec PullAt(int i)
    {
        var pieceAfter = i < Directions.Length ? Directions[i] : default;
        var pieceBefore = i > 0 ? Directions[i - 1] : default;
        return pieceAfter - pieceBefore;
    }

    /// <summary>
    /// EA at the distance s. For a spring it is the EA of a uniform bar with the same stiffness, or the spring rate if the spring has no
    /// length.
    /// </summary>
    public double RigidityAt(double s)
    {
        var stiffness = Member.SpringRate ?? Member.Rigidity.At(s);
        if (!IsPositiveAndFinite(stiffness))
        {
            throw Error("needs a stiffness greater than zero all along it");
        }

        return Member.SpringRate is null || Length == 0 ? stiffness : stiffness * Length;
    }

    public double AreaAt(double s)
    {
        var profile = Member.Area ?? throw Error("has no section, so it has no area or stress");
        var area = profile.At(s);
        if (!IsPositiveAndFinite(area))
        {
            throw Error("needs an area greater than zero all along it");
        }

        return area;
    }

    public StructureException Error(string cause) => new($"member {Member.Name} {cause}.", Member.Name);

    private static bool IsPositiveAndFinite(double value) => value > 0 && double.IsFinite(value);

    private Profile InverseRigidity()
    {
        var isUniform = Member.Rigidity.IsConstant || Member.SpringRate is not null;
        return isUniform ? new Profile(1 / RigidityAt(0)) : new Profile(s => 1 / RigidityAt(s));
    }

    // A positive stiffness does not prove that the area is positive: EA may be given separately from the area, or E and A may both be
    // negative.
    private void CheckArea()
    {
        if (Member.Area is null)
        {
            return;
        }

        for (var i = 0; i <= AreaChecks; i++)
        {
            AreaAt(Length * i / AreaChecks);
        }
    }

    // A spring may join two joints that are at the same place, but its direction is then known only if the whole structure is a bar along
    // x.
    private Vec DirectionWithoutLength(IReadOnlyList<Joint> joints)
    {
        if (Member.SpringRate is not null && joints.All(joint => joint.Position.Y == joints[0].Position.Y))
        {
            return Vec.UnitX;
        }

        throw Error("has no length: two of its joints are at the same place");
    }
}
