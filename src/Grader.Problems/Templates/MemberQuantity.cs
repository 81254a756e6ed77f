namespace Grader.Problems.Templates;

/// <summary>A quantity along a member: a formula that may use s, or a straight line from one value to another.</summary>
/// <param name="Start">The formula; or, if there is an <paramref name="End"/>, the value at the member's start.</param>
internal sealed record MemberQuantity(Formula Start, Formula? End = null)
{
    /// <summary>The name by which a formula refers to the distance along its member.</summary>
    public const string Distance = "s";

    public bool Varies { get; } = End is not null || Start.Names.Contains(Distance);

    public IEnumerable<Formula> Formulas => End is null ? [Start] : [Start, End];
}
