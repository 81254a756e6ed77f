namespace Grader.Mechanics;

/// <summary>
/// A structure as equations. The unknowns are all lengths: ux and uy of each joint, then each rigid body's rotation times
/// its radius, then the slack of each one-way member, which makes such a member one more gap.
/// </summary>
internal sealed class Equations
{
    public Equations(Structure structure)
    {
        Structure = structure;
        Elements = [.. structure.Members.Select(member => new Element(member, structure.Joints))];
        var next = 2 * structure.Joints.Count + structure.Bodies.Count;
        Loads = new double[next + structure.Members.Count(m => m.Carries != Carries.Both)];
        BodyRadii = [.. structure.Bodies.Select(AddBody)];
        FirstSupport = Restraints.Count;
        Restraints.AddRange(structure.Supports.Select(s => new Constraint(new Row().Add(s.Joint, s.Direction), s.Movement, Name(s.Joint))));
        Limits.AddRange(structure.Gaps.Select(GapLimit));
        foreach (var load in structure.Loads)
        {
            Apply(load.Joint, load.Force);
        }

        Stretches = new Row[Elements.Length];
        for (var m = 0; m < Elements.Length; m++)
        {
            var element = Elements[m];
            var (joints, carries) = (element.Member.Joints, element.Member.Carries);
            Stretches[m] = new Row();
            for (var i = 0; i < joints.Count; i++)
            {
                Stretches[m].Add(joints[i], -element.PullAt(i));
                Apply(joints[i], -element.LoadTo(element.Stations[i]) * element.PullAt(i));
            }

            if (carries != Carries.Both)
            {
                Stretches[m].Add(next, carries == Carries.TensionOnly ? 1 : -1);
                Limits.Add(new Constraint(new Row().Add(next++, -1), 0, Name(joints[0])));
            }

            LoadSize += element.LoadSize;
            ImposedSize = Math.Max(ImposedSize, Math.Abs(element.FreeStretch));
        }

        ImposedSize = Restraints.Aggregate(ImposedSize, (size, restraint) => Math.Max(size, Math.Abs(restraint.Value)));
        var inRows = Restraints
            .Concat(Limits)
            .Select(constraint => constraint.Row)
            .Concat(Stretches)
            .SelectMany(row => row.Unknowns)
            .ToHashSet();
        Involved = [.. Enumerable.Range(0, Size).Where(i => inRows.Contains(i) || Loads[i] != 0)];
    }

    public Structure Structure { get; }

    public Element[] Elements { get; }

    /// <summary>For each member, the stretch between its joints, with any slack taken up.</summary>
    public Row[] Stretches { get; }

    /// <summary>The forces on the joints when every member's N₀ is zero.</summary>
    public double[] Loads { get; }

    public double[] BodyRadii { get; }

    /// <summary>The equalities: those of rigid bodies, then from <see cref="FirstSupport"/> on, one for each support.</summary>
    public List<Constraint> Restraints { get; } = [];

    public int FirstSupport { get; }

    /// <summary>The inequalities: one for each gap, then one for each one-way member.</summary>
    public List<Constraint> Limits { get; } = [];

    /// <summary>The magnitudes of the loads added up, to judge round-off by.</summary>
    public double LoadSize { get; private set; }

    /// <summary>The largest free stretch or movement of a support, to judge round-off by.</summary>
    public double ImposedSize { get; }

    public int Size => Loads.Length;

    /// <summary>The unknowns that anything acts on. The others, such as every uy of a bar along x, need no solving.</summary>
    public int[] Involved { get; }

    public string Name(int joint) => Structure.Joints[joint].Name;

    /// <summary>The motions left by the restraints and some limits, held as equalities. Multipliers come in that order.</summary>
    public Motions Allow(IEnumerable<int> activeLimits)
    {
        Effort.Spend(100 + (Involved.Length + 10L) * (Size + Stretches.Length + Involved.Length * Involved.Length / 200));
        var motions = new Motions(Size, Involved);
        foreach (var (row, value, joint) in Restraints)
        {
            if (!motions.Restrict(row, value) && Math.Abs(row.Dot(motions.Origin) - value) > Tolerances.Geometry * ImposedSize)
            {
                throw new StructureException($"the supports contradict each other at joint {joint}.", joint);
            }
        }

        foreach (var limit in activeLimits)
        {
            motions.Restrict(Limits[limit].Row, Limits[limit].Value);
        }

        return motions;
    }

    /// <summary>Those of some motions that stretch no member.</summary>
    public Motions Unstrained(Motions allowed)
    {
        var free = new Motions(allowed);
        foreach (var stretch in Stretches)
        {
            free.Restrict(stretch, 0);
        }

        return free;
    }

    /// <summary>Unknown forces less independent equations of equilibrium, with some limits held as equalities.</summary>
    public int Indeterminacy(IReadOnlyList<int> heldLimits) =>
        Stretches.Length + Restraints.Count + heldLimits.Count - (Involved.Length - Unstrained(Allow(heldLimits)).Basis.Count);

    /// <summary>What the members, carrying these forces, leave unbalanced at the joints.</summary>
    public double[] Unbalanced(double[] memberForces)
    {
        var forces = (double[])Loads.Clone();
        for (var m = 0; m < Stretches.Length; m++)
        {
            Stretches[m].AddTo(forces, -memberForces[m]);
        }

        return forces;
    }

    private void Apply(int joint, Vec force)
    {
        Loads[2 * joint] += force.X;
        Loads[2 * joint + 1] += force.Y;
        LoadSize += force.Length;
    }

    private Constraint GapLimit(Gap gap)
    {
        var closing = new Row().Add(gap.Joint, gap.Toward);
        return new Constraint(gap.Against is { } other ? closing.Add(other, -gap.Toward) : closing, gap.Size, Name(gap.Joint));
    }

    private double AddBody(RigidBody body, int index)
    {
        var (first, turn) = (body.Joints[0], 2 * Structure.Joints.Count + index);
        Vec Arm(int joint) => Structure.Joints[joint].Position - Structure.Joints[first].Position;
        var radius = body.Joints.Max(joint => Arm(joint).Length) is var reach and > 0 ? reach : 1;
        foreach (var joint in body.Joints.Skip(1))
        {
            foreach (var axis in (ReadOnlySpan<Vec>)[Vec.UnitX, Vec.UnitY])
            {
                var row = new Row().Add(joint, axis).Add(first, -axis).Add(turn, -Arm(joint).Cross(axis) / radius);
                Restraints.Add(new Constraint(row, 0, Name(joint)));
            }
        }

        return radius;
    }
}
