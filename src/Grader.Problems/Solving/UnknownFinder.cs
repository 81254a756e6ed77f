using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Finds a template's unknowns in order, each by an <see cref="UnknownSearch"/>.</summary>
internal static class UnknownFinder
{
    /// <summary>How far the starting values are shifted, to test whether the unknowns depend on them.</summary>
    private const double TrialShift = 0.25;

    /// <summary>An unknown that moves by no more than this share of itself has moved by round-off.</summary>
    private const double RoundOff = 1e-7;

    /// <summary>The instance with all its unknowns found.</summary>
    /// <param name="near">A solved instance with similar unknowns. The search starts there, to avoid scanning the whole range.</param>
    public static TemplateInstance Solve(TemplateInstance instance, TemplateInstance? near = null) =>
        SolveWithShift(instance, near, shift: 0);

    /// <summary>A fault for each unknown whose value is arbitrary: changing only a <c>between</c> range would change it.</summary>
    public static IEnumerable<Fault> Arbitrary(TemplateInstance solved)
    {
        var unknowns = solved.Template.Unknowns;
        var again = unknowns.Count > 1 ? SolveFromOtherStart(solved) : solved;
        foreach (var unknown in unknowns)
        {
            var value = solved.Values[unknown.Name];
            if (IsAtUnsafeEnd(solved, unknown))
            {
                yield return unknown.Node.Fault(
                    "the conditions still hold at the end of 'between', so the key is only that end. Widen 'between'."
                );
            }
            else if (again is null || Math.Abs(again.Values[unknown.Name] - value) > RoundOff * Math.Abs(value))
            {
                yield return unknown.Node.Fault(
                    "its value depends on the 'between' of a later unknown. Size coupled members by one unknown."
                );
            }
        }
    }

    /// <param name="shift">
    /// How far, from 0 to 1, to move the unknowns not yet found from their safe bounds toward their values in <paramref name="near"/>.
    /// </param>
    private static TemplateInstance SolveWithShift(TemplateInstance instance, TemplateInstance? near, double shift)
    {
        foreach (var unknown in instance.Template.Unknowns)
        {
            var safe = SafeValue(instance, unknown);
            var towardNear = near is null ? 0 : near.Values[unknown.Name] - safe;
            instance = instance.With(unknown.Name, safe + shift * towardNear);
        }

        foreach (var unknown in instance.Template.Unknowns)
        {
            var value = Find(instance, unknown, guess: near?.Values[unknown.Name], isShifted: shift != 0);
            instance = instance.With(unknown.Name, value);
        }

        return instance;
    }

    /// <summary>The value used for an unknown until it is found: the safe end of its range, or the middle if it has no safe end.</summary>
    private static double SafeValue(TemplateInstance instance, Unknown unknown)
    {
        var (low, high) = instance.RangeOf(unknown);
        return unknown.Bound switch
        {
            Bound.AtLeast => high,
            Bound.AtMost => low,
            _ => (low + high) / 2,
        };
    }

    private static double Find(TemplateInstance instance, Unknown unknown, double? guess, bool isShifted)
    {
        var search = new UnknownSearch(instance, unknown);
        if (unknown.IsRounded)
        {
            return guess is { } size && !isShifted ? size : search.FirstStockSize();
        }

        var nearGuess = guess is null ? null : search.RootNear(guess.Value);
        return nearGuess ?? search.Scan();
    }

    /// <summary>Finds the unknowns again from shifted starting values; null if that fails.</summary>
    private static TemplateInstance? SolveFromOtherStart(TemplateInstance solved)
    {
        try
        {
            return SolveWithShift(solved, near: solved, TrialShift);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static bool IsAtUnsafeEnd(TemplateInstance solved, Unknown unknown)
    {
        var (low, high) = solved.RangeOf(unknown);
        var unsafeEnd = unknown.Bound == Bound.AtLeast ? low : high;
        return unknown.Bound != Bound.None && solved.Sizing(unknown.Name).Required == unsafeEnd;
    }
}
