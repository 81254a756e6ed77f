namespace Grader.Mechanics;

/// <summary>
/// A structure as equations. The unknowns are all lengths: ux and uy of each joint, then each rigid body's rotation times its radius,
/// then the slack of each one-way member (one that carries only tension or only compression). With its slack as an unknown, such a member
/// can be treated like a gap.
/// </summary>
internal sealed class Equations
{
    public Equations(Structure structure)
    {
        Structure = structure;
        Elements = [.. structure.Members.Select(member => new Element(member, structure.Joints))];
        var firstSlack = 2 * structure.Joints.Count + structure.Bodies.Count;
        var oneWayMembers = structure.Members.Count(member => member.Carries != Carries.Both);
        Loads = new double[firstSlack + oneWayMembers];
        BodyRadii = new double[structure.Bodies.Count];
        for (var body = 0; body < BodyRadii.Length; body++)
        {
            BodyRadii[body] = RadiusOf(structure.Bodies[body]);
            AddBodyRestraints(body);
        }

        FirstSupport = Restraints.Count;
        Restraints.AddRange(structure.Supports.Select(SupportRestraint));
        Limits.AddRange(structure.Gaps.Select(GapLimit));
        foreach (var load in structure.Loads)
        {
            AddLoad(load.Joint, load.Force);
        }

        foreach (var element in Elements)
        {
            AddLineLoad(element);
        }

        Stretches = [.. Elements.Select(StretchOf)];
        AddSlacks(firstSlack);
        ImposedSize = LargestImposedMovement();
        Involved = InvolvedUnknowns();
    }

    public Structure Structure { get; }

    public Element[] Elements { get; }

    /// <summary>For each member, the stretch between its joints, with any slack taken up.</summary>
    public SparseRow[] Stretches { get; }

    /// <summary>The forces on the joints when every member's N₀ is zero.</summary>
    public double[] Loads { get; }

    /// <summary>For each rigid body, the radius by which its rotation is multiplied, so that the unknown is a length.</summary>
    public double[] BodyRadii { get; }

    /// <summary>The equalities: those of rigid bodies, then from <see cref="FirstSupport"/> on, one for each support.</summary>
    public List<Constraint> Restraints { get; } = [];

    public int FirstSupport { get; }

    /// <summary>The inequalities: one for each gap, then one for each one-way member.</summary>
    public List<Constraint> Limits { get; } = [];

    /// <summary>The sum of the loads' magnitudes. It is the scale against which round-off in forces is judged.</summary>
    public double LoadSize { get; private set; }

    /// <summary>
    /// The largest free stretch of a member or movement of a support. It is the scale against which round-off in displacements is judged.
    /// </summary>
    public double ImposedSize { get; }

    /// <summary>The number of unknowns.</summary>
    public int Size => Loads.Length;

    /// <summary>The unknowns that anything acts on. The others, such as every uy of a bar along x, need no solving.</summary>
    public int[] Involved { get; }

    /// <summary>The index of a rigid body's rotation among the unknowns.</summary>
    public int RotationUnknown(int body) => 2 * Structure.Joints.Count + body;

    /// <summary>Whether one of <see cref="Limits"/> is a gap's, and not a one-way member's.</summary>
    public bool IsGap(int limit) => limit < Structure.Gaps.Count;

