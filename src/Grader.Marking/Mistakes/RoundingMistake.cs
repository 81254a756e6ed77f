using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>The answer lies just outside the key's band, or is the key rounded to one or two figures.</summary>
internal sealed class RoundingMistake : Mistake
{
    /// <summary>An answer is just outside the band if its error is at most this many times half the band's width.</summary>
    private const double NearMiss = 2;

    /// <summary>No answer that is out by more than this share of the key is put down to rounding.</summary>
    private const double LargestError = 0.05;

    public override string Code => "rounding";

    public override string Title => "Rounded too early or too far";

    public override string Text =>
        "You may have rounded too early or too far. Keep at least four figures as you work, and three in the answer.";

    public override int Rank => 3;

    public override bool Explains(Diagnosis diagnosis, Part part, double answer)
    {
        var key = diagnosis.KeyOf(part);
        var typed = answer / key.Value.Unit.Factor;
        var right = key.Value.Value;
        var error = Math.Abs(typed - right);
        var isNearEnough = error <= LargestError * Math.Abs(right);
        if (part.IsStockSize || !isNearEnough)
        {
            return false;
        }

        var isNearMiss = error <= NearMiss * (key.High - key.Low) / 2;
        return isNearMiss || Approximately.Equal(typed, Numerals.Round(right, 2)) || Approximately.Equal(typed, Numerals.Round(right, 1));
    }
}
