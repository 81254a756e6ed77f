namespace Grader.Problems.Templates;

/// <summary>A load of a model, in one direction: a force at a joint, a pressure on a piston, or a load spread along a rigid body.</summary>
/// <param name="Size">A force, or with a <paramref name="Face"/> a pressure.</param>
/// <param name="Face">The diameter of the piston that a pressure acts on.</param>
/// <param name="Hole">The diameter of the middle of the piston that the pressure does not reach.</param>
internal sealed record ModelLoad(
    string? Name,
    int Joint,
    Direction Direction,
    Formula Size,
    MemberQuantity? Face = null,
    MemberQuantity? Hole = null
)
{
    /// <summary>For a load spread along a rigid body, the joint where it ends. <see cref="Size"/> is then a force per length.</summary>
    public int? To { get; init; }

    /// <summary>The intensity at <see cref="To"/>, if it is not the same.</summary>
    public Formula? EndSize { get; init; }
}
