using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Input;
using Spectre.Console;

namespace Grader.Output;

/// <summary>Where a command writes. Results are printed to <see cref="Output"/>; messages and progress go to <see cref="Error"/>.</summary>
/// <param name="interactive">Whether a person is watching the messages, so that a bar can be redrawn.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool interactive = false, CancellationToken cancellation = default)
{
    private const int LeastWidthOnScreen = 80;
    private const int WidthWhenRedirected = 240;

    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool IsInteractive => interactive;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Writes a message, which is no part of the results.</summary>
    public void Say(string message) => error.WriteLine(WithoutControlCharacters(message));

    public void Warn(Fault fault) => Say($"{fault.Place}: warning: {fault.Cause}");

    public void Report(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
        {
            Say(fault.ToString());
        }
    }

    public void PrintLine(string text) => output.WriteLine(WithoutControlCharacters(text));

    public void PrintJson<T>(T value) => output.WriteLine(JsonSerializer.Serialize(value, JsonOptions));

    public void PrintTable(string[] headings, IEnumerable<string[]> rows)
    {
        var columns = headings.Select((heading, index) => new TableColumn(new Text(heading)) { NoWrap = index == 0 });
        var table = new Table().Border(TableBorder.Simple).AddColumns([.. columns]);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(WithoutControlCharacters(cell))));
        }

        var lines = Render(table).Split('\n').Select(line => line.TrimEnd());
        foreach (var line in lines.Where(line => line.Length > 0))
        {
            output.WriteLine(line);
        }
    }

    // People's text must not be able to move the cursor or recolour the screen.
    private static string WithoutControlCharacters(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private string Render(Table table)
    {
        using var text = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = AnsiSupport.No,
            Enrichment = new() { UseDefaultEnrichers = false },
        };
        var console = AnsiConsole.Create(settings);
        var isOnScreen = interactive && !Console.IsOutputRedirected;
        console.Profile.Width = isOnScreen ? Math.Max(LeastWidthOnScreen, Console.WindowWidth) : WidthWhenRedirected;
        console.Write(table);
        return text.ToString();
    }
}
