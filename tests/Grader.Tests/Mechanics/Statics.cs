using Grader.Mechanics;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Grader.Tests.Mechanics;

/// <summary>
/// One unknown force q, and its column of the equilibrium matrix. While it bears, Column · u = Flexibility · q + Free.
/// Sign is that of the only force it can carry, or zero.
/// </summary>
internal sealed class Tie(Vector column, double flexibility, double free, int sign)
{
    public Vector Column => column;

    public double Flexibility => flexibility;

    public double Free => free;

    public int Sign => sign;
}

/// <summary>
/// A structure as free bodies: two equations for a lone joint and three for a rigid body, with Σ q · column = loads.
/// Ranks and null spaces come from the singular value decomposition. Nothing here is shared with the solver.
/// </summary>
internal sealed class Statics
{
    public const double Negligible = 1e-10;
    private readonly Structure structure;
    private readonly int[] loneJoints;

    public Statics(Structure structure)
    {
        this.structure = structure;
        loneJoints = [.. Enumerable.Range(0, structure.Joints.Count).Except(structure.Bodies.SelectMany(body => body.Joints))];
        Loads = Vector.Build.Dense(3 * structure.Bodies.Count + 2 * loneJoints.Length);
        Loads = structure.Loads.Aggregate(Loads, (sum, load) => sum + Force(load.Joint, load.Force));
        foreach (var member in structure.Members)
        {
            Loads += LineLoadOnJoints(member);
        }

        Members = [.. structure.Members.Select(MemberTie)];
        Supports = [.. structure.Supports.Select(support => new Tie(Force(support.Joint, support.Direction), 0, support.Movement, 0))];
        Gaps = [.. structure.Gaps.Select(GapTie)];
        Ties = [.. Members, .. Supports, .. Gaps, .. Hinges()];
    }

    public Vector Loads { get; }

    public Tie[] Members { get; }

    public Tie[] Supports { get; }

    public Tie[] Gaps { get; }

    /// <summary>Members, supports, gaps, and then two for each hinge between bodies.</summary>
    public Tie[] Ties { get; }

    /// <summary>What a force at a joint adds to each equation. A hinge counts as part of its first body.</summary>
    public Vector Force(int joint, Vec force)
    {
        if (Array.IndexOf(loneJoints, joint) is not (var lone and >= 0))
        {
            return Force(Owner(joint), joint, force);
        }

        var column = Vector.Build.Dense(Loads.Count);
        var row = 3 * structure.Bodies.Count + 2 * lone;
        (column[row], column[row + 1]) = force;
        return column;
    }

    /// <summary>By virtual work, from a motion that has one component for each equation.</summary>
    public Vec Displacement(Vector motion, int joint) => new(Force(joint, Vec.UnitX) * motion, Force(joint, Vec.UnitY) * motion);

    /// <summary>Every choice of gaps open or closed and members slack or taut, as the ties that it leaves.</summary>
    public IEnumerable<Tie[]> Combinations()
    {
        Tie[] oneWay = [.. Ties.Where(tie => tie.Sign != 0)];
        return Enumerable
            .Range(0, 1 << oneWay.Length)
            .Select(mask => (Tie[])[.. Ties.Where(tie => tie.Sign == 0), .. oneWay.Where((_, bit) => (mask >> bit & 1) == 1)]);
    }

    /// <summary>Unknown forces less the rank of their equilibrium matrix.</summary>
    public int Redundants(IEnumerable<Tie> ties) => Decompose([.. ties]).SelfStresses.Length;

    /// <summary>An orthonormal basis of the motions that none of these ties resists.</summary>
    public Vector[] FreeMotions(IEnumerable<Tie> ties) => Decompose([.. ties]).FreeMotions;

    public Decomposition Decompose(Tie[] ties) => new(Loads.Count, [.. ties.Select(tie => tie.Column)]);

    /// <summary>The ties with no clearance or slack left after a motion, whether or not they carry a force.</summary>
    public IEnumerable<Tie> Touching(Vector motion) =>
        Ties.Where(tie => tie.Sign * (tie.Column * motion - tie.Free) >= -Negligible * (1 + motion.InfinityNorm()));

