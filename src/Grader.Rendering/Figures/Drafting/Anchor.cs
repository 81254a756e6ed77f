using Grader.Mechanics;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>A point that a label may stand beside.</summary>
/// <param name="Outward">The unit vector from the point toward the label.</param>
internal readonly record struct Anchor(Vec At, Vec Outward)
{
    /// <summary>The same point, with the label on its other side.</summary>
    public Anchor Opposite => new(At, -Outward);
}
