using System.Runtime.ExceptionServices;
using Grader.Input;

namespace Grader.Generation;

/// <summary>How a caller follows long work, and stops it.</summary>
/// <param name="Progress">Called, from any thread, with the step's name, the amount done and the total.</param>
public sealed record Watch(Action<Fault> Warn, Action<string, int, int> Progress, CancellationToken Cancellation = default)
{
    /// <summary>Does some work for each item, on all cores. If several fail, the fault is that of the first in the list.</summary>
    /// <param name="doneBefore">How much of the step was done before these items.</param>
    internal TResult[] RunInParallel<TItem, TResult>(
        string step,
        IReadOnlyList<TItem> items,
        int doneBefore,
        int total,
        Func<TItem, TResult> work
    )
    {
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        var done = doneBefore;
        var options = new ParallelOptions { CancellationToken = Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, items.Count, options, (index, loop) =>
        {
            try
            {
                results[index] = work(items[index]);
                Progress(step, Interlocked.Increment(ref done), total);
            }
            catch (Exception error)
            {
                failures[index] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        var firstFailure = Array.Find(failures, failure => failure is not null);
        firstFailure?.Throw();
        return results;
    }
}
