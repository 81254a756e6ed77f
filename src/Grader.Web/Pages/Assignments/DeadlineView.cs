using Grader.Courses.Deadlines;
using NodaTime;

namespace Grader.Web.Pages.Assignments;

/// <summary>A student's time limit in words. The page's script counts down from it, and refreshes it from the server.</summary>
internal sealed record DeadlineView(string Label, string Time, double? SecondsLeft, string TimeLeft)
{
    public static DeadlineView Of(Deadline deadline, string timeZone)
    {
        var label = deadline.Timing == Timing.Late ? $"Late work until ({timeZone})" : $"Due ({timeZone})";
        var timeLeft = Duration.FromSeconds(deadline.SecondsLeft ?? 0);
        return new DeadlineView(label, PageText.Time(deadline.LastMinute), deadline.SecondsLeft, InWords(timeLeft));
    }

    // Rounded down, so that no one is promised time that they do not have. deadline.js uses the same wording.
    private static string InWords(Duration left) =>
        left switch
        {
            { Days: > 0 } => $"{left.Days} d {left.Hours} h",
            { Hours: > 0 } => $"{left.Hours} h {left.Minutes} min",
            { Minutes: > 0 } => $"{left.Minutes} min",
            { TotalSeconds: > 0 } => "Less than a minute",
            _ => "None",
        };
}
