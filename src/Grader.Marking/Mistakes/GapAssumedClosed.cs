using Grader.Problems.Steps.Mechanics;

namespace Grader.Marking.Mistakes;

/// <summary>Every gap is taken to close, although one stays open.</summary>
internal sealed class GapAssumedClosed : GapMistake
{
    public override string Code => "gap-assumed-closed";

    public override string Title => "Gap assumed to close";

    // With this mistake the contact force comes out as a pull, and students often drop its sign.
    protected override bool IgnoresSign => true;

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        var gaps = diagnosis.Model.Gaps.Count;
        if (gaps == 0 || Situation.Of(diagnosis.Solved).Closed.Count == gaps)
        {
            return [];
        }

        return [diagnosis.SupposeSituation(real => real with { Closed = real.Gaps.ToHashSet() })];
    }
}
