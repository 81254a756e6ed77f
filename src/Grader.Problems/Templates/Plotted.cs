namespace Grader.Problems;

/// <summary>What a diagram shows along a bar.</summary>
public enum Plotted
{
    Force,
    Stress,
    Strain,

    /// <summary>Along +x, or +y for an upright bar.</summary>
    Displacement,
}
