using Grader.Generation;
using Grader.Input;
using Spectre.Console;

namespace Grader.Output;

/// <summary>Shows how far some long work has got: as bars if a person is watching, and otherwise as a line now and then.</summary>
internal sealed class ProgressDisplay
{
    /// <summary>When bars cannot be shown, a step with at least this many items prints a line after each tenth of them.</summary>
    private const int LongStep = 200;

    private readonly Terminal terminal;
    private readonly List<Fault> warnings = [];
    private readonly Dictionary<string, ProgressTask> barsByStep = [];
    private readonly Lock progressLock = new();

    private ProgressDisplay(Terminal terminal) => this.terminal = terminal;

    /// <summary>Does the work and shows its progress. Its warnings follow at the end, as a bar would overwrite them.</summary>
    public static T Run<T>(Terminal terminal, Func<Watch, T> work)
    {
        var display = new ProgressDisplay(terminal);
        try
        {
            return terminal.IsInteractive ? display.RunWithBars(work) : display.RunWithLines(work);
        }
        finally
        {
            display.warnings.ForEach(terminal.Warn);
        }
    }

    private T RunWithLines<T>(Func<Watch, T> work) => work(new Watch(warnings.Add, SayEachTenth, terminal.Cancellation));

    private T RunWithBars<T>(Func<Watch, T> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });
        var progress = console.Progress().AutoClear(enabled: true);
        return progress.Start(context =>
        {
            var watch = new Watch(warnings.Add, (step, done, total) => MoveBar(context, step, done, total), terminal.Cancellation);
            return work(watch);
        });
    }

    private void SayEachTenth(string step, int done, int total)
    {
        lock (progressLock)
        {
            if (total >= LongStep && WholeTenths(done, total) > WholeTenths(done - 1, total))
            {
                terminal.Say($"{step}: {done} of {total}");
            }
        }
    }

    private static long WholeTenths(int done, int total) => 10L * done / total;

    private void MoveBar(ProgressContext context, string step, int done, int total)
    {
        lock (progressLock)
        {
            if (!barsByStep.TryGetValue(step, out var bar))
            {
                bar = context.AddTask(step, maxValue: total);
                barsByStep[step] = bar;
            }

            bar.Value = Math.Max(bar.Value, done);
        }
    }
}
