using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>
/// All that a figure may show of a variant's model. Sizes that would give an answer away have already been replaced by
/// neutral ones, so nothing drawn from it can leak a key.
/// </summary>
/// <param name="AlongX">
/// The dimensions along x. For a bar, they run between neighbouring joints in order. For a plane structure, they are the fewest
/// that fix every joint.
/// </param>
public sealed record Sketch(
    IReadOnlyList<SketchJoint> Joints,
    IReadOnlyList<SketchMember> Members,
    IReadOnlyList<RigidBody> Bodies,
    IReadOnlyList<SketchSupport> Supports,
    IReadOnlyList<SketchGap> Gaps,
    IReadOnlyList<SketchLoad> Loads,
    IReadOnlyList<Measure> AlongX,
    IReadOnlyList<Measure> AlongY
)
{
    /// <summary>Diagrams to draw along a bar.</summary>
    public IReadOnlyList<Plot> Plots { get; init; } = [];

    /// <summary>Each joint's displacement, for the deformed shape of a plane structure.</summary>
    public IReadOnlyList<Vec> Moves { get; init; } = [];

    /// <summary>Whether the joints differ in height.</summary>
    public bool IsUpright => Joints.Any(joint => joint.Position.Y != Joints[0].Position.Y);

    /// <summary>Whether everything lies and acts along x, or along y.</summary>
    public bool IsBar
    {
        get
        {
            var across = IsUpright ? Vec.UnitX : Vec.UnitY;
            bool IsAxial(Vec direction) => direction.Dot(across) == 0;
            bool OnlyGuides(SketchSupport support) => support.Direction.Cross(across) == 0 && support.Movement is null;
            return Joints.All(joint => IsAxial(joint.Position - Joints[0].Position))
                && Loads.All(load => IsAxial(load.Toward) && load.Spread is null)
                && Gaps.All(gap => IsAxial(gap.Toward))
                && Supports.All(support => IsAxial(support.Direction) || OnlyGuides(support))
                && Members.All(member => member.Joints.Count == 2);
        }
    }
}

/// <summary>A joint, at the place where the figure puts it.</summary>
public sealed record SketchJoint(Caption Name, Vec Position);

/// <summary>One direction in which a joint is held.</summary>
/// <param name="Movement">Which way the support is forced to move, and by how much.</param>
public sealed record SketchSupport(int Joint, Vec Direction, (Vec Toward, Caption Caption)? Movement)
{
    /// <summary>The incline of the surface that a roller runs on.</summary>
    public Incline? Incline { get; init; }

    /// <summary>Which way the ground lies, if the author said.</summary>
    public Vec? Ground { get; init; }
}

/// <summary>A gap between a joint and a wall, or another joint.</summary>
/// <param name="Against">The other joint; null for a wall.</param>
public sealed record SketchGap(int Joint, Vec Toward, int? Against, Caption Caption)
{
    /// <summary>The incline of the wall.</summary>
    public Incline? Incline { get; init; }
}

/// <summary>A force or a pressure at a joint, or a load spread from it along a rigid body.</summary>
/// <param name="Piston">For a pressure, the diameter that it acts on.</param>
public sealed record SketchLoad(int Joint, Vec Toward, Caption Caption, Caption? Piston)
{
    public Incline? Incline { get; init; }

    /// <summary>Whether it must point away from its joint, as the force in a cut member does.</summary>
    public bool Pulls { get; init; }

    /// <summary>
    /// For a load spread along a rigid body: the joint where it ends, and its intensity at each end, scaled so that the greater is ±1.
    /// </summary>
    public (int To, double Start, double End)? Spread { get; init; }
}

/// <summary>A dimension line between two coordinates along an axis.</summary>
public sealed record Measure(double From, double To, Caption Caption)
{
    /// <summary>False if the line is not drawn, and the measure is kept only to space a bar's joints.</summary>
    public bool IsDrawn { get; init; } = true;

    /// <summary>The joints that stand at each end.</summary>
    public (IReadOnlyList<int> From, IReadOnlyList<int> To) Joints { get; init; } = ([], []);
}