    /// <summary>
    /// The motions that are still possible when the restraints and the active limits are held as equalities. In the result, the
    /// restraints' multipliers come before those of the limits.
    /// </summary>
    public Motions AllowedMotions(IEnumerable<int> activeLimits)
    {
        Effort.Spend(StepsToSolve());
        var motions = new Motions(Size, Involved);
        foreach (var (row, value, joint) in Restraints)
        {
            var isRedundant = !motions.Restrict(row, value);
            if (isRedundant && Math.Abs(row.Dot(motions.Origin) - value) > Tolerances.Geometry * ImposedSize)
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

    /// <summary>Those of the allowed motions that stretch no member.</summary>
    public Motions UnstrainedMotions(Motions allowed)
    {
        var free = new Motions(allowed);
        foreach (var stretch in Stretches)
        {
            free.Restrict(stretch, 0);
        }

        return free;
    }

    /// <summary>
    /// The degree of static indeterminacy, with some limits held as equalities: the number of unknown forces minus the number of
    /// independent equations of equilibrium.
    /// </summary>
    public int Indeterminacy(IReadOnlyList<int> heldLimits)
    {
        var unknownForces = Stretches.Length + Restraints.Count + heldLimits.Count;
        var freeMotions = UnstrainedMotions(AllowedMotions(heldLimits));
        var independentEquations = Involved.Length - freeMotions.Basis.Count;
        return unknownForces - independentEquations;
    }

    /// <summary>The forces that are left unbalanced at the joints when the members carry the given forces.</summary>
    public double[] UnbalancedForces(double[] memberForces)
    {
        var forces = (double[])Loads.Clone();
        for (var m = 0; m < Stretches.Length; m++)
        {
            Stretches[m].AddTo(forces, -memberForces[m]);
        }

        return forces;
    }

    private static SparseRow StretchOf(Element element)
    {
        var joints = element.Member.Joints;
        var stretch = new SparseRow();
        for (var i = 0; i < joints.Count; i++)
        {
            stretch.Add(joints[i], -element.PullAt(i));
        }

        return stretch;
    }

    private string NameOf(int joint) => Structure.Joints[joint].Name;

    // Estimates the cost of one solve, in the steps that Effort counts. The cost grows as the cube of the number of unknowns.
    private long StepsToSolve()
    {
        var unknowns = Involved.Length;
        return 100 + (unknowns + 10L) * (Size + Stretches.Length + unknowns * unknowns / 200);
    }

    private void AddLoad(int joint, Vec force)
    {
        Loads[2 * joint] += force.X;
        Loads[2 * joint + 1] += force.Y;
        LoadSize += force.Length;
    }

    private void AddLineLoad(Element element)
    {
        var joints = element.Member.Joints;
        for (var i = 0; i < joints.Count; i++)
        {
            AddLoad(joints[i], -element.LoadTo(element.Stations[i]) * element.PullAt(i));
        }

        LoadSize += element.LoadSize;
    }

    // The slack of a one-way member is a part of its stretch, and may not be negative.
    private void AddSlacks(int firstSlack)
    {
        var slack = firstSlack;
        for (var m = 0; m < Elements.Length; m++)
        {
            var member = Elements[m].Member;
            if (member.Carries != Carries.Both)
            {
                Stretches[m].Add(slack, member.Carries == Carries.TensionOnly ? 1 : -1);
                Limits.Add(new Constraint(new SparseRow().Add(slack, -1), 0, NameOf(member.Joints[0])));
                slack++;
            }
        }
    }

    private Constraint SupportRestraint(Support support)
    {
        var movement = new SparseRow().Add(support.Joint, support.Direction);
        return new Constraint(movement, support.Movement, NameOf(support.Joint));
    }

    private Constraint GapLimit(Gap gap)
    {
        var closing = new SparseRow().Add(gap.Joint, gap.Toward);
        if (gap.Against is { } other)
        {
            closing.Add(other, -gap.Toward);
        }

        return new Constraint(closing, gap.Size, NameOf(gap.Joint));
    }

    // The vector from the body's first joint to another of its joints.
    private Vec Arm(RigidBody body, int joint) => Structure.Joints[joint].Position - Structure.Joints[body.Joints[0]].Position;

    private double RadiusOf(RigidBody body)
    {
        var longestArm = body.Joints.Max(joint => Arm(body, joint).Length);
        return longestArm > 0 ? longestArm : 1;
    }

    // Each joint after the first moves by the first joint's displacement, plus the effect of the body's rotation about the first joint.
    private void AddBodyRestraints(int index)
    {
        var body = Structure.Bodies[index];
        var first = body.Joints[0];
        ReadOnlySpan<Vec> axes = [Vec.UnitX, Vec.UnitY];
        foreach (var joint in body.Joints.Skip(1))
        {
            foreach (var axis in axes)
            {
                var movementPerTurn = Arm(body, joint).Cross(axis) / BodyRadii[index];
                var row = new SparseRow().Add(joint, axis).Add(first, -axis).Add(RotationUnknown(index), -movementPerTurn);
                Restraints.Add(new Constraint(row, 0, NameOf(joint)));
            }
        }
    }

    private double LargestImposedMovement()
    {
        var largest = 0.0;
        foreach (var element in Elements)
        {
            largest = Math.Max(largest, Math.Abs(element.FreeStretch));
        }

        foreach (var restraint in Restraints)
        {
            largest = Math.Max(largest, Math.Abs(restraint.Value));
        }

        return largest;
    }

    private int[] InvolvedUnknowns()
    {
        var constraintRows = Restraints.Concat(Limits).Select(constraint => constraint.Row);
        var inRows = constraintRows.Concat(Stretches).SelectMany(row => row.Unknowns).ToHashSet();
        return [.. Enumerable.Range(0, Size).Where(i => inRows.Contains(i) || Loads[i] != 0)];
    }
}
