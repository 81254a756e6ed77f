using System.Globalization;
using Grader.Marking;

namespace Grader.Web;

/// <summary>How the pages word things.</summary>
internal static class Show
{
    public static string Time(DateTimeOffset? time) => time is null ? "" : Wording.Time(time.Value);

    public static string Points(double? points) => points?.ToString("0.##", CultureInfo.InvariantCulture) ?? "–";

    public static string Change(double points) => points.ToString("+0.##;−0.##;0", CultureInfo.InvariantCulture);

    public static string Percent(double? share) => share?.ToString("0.# %", CultureInfo.InvariantCulture) ?? "–";

    public static string Count(int count, string noun) => Wording.Count(count, noun);

    public static string HandedIn(int handedIn, int parts) =>
        parts == 1 ? $"{handedIn} of 1 part handed in" : $"{handedIn} of {parts} parts handed in";

    public static string StudentQuery(string studentId) => "?student=" + Uri.EscapeDataString(studentId);

    public static string Name(Role role) => RoleNames.Of(role);

    public static string Name(JobKind kind) =>
        kind switch
        {
            JobKind.Publish => "Publishing",
            JobKind.Print => "Making a PDF",
            JobKind.MarkUpload => "Marking answers from paper",
            JobKind.PreviewRegrade => "Previewing a regrade",
            JobKind.Regrade => "Regrading",
            JobKind.CheckTemplate => "Checking a template",
            _ => "Sending join links",
        };

    /// <summary>A word, and the class that colours it.</summary>
    public static (string Text, string Tone) Badge(MarkView mark) =>
        mark.Verdict switch
        {
            null => ("Handed in", "plain"),
            Verdict.Correct => ("Correct", "good"),
            Verdict.Partial => ("Partly correct", "warn"),
            Verdict.Incorrect => ("Incorrect", "bad"),
            Verdict.Unreadable => ("Not understood", "warn"),
            _ => ("Not marked", "plain"),
        };

    /// <summary>How much of some problems is handed in, for when no score shows that.</summary>
    public static (string Text, string Tone) Progress(IReadOnlyList<ProblemLine> problems)
    {
        var handedIn = problems.Sum(problem => problem.PartsHandedIn);
        var parts = problems.Sum(problem => problem.Parts);
        return (HandedIn(handedIn, parts), handedIn < parts ? "warn" : "plain");
    }

    public static (string Text, string Tone) Badge(Overview assignment) =>
        assignment switch
        {
            { Stage: Stage.Draft } => ("Draft", "plain"),
            { Stage: Stage.Publishing } => ("Publishing", "warn"),
            { HasOpened: false } => ("Scheduled", "plain"),
            { Released: true } => ("Keys released", "plain"),
            { Timing: Timing.Closed } => ("Closed", "plain"),
            { Timing: Timing.Late } => ("Taking late work", "warn"),
            _ => ("Open", "good"),
        };

    public static (string Text, string Tone) Badge(CheckView? check) =>
        check is null ? ("Being checked", "warn")
        : check.Passed ? ("Ready to use", "good")
        : ("Has faults", "bad");

    public static (string Text, string Tone) Badge(JobState state) =>
        (
            state.ToString(),
            state switch
            {
                JobState.Done => "good",
                JobState.Failed => "bad",
                _ => "warn",
            }
        );

    public static (string Text, string Tone) Badge(PlatformView platform) =>
        platform switch
        {
            { Invited: true } => ("Link not used yet", "plain"),
            { Deployments: [] } => ("Needs a deployment id", "warn"),
            { RefusedDeployment: not "" } => ("Refused a deployment", "warn"),
            _ => ("Ready", "good"),
        };

    public static (string Text, string Tone) Badge(PassbackView scores) =>
        scores switch
        {
            { HasColumn: false } => ("Not in the LMS", "plain"),
            { Withheld: true } => ("Withheld", "plain"),
            { Missing.Count: > 0 and var count } => ($"{count} not arrived", "warn"),
            { Counting: true } => ("Sending", "plain"),
            _ => ("Up to date", "good"),
        };
}
