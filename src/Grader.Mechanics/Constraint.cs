namespace Grader.Mechanics;

/// <summary>
/// A condition on the displacements u: Row · u = Value for a support or a rigid body, and Row · u ≤ Value for a gap or a one-way member.
/// </summary>
/// <param name="Joint">The name of the joint that a message about it points to.</param>
internal sealed record Constraint(SparseRow Row, double Value, string Joint);
