namespace Grader.Mechanics;

/// <summary>
/// Counts the work that a thread does for a template, so that a caller can bound it. A step is about the work of one operator in an
/// expression. Steps are counted and not timed, so what is within a bound is so on any machine, however busy.
/// </summary>
public static class Effort
{
    /// <summary>The steps that this thread may still take; null while there is no bound.</summary>
    [ThreadStatic]
    private static long? stepsLeft;

    /// <summary>Every loop whose length an author can multiply calls this.</summary>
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

    /// <summary>Bounds some work, which must stay on this thread. It counts toward any bound around it too.</summary>
    /// <exception cref="EffortException">It takes more steps.</exception>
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
/// Some work passed the bound that <see cref="Effort"/> set on it. This is no fault of the input or of the structure,
/// so no search takes it for a failed trial and carries on.
/// </summary>
public sealed class EffortException() : Exception("The work passed its bound.");
