using Grader.Courses.Deadlines;
using Grader.Courses.Submissions;
using Grader.Marking;
using Microsoft.AspNetCore.Html;

namespace Grader.Web.Pages.Assignments;

/// <summary>What a problem's page says around one part's answer field: its points, attempts, reading and key.</summary>
internal sealed class PartDisplay(ProblemPage page, AnswerField answer)
{
    public AnswerField Field => answer;

    public string CssClass => answer.IsWide ? "part wide" : "part";

    public Guid? LatestSubmissionId => answer.Latest?.Submission.Id;

    public string Heading
    {
        get
        {
            var code = $"{page.Problem.Number}.{answer.Name}";
            var points = PageText.Points(Part.Points);
            return Part.Points == 1 ? $"Part {Part.Label}, {code}: {points} point." : $"Part {Part.Label}, {code}: {points} points.";
        }
    }

    /// <summary>Empty if there is no limit, or no reason to try again.</summary>
    public string AttemptsLeft
    {
        get
        {
            var hasFullMarks = Part.Best >= 1;
            if (Part.AttemptsLeft is null || page.Timing == Timing.Closed || hasFullMarks)
            {
                return "";
            }

            return $"{PageText.Count(Part.AttemptsLeft.Value, "attempt")} left.";
        }
    }

    /// <summary>Empty unless the part has earned some of its points, but not all.</summary>
    public string PartialCredit => Part.Best is > 0 and < 1 ? $"{PageText.Points(Part.Best * Part.Points)} earned." : "";

    public bool ShowsReading => answer.Mark?.ReadAs is not null && !answer.IsWide;

    /// <summary>In practice, a student sees a key only after a readable answer to its part.</summary>
    public bool ShowsKey
    {
        get
        {
            var mustAnswerFirst = page.IsPractice && !page.Seat.IsStaff;
            var hasReadableAnswer = answer.Mark is { Verdict: not Verdict.Unreadable };
            return Part.Key is not null && (!mustAnswerFirst || hasReadableAnswer);
        }
    }

    public string KeyLabel => Part.Diagram is null ? "Key" : "Key, drawn dashed";

    private PartView Part => answer.Part;

    /// <summary>How the marker read the answer.</summary>
    public IHtmlContent Reading()
    {
        var readAs = answer.Mark!.ReadAs!;
        return PageText.HtmlOrText(page.FormulaHtml(answer.Name, readAs), readAs);
    }
}
