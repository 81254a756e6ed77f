using Grader.Mechanics;

namespace Grader.Problems.Templates;

/// <summary>An author's choices about a template's figure. Joints and members are referred to by index.</summary>
/// <param name="Sizes">Whether members are labelled with their sections and stiffnesses.</param>
/// <param name="Walls">For some supported joints, the direction in which the ground lies.</param>
/// <param name="Slopes">The members that get a slope triangle.</param>
internal sealed record FigureHints(bool Sizes, IReadOnlyDictionary<int, Vec> Walls, IReadOnlyList<int> Slopes);
