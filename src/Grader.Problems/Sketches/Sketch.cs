using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>
/// All that a figure may show of a variant's model. Sizes that would give an answer away have already been replaced by
/// neutral ones, so nothing drawn from it can leak a key.
/// </summary>
/// <param name="AlongX">The distances between neighbouring x coordinates, in order.</param>
public sealed record Sketch(
    IReadOnlyList<SketchJoint> Joints,
    IReadOnlyList<SketchMember> Members,
    IReadOnlyList<RigidBody> Bodies,
    IReadOnlyList<SketchSupport> Supports,
    IReadOnlyList<SketchGap> Gaps,
    IReadOnlyList<SketchLoad> Loads,
    IReadOnlyList<Measure> AlongX,
    IReadOnlyList<Measure> AlongY
);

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
}

/// <param name="Sizes">Width, then height or depth, then wall thickness, as far as the shape has them.</param>
public sealed record SketchSection(Shape Shape, IReadOnlyList<(double Size, Caption Caption)> Sizes);

/// <param name="Movement">Which way the support is forced to move, and by how much.</param>
public sealed record SketchSupport(int Joint, Vec Direction, (Vec Toward, Caption Caption)? Movement);

public sealed record SketchGap(int Joint, Vec Toward, int? Against, Caption Caption);

/// <param name="Piston">For a pressure, the diameter that it acts on.</param>
public sealed record SketchLoad(int Joint, Vec Toward, Caption Caption, Caption? Piston);

public sealed record Measure(double From, double To, Caption Caption);
