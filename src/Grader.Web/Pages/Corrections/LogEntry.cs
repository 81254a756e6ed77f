namespace Grader.Web;

/// <summary>The text of a line of the log, split into its heading and the details under it.</summary>
internal sealed class LogEntry(string text)
{
    private const int MostUnfolded = 8;

    private readonly string[] lines = text.Split('\n');

    public string Heading => lines[0];

    public string[] Details => lines[1..];

    public bool IsLong => Details.Length > MostUnfolded;
}
