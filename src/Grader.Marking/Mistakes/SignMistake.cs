using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>The answer has the right size and the wrong sign.</summary>
internal sealed class SignMistake : Mistake
{
    public override string Code => "sign";

    public override string Title => "Wrong sign";

    public override string Text =>
        "Go back to the sign convention: tension and elongation are positive, as are right and up, and a magnitude has no sign.";

    public override int Rank => 1;

    public override bool Explains(Diagnosis diagnosis, Part part, double answer) =>
        diagnosis.KeyOf(part).Accepts(-answer / part.Unit.Factor);
}
