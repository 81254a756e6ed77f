using Grader.Generation;
using Grader.Input;
using Grader.Output;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Commands;

/// <summary>The result of checking a template, and the name or path that the user gave for it.</summary>
internal sealed record NamedCheck(string Name, TemplateCheck Check);

/// <summary>Checks several templates at once, on all cores.</summary>
/// <param name="variants">How many variants of each to draw.</param>
internal sealed class CheckBatch(IReadOnlyList<string> names, int variants, Typesetter typesetter, Terminal terminal, Watch watch)
{
    private readonly Lock loadingLock = new();
    private int variantsDone;

    /// <returns>The checks, in the order of the names.</returns>
    public IReadOnlyList<NamedCheck> Run()
    {
        var checks = new NamedCheck[names.Count];
        var options = new ParallelOptions { CancellationToken = watch.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, names.Count, options, index => checks[index] = new NamedCheck(names[index], Check(names[index])));
        return checks;
    }

    private TemplateCheck Check(string name)
    {
        try
        {
            return TemplateCheck.Run(Load(name), variants, typesetter, CountVariant);
        }
        catch (InputException error)
        {
            return new TemplateCheck(Variants: 0, Distinct: 0, Draws: 0, Examples: 0, error.Faults);
        }
    }

    private Template Load(string name)
    {
        lock (loadingLock)
        {
            return TemplateArgument.Load(name, terminal);
        }
    }

    private void CountVariant()
    {
        watch.Cancellation.ThrowIfCancellationRequested();
        var done = Interlocked.Increment(ref variantsDone);
        watch.Progress("Checking variants", done, names.Count * variants);
    }
}
