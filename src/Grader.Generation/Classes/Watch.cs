using System.Runtime.ExceptionServices;
using Grader.Input;

namespace Grader.Generation;

/// <summary>How a caller follows long work, and stops it.</summary>
/// <param name="Progress">Told the step's name, how much of it is done, and of how much. It may be called from any thread.</param>
public sealed record Watch(Action<Fault> Warn, Action<string, int, int> Progress, CancellationToken Cancellation = default)
{
    /// <summary>Does some work for each item, on all cores. If several fail, the fault is that of the first in the list.</summary>
    /// <param name="before">How much of the step was done before these items.</param>
    internal TResult[] Each<TItem, TResult>(string step, IReadOnlyList<TItem> items, int before, int total, Func<TItem, TResult> work)
    {
        var (results, failures, done) = (new TResult[items.Count], new ExceptionDispatchInfo?[items.Count], before);
        Parallel.For(
            0,
            items.Count,
            new ParallelOptions { CancellationToken = Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            (i, loop) =>
            {
                try
                {
                    results[i] = work(items[i]);
                    Progress(step, Interlocked.Increment(ref done), total);
                }
                catch (Exception error)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(error);
                    loop.Break();
                }
            }
        );
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }
}
