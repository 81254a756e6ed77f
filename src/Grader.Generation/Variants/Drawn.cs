using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>A variant, and what its author should hear about it.</summary>
/// <param name="Draws">How many draws it took.</param>
/// <param name="Faults">What makes it unfit to give to a student, though it was solved.</param>
/// <param name="Waived">
/// The first rule that the variant breaks but is exempt from, because its values were set or no other values could be drawn.
/// </param>
/// <param name="Stumble">Why an earlier draw could not be solved, although no requirement ruled it out.</param>
public sealed record Drawn(Variant Variant, int Draws, IReadOnlyList<Fault> Faults, Fault? Waived, Fault? Stumble)
{
    /// <summary>The reciprocal of the probability of the draw that was kept, within its layout.</summary>
    internal double Possibilities { get; init; }

    /// <summary>Every rule that it breaks but is exempt from. <see cref="Waived"/> is only the first.</summary>
    public IReadOnlyList<Fault> Warnings { get; internal init; } = [];
}
