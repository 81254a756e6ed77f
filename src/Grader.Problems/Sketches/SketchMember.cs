namespace Grader.Problems;

/// <summary>What a member is drawn as.</summary>
public enum Look
{
    Bar,
    Spring,
    Wire,
}

/// <summary>A member as a figure shows it. Its lists of sizes are sampled evenly from the first joint to the last.</summary>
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

    /// <summary>The line load's intensity toward the last joint, scaled so that the greatest is ±1.</summary>
    public (IReadOnlyList<double> Intensity, Caption Caption)? LineLoad { get; init; }

    /// <summary>A section that a side view cannot show.</summary>
    public SketchSection? Section { get; init; }

    public Incline? Incline { get; init; }

    /// <summary>
    /// Whether it is drawn stopping short of its last joint, like a short post that carries nothing until the gap closes.
    /// </summary>
    public bool FallsShort { get; init; }
}

/// <summary>A cross-section that is drawn by itself, with a label for each size.</summary>
/// <param name="Sizes">Width, then height or depth, then wall thickness, as far as the shape has them.</param>
public sealed record SketchSection(Shape Shape, IReadOnlyList<(double Size, Caption Caption)> Sizes);
