namespace Grader.Problems;

/// <summary>What a formula may use besides parameters and unknowns. Each allows all before it but s.</summary>
internal enum Reach
{
    Parameters,

    /// <summary>A member's length.</summary>
    Lengths,

    /// <summary>A member's area.</summary>
    Sections,

    /// <summary>Anything about the solved model.</summary>
    Results,
}