    /// <summary>A solution's displacements as a motion.</summary>
    public Vector Motion(Solution solution)
    {
        var bodies = structure.Bodies.SelectMany(
            (body, b) => new[] { solution.Displacement(body.Joints[0]).X, solution.Displacement(body.Joints[0]).Y, solution.Rotation(b) }
        );
        var joints = loneJoints.SelectMany(joint => new[] { solution.Displacement(joint).X, solution.Displacement(joint).Y });
        return Vector.Build.DenseOfEnumerable(bodies.Concat(joints));
    }

    /// <summary>The ties that work both ways, and the others where a solution gives them a force.</summary>
    public IEnumerable<Tie> Bearing(Solution solution) =>
        Ties.Where(tie => tie.Sign == 0)
            .Concat(Members.Where((tie, m) => tie.Sign != 0 && solution.Members[m].Force(0) != 0))
            .Concat(Gaps.Where((_, g) => solution.Contact(g) > 0));

    /// <summary>Whether rigid supports and closed gaps duplicate each other, and so may share a force in more than one way.</summary>
    public bool HasRigidRedundants(Vector motion) => Redundants(Touching(motion).Where(tie => tie.Flexibility == 0)) > 0;

    private static double LoadTo(Member member, double s) => member.LineLoad.IsZero ? 0 : Romberg.Integral(member.LineLoad.At, s);

    private int Owner(int joint) => structure.Bodies.Index().First(body => body.Item.Joints.Contains(joint)).Index;

    // Moments are taken about the body's first joint.
    private Vector Force(int body, int joint, Vec force)
    {
        var column = Vector.Build.Dense(Loads.Count);
        var arm = Span(structure.Bodies[body].Joints[0], joint);
        column[3 * body] = force.X;
        column[3 * body + 1] = force.Y;
        column[3 * body + 2] = arm.Cross(force);
        return column;
    }

    private Vec Span(int from, int to) => structure.Joints[to].Position - structure.Joints[from].Position;

    // Each straight piece: where it starts and ends along the member, and the unit pull of a tension on each of its ends.
    private IEnumerable<(double Start, double End, Vector OnStart, Vector OnEnd)> Pieces(Member member)
    {
        var s = 0.0;
        foreach (var (from, to) in member.Joints.Zip(member.Joints.Skip(1)))
        {
            var span = Span(from, to);
            yield return (s, s += span.Length, Force(from, span / span.Length), Force(to, -span / span.Length));
        }
    }

    // The unknown is the force at the first joint; further along, the line load has lessened it.
    private Vector LineLoadOnJoints(Member member) =>
        Pieces(member).Select(p => -LoadTo(member, p.Start) * p.OnStart - LoadTo(member, p.End) * p.OnEnd).Aggregate((a, b) => a + b);

    private Tie MemberTie(Member member)
    {
        var length = Pieces(member).Last().End;
        var free =
            member.Misfit
            + Romberg.Integral(member.ThermalStrain.At, length)
            - (member.LineLoad.IsZero ? 0 : Romberg.Integral(s => LoadTo(member, s) / member.Rigidity.At(s), length));
        return new Tie(
            Pieces(member).Select(piece => -piece.OnStart - piece.OnEnd).Aggregate((a, b) => a + b),
            1 / member.SpringRate ?? Romberg.Integral(s => 1 / member.Rigidity.At(s), length),
            free,
            member.Carries switch
            {
                Carries.TensionOnly => 1,
                Carries.CompressionOnly => -1,
                _ => 0,
            }
        );
    }

    private Tie GapTie(Gap gap)
    {
        var column = Force(gap.Joint, gap.Toward);
        return new Tie(gap.Against is { } other ? column - Force(other, gap.Toward) : column, 0, gap.Size, 1);
    }

    private IEnumerable<Tie> Hinges() =>
        from body in structure.Bodies.Index()
        from joint in body.Item.Joints
        where Owner(joint) != body.Index
        from axis in new[] { Vec.UnitX, Vec.UnitY }
        select new Tie(Force(body.Index, joint, axis) - Force(joint, axis), 0, 0, 0);
}
