using System.Globalization;

namespace Grader.Courses.Messages;

/// <summary>How times, counts and lists are written in pages, questions and the log.</summary>
internal static class Wording
{
    public const string TimeFormat = "ddd d MMM yyyy, HH:mm";

    public static string Time(DateTimeOffset time) => time.ToString(TimeFormat, CultureInfo.InvariantCulture);

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> items, int most = 10)
    {
        var shown = string.Join(", ", items.Take(most));
        return items.Count > most ? $"{shown} and {items.Count - most} more" : shown;
    }
}
