using Grader.Problems.Templates;

namespace Grader.Marking;

/// <summary>A wrong number that a student gave for an earlier part, and may have worked on from.</summary>
/// <param name="Answer">In SI.</param>
internal sealed record EarlierSlip(Part Part, double Answer);
