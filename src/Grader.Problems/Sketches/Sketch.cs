using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>
/// All that a figure may show of a variant's model. Sizes that would give an answer away have already been replaced by
/// neutral ones, so nothing drawn from it can leak a key.
/// </summary>
/// <param name="AlongX">The distances along x: for a bar, between neighbouring joints in order; in the plane, those that fix it best.</param>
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
            bool Axial(Vec direction) => direction.Dot(across) == 0;
            return Joints.All(joint => Axial(joint.Position - Joints[0].Position))
                && Loads.All(load => Axial(load.Toward) && load.Spread is null)
                && Gaps.All(gap => Axial(gap.Toward))
                && Supports.All(s => Axial(s.Direction) || s.Direction.Cross(across) == 0 && s.Movement is null)
                && Members.All(member => member.Joints.Count == 2);
        }
    }
}

public sealed record SketchJoint(Caption Name, Vec Position);

public enum Look
{
    Bar,
    Spring,
    Wire,
}

/// <summary>Lists of sizes are sampled evenly from the first joint to the last.</summary>
/// <param name="Outer">The thickness, where the thickest member's is 1.</param>
/// <param name="Inner">The bore, on the same scale; zero if solid.</param>
/// <param name="Material">A number that members of one material share.</param>
public sealed record SketchMember(
    IReadOnlyList<int> Joints,
    Look Look,
    IReadOnlyList<double> Outer,
    IReadOnlyList<double> Inner,
    int Material
)
{
    public IReadOnlyList<Caption> Notes { get; init; } = [];

    /// <summary>The sizes at the two ends of a taper.</summary>
    public (IReadOnlyList<Caption> First, IReadOnlyList<Caption> Last) EndNotes { get; init; } = ([], []);

    /// <summary>The intensity toward the last joint, where the greatest is ±1.</summary>
    public (IReadOnlyList<double> Intensity, Caption Caption)? LineLoad { get; init; }

    /// <summary>A section that a side view cannot show.</summary>
    public SketchSection? Section { get; init; }

    public Incline? Incline { get; init; }

    /// <summary>Whether it stops short of its last joint, as a post does that bears only once the load has closed up to it.</summary>
    public bool FallsShort { get; init; }
}

/// <param name="Sizes">Width, then height or depth, then wall thickness, as far as the shape has them.</param>
public sealed record SketchSection(Shape Shape, IReadOnlyList<(double Size, Caption Caption)> Sizes);

/// <summary>How a slanting line is given.</summary>
public abstract record Incline
{
    private Incline() { }

    /// <summary>By its acute angle to the horizontal, or to the vertical.</summary>
    public sealed record Angle(Caption Caption, bool FromVertical) : Incline;

    /// <summary>By the sides of a right triangle.</summary>
    public sealed record Slope(int Run, int Rise) : Incline;
}

/// <param name="Movement">Which way the support is forced to move, and by how much.</param>
public sealed record SketchSupport(int Joint, Vec Direction, (Vec Toward, Caption Caption)? Movement)
{
    /// <summary>Of the surface that a roller runs on.</summary>
    public Incline? Incline { get; init; }

    /// <summary>Which way the ground lies, if the author said.</summary>
    public Vec? Ground { get; init; }
}

public sealed record SketchGap(int Joint, Vec Toward, int? Against, Caption Caption)
{
    /// <summary>Of the wall.</summary>
    public Incline? Incline { get; init; }
}

/// <param name="Piston">For a pressure, the diameter that it acts on.</param>
public sealed record SketchLoad(int Joint, Vec Toward, Caption Caption, Caption? Piston)
{
    public Incline? Incline { get; init; }

    /// <summary>Whether it must point away from its joint, as the force in a cut member does.</summary>
    public bool Pulls { get; init; }

    /// <summary>For a load spread along a rigid body: where it ends, and its intensity at each end, where the greater is ±1.</summary>
    public (int To, double Start, double End)? Spread { get; init; }
}

public sealed record Measure(double From, double To, Caption Caption)
{
    /// <summary>False where it only spaces a bar's joints.</summary>
    public bool IsDrawn { get; init; } = true;

    /// <summary>The joints that stand at each end.</summary>
    public (IReadOnlyList<int> From, IReadOnlyList<int> To) Joints { get; init; } = ([], []);
}
