using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A size is rounded down, or a load up, so that the design no longer meets its limits.</summary>
internal sealed class UnsafeRoundingMistake : Mistake
{
    /// <summary>An answer that falls short of the key by no more than this share is put down to rounding, whatever its figures.</summary>
    private const double SlightShortfall = 0.03;

    /// <summary>An answer that falls short by more, up to this share, counts only if it looks like a rounding of the key.</summary>
    private const double LargestShortfall = 0.12;

    /// <summary>
    /// The search for the stock size that the student meant starts this share to the unsafe side of the answer, so that it finds a size
    /// that was typed only roughly.
    /// </summary>
    private const double StockSizeMargin = 0.004;

    /// <summary>Figures past these are only the round-off of converting to SI and back.</summary>
    private const int TrustedFigures = 9;

    public override string Code => "unsafe-rounding";

    public override string Title => "Rounded to the unsafe side";

    public override string Text =>
        "A design must meet its limits. Round a size up and a load down, to a value that is allowed, and never to the nearest.";

    public override int Rank => 2;

    public override bool Explains(Diagnosis diagnosis, Part part, double answer)
    {
        var key = diagnosis.KeyOf(part).Value;
        var safeSide = part.Bound == Bound.AtLeast ? 1 : -1;
        var shortfall = safeSide * (key.Si - answer) / Math.Abs(key.Si);
        if (part.Bound == Bound.None || shortfall <= 0)
        {
            return false;
        }

        if (part.IsStockSize)
        {
            var sizing = diagnosis.Solved.Sizing(part.Value.Tree.Text);
            var isNotRounded = IsNear(sizing.Required, answer);
            return isNotRounded || IsSizeBeforeKey(sizing, answer, key.Si, safeSide);
        }

        var typed = answer / key.Unit.Factor;
        return shortfall <= SlightShortfall || (shortfall <= LargestShortfall && LooksRounded(typed, key.Value));
    }

    private static bool IsSizeBeforeKey(Sizing sizing, double answer, double key, int safeSide)
    {
        var sizes = sizing.From(answer * (1 - safeSide * StockSizeMargin)).Take(2).ToList();
        return sizes is [var chosen, var next] && IsNear(chosen, answer) && Approximately.Equal(next, key);
    }

    /// <summary>Whether a number is a whole one next to the key, or the key to two figures.</summary>
    private static bool LooksRounded(double typed, double key) =>
        (Math.Abs(typed - key) < 1 && IsWhole(typed)) || Approximately.Equal(typed, Numerals.Round(key, 2));

    private static bool IsWhole(double typed) =>
        Numerals.Fits(typed, TrustedFigures) && double.IsInteger(Numerals.Round(typed, TrustedFigures));
}
