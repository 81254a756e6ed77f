using Grader.Mechanics;

namespace Grader.Marking.Mistakes;

/// <summary>The structure is solved as if there were no clearance, or nothing to run into.</summary>
internal sealed class GapIgnored : GapMistake
{
    public override string Code => "gap-ignored";

    public override string Title => "Gap ignored";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis) =>
        diagnosis.Model.Gaps.Count == 0 ? [] : [diagnosis.SolveChanged(WithoutClearance), diagnosis.SolveChanged(WithoutContact)];

    private static Structure WithoutClearance(Structure structure) =>
        structure with
        {
            Gaps = [.. structure.Gaps.Select(gap => gap with { Size = 0 })],
        };

    private static Structure WithoutContact(Structure structure) => structure with { Gaps = [] };
}
