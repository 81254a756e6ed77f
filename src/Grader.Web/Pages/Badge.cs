using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Lti.Registering;
using Grader.Courses.Lti.Syncing;
using Grader.Courses.Submissions;
using Grader.Courses.Templates;
using Grader.Marking;

namespace Grader.Web.Pages;

/// <summary>A status in a word or two, on a colour.</summary>
/// <param name="Tone">The CSS class that colours it.</param>
internal sealed record Badge(string Text, string Tone)
{
    public static Badge Waiting => Warning("Waiting");

    public static Badge Of(MarkView mark) =>
        mark.Verdict switch
        {
            null => Plain("Submitted"),
            Verdict.Correct => Good("Correct"),
            Verdict.Partial => Warning("Partly correct"),
            Verdict.Incorrect => Bad("Incorrect"),
            Verdict.Unreadable => Warning("Not understood"),
            _ => Plain("Not marked"),
        };

    /// <summary>Says how many parts of these problems have been submitted. It is for use where no score is shown.</summary>
    public static Badge OfProgress(IReadOnlyList<ProblemLine> problems)
    {
        var submitted = problems.Sum(problem => problem.PartsHandedIn);
        var parts = problems.Sum(problem => problem.Parts);
        var text = PageText.PartsSubmitted(submitted, parts);
        return submitted < parts ? Warning(text) : Plain(text);
    }

    public static Badge Of(Overview assignment) =>
        assignment switch
        {
            { Stage: Stage.Draft } => Plain("Draft"),
            { Stage: Stage.Publishing } => Warning("Publishing"),
            { HasOpened: false } => Plain("Scheduled"),
            { Released: true } => Plain("Keys released"),
            { Timing: Timing.Closed } => Plain("Closed"),
            { Timing: Timing.Late } => Warning("Taking late work"),
            _ => Good("Open"),
        };

    public static Badge Of(CheckView? check) =>
        check switch
        {
            null => Warning("Being checked"),
            { Passed: true } => Good("Ready to use"),
            _ => Bad("Has faults"),
        };

    public static Badge Of(JobState state) =>
        state switch
        {
            JobState.Done => Good(state.ToString()),
            JobState.Failed => Bad(state.ToString()),
            _ => Warning(state.ToString()),
        };

    public static Badge Of(PlatformView platform) =>
        platform switch
        {
            { Invited: true } => Plain("Link not used yet"),
            { Deployments: [] } => Warning("Needs a deployment id"),
            { RefusedDeployment: not "" } => Warning("Refused a deployment"),
            _ => Good("Ready"),
        };

    public static Badge Of(PassbackView scores) =>
        scores switch
        {
            { HasColumn: false } => Plain("Not in the LMS"),
            { Withheld: true } => Plain("Withheld"),
            { Missing.Count: > 0 } => Warning($"{scores.Missing.Count} not arrived"),
            { Counting: true } => Plain("Sending"),
            _ => Good("Up to date"),
        };

    private static Badge Plain(string text) => new(text, "plain");

    private static Badge Good(string text) => new(text, "good");

    private static Badge Warning(string text) => new(text, "warn");

    private static Badge Bad(string text) => new(text, "bad");
}
