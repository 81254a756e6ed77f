using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Generation;
using Grader.Input;
using Spectre.Console;

namespace Grader;

/// <summary>Results go to <see cref="Output"/>; messages and progress go to <see cref="Error"/>.</summary>
/// <param name="interactive">Whether a person is watching the messages, so that a bar can be redrawn.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive = false, CancellationToken cancellation = default)
{
    /// <summary>Where no bar can be redrawn, a line is printed for each tenth of any step this long.</summary>
    private const int LongStep = 200;

    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public TextWriter Output => output;

    public TextWriter Error => error;

    public CancellationToken Cancellation => cancellation;

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public void Say(string message) => error.WriteLine(Harmless(message));

    public void Warn(Fault fault) => Say($"{fault.Place}: warning: {fault.Cause}");

    public void Report(IEnumerable<Fault> faults) => faults.ToList().ForEach(fault => Say(fault.ToString()));

    public void Json<T>(T value) => output.WriteLine(JsonSerializer.Serialize(value, JsonOptions));

    public void Line(string text) => output.WriteLine(Harmless(text));

    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table()
            .Border(TableBorder.Simple)
            .AddColumns([.. headings.Select((heading, i) => new TableColumn(new Text(heading)) { NoWrap = i == 0 })]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Harmless(cell))));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = AnsiSupport.No,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = interactive && !Console.IsOutputRedirected ? Math.Max(80, Console.WindowWidth) : 240;
        console.Write(table);
        text.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0).ToList().ForEach(output.WriteLine);
    }

    /// <summary>Does long work under a progress bar. Its warnings follow the bar, which would overwrite them.</summary>
    public T Watching<T>(Func<Watch, T> work)
    {
        var (warnings, gate) = (new List<Fault>(), new Lock());
        T Run(Action<string, int, int> progress) =>
            work(
                new Watch(
                    warnings.Add,
                    (step, done, total) =>
                    {
                        lock (gate)
                        {
                            progress(step, done, total);
                        }
                    },
                    cancellation
                )
            );
        try
        {
            return interactive
                ? UnderBar(Run)
                : Run(
                    (step, done, total) =>
                    {
                        if (total >= LongStep && 10L * done / total > 10L * (done - 1) / total)
                        {
                            Say($"{step}: {done} of {total}");
                        }
                    }
                );
        }
        finally
        {
            warnings.ForEach(Warn);
        }
    }

    // People's text must not be able to move the cursor or recolour the screen.
    private static string Harmless(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private T UnderBar<T>(Func<Action<string, int, int>, T> run) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) })
            .Progress()
            .AutoClear(true)
            .Start(context =>
            {
                var bars = new Dictionary<string, ProgressTask>();
                return run(
                    (step, done, total) =>
                    {
                        var bar = bars[step] = bars.GetValueOrDefault(step) ?? context.AddTask(step, maxValue: total);
                        bar.Value = Math.Max(bar.Value, done);
                    }
                );
            });
}
