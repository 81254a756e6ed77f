using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The value found for an unknown in one variant.</summary>
/// <param name="Required">The value before it was rounded to a step or a stock size.</param>
/// <param name="Governs">The limit that decides it; null for the solution of an equation.</param>
public sealed record Finding(string Name, Quantity Value, Quantity Required, string? Governs);
