namespace Grader.Problems.Templates;

/// <summary>
/// What a formula may use besides parameters and unknowns. Each allows all that those before it do. Whether it may use s, the distance
/// along a member, is decided separately.
/// </summary>
internal enum FormulaScope
{
    /// <summary>Nothing about the model.</summary>
    Parameters,

    /// <summary>A member's length.</summary>
    Lengths,

    /// <summary>A member's area.</summary>
    Sections,

    /// <summary>Anything about the solved model.</summary>
    Results,
}
