namespace Grader.Mechanics;

/// <summary>
/// Counts the work that a thread does for a template, so that a caller can bound it. A step is about the work of one operator in an
/// expression. Steps are counted and not timed, so work that fits a bound fits it on any machine, however busy.
/// </summary>
public static class Effort
{
    /// <summary>The steps that this thread may still take; null while there is no bound.</summary>
    [ThreadStatic]
    private static long? stepsLeft;

    /// <summary>Counts some steps. Every loop that a template's author can make longer calls this.</summary>
    /// <exception cref="EffortException">The bound is passed.</exception>
    public static void Spend(long steps)
    {
        if (stepsLeft is not { } before)
        {
            return;
        }

        var after = before - steps;
        stepsLeft = after;
        if (after < 0)
        {
            throw new EffortException();
        }
    }

    /// <summary>
    /// Runs work with a bound on its steps. The work must stay on this thread. Its steps also count toward any enclosing bound.
    /// </summary>
    /// <exception cref="EffortException">The work takes more steps than the bound allows.</exception>
    public static T Within<T>(long steps, Func<T> work)
    {
        var outerStepsLeft = stepsLeft;
        var granted = Math.Min(steps, outerStepsLeft ?? steps);
        stepsLeft = granted;
        try
        {
            return work();
        }
        finally
        {
            var spent = granted - stepsLeft;
            stepsLeft = outerStepsLeft - spent;
        }
    }
}

/// <summary>
/// Some work exceeded the bound that <see cref="Effort"/> set on it. This is not an input or structure exception,
/// so that a search does not catch it as a failed trial and carry on.
/// </summary>
public sealed class EffortException() : Exception("The work passed its bound.");
