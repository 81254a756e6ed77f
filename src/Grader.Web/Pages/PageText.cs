using System.Globalization;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Submissions;
using Microsoft.AspNetCore.Html;

namespace Grader.Web.Pages;

/// <summary>How times, numbers and names are written on every page.</summary>
internal static class PageText
{
    /// <summary>Stands where there is no number to show.</summary>
    public const string NoNumber = "–";

    public static string Time(DateTimeOffset? time) => time is null ? "" : Wording.Time(time.Value);

    public static string Due(DateTimeOffset? time) => time is null ? "No due time" : $"Due {Time(time)}";

    public static string Points(double? points) => points?.ToString("0.##", CultureInfo.InvariantCulture) ?? NoNumber;

    public static string SignedPoints(double points) => points.ToString("+0.##;−0.##;0", CultureInfo.InvariantCulture);

    public static string Percent(double? share) => share?.ToString("0.# %", CultureInfo.InvariantCulture) ?? NoNumber;

    public static string Count(int count, string noun) => Wording.Count(count, noun);

    /// <summary>The points earned on some problems, out of those possible.</summary>
    public static string TotalScore(IReadOnlyList<ProblemLine> problems)
    {
        var earned = problems.Sum(problem => problem.Earned);
        var possible = problems.Sum(problem => problem.Points);
        return $"{Points(earned)} / {Points(possible)}";
    }

    public static string ProblemScore(double? earned, double possible, bool isOverridden) =>
        isOverridden
            ? $"{Points(earned)} / {Points(possible)} points, set by an instructor"
            : $"{Points(earned)} / {Points(possible)} points";

    public static string PartsSubmitted(int submitted, int parts) =>
        parts == 1 ? $"{submitted} of 1 part submitted" : $"{submitted} of {parts} parts submitted";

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

    public static IHtmlContent Key(PartView part) => HtmlOrText(part.KeyHtml, part.Key);

    /// <summary>The renderer's HTML if there is any, and otherwise the plain text, encoded.</summary>
    public static IHtmlContent HtmlOrText(string? html, string? text) =>
        html is null ? new HtmlContentBuilder().Append(text) : new HtmlString(html);
}
