using Grader.Courses.Deadlines;
using Grader.Courses.Submissions;
using Grader.Web.Http;

namespace Grader.Web.Pages.Assignments;

/// <summary>The notices, labels and links of a problem's page, and which of them it shows.</summary>
internal sealed class ProblemDisplay(ProblemPage page)
{
    public string Title => $"{Problem.Number}. {Problem.Title}";

    public string AssignmentLink => page.AssignmentPath + page.StudentQuery;

    public string PracticeNotice =>
        page.Seat.IsStaff ? "A sample variant. Nothing here is stored." : "Practice, for no credit. Nothing here is stored.";

    public bool IsLate => page.Timing == Timing.Late;

    public bool IsClosed => page.Timing == Timing.Closed;

    public string LateCreditPercent => PageText.Points(100 * page.Seat.Assignment.Late?.Credit);

    /// <summary>Whether the student was given new numbers, and has submitted nothing since.</summary>
    public bool HasNewNumbers => page.History.LastOrDefault() is { Redrawn: true };

    public bool MarksWithheld => Problem.Parts.Values.Any(part => part.Best is null);

    public string DeadlineClass => MarksWithheld ? "facts deadline pinned" : "facts deadline";

    /// <summary>The name under which the browser keeps answers that are not yet submitted. Null if it keeps none.</summary>
    public string? DraftName => page.CallerMayAnswer && !page.IsPractice ? $"{page.User.AccountId()}{ProblemPath}" : null;

    /// <summary>Where the script asks how an answer would be read. Null if no answer can be given.</summary>
    public string? ReadingLink => page.CallerMayAnswer ? $"{page.Request.Path}?handler=Reading" : null;

    /// <summary>The fields with an unreadable answer, apart from the first part's. The page lists them above the first part.</summary>
    public List<AnswerField> LaterUnreadableFields => page.Fields.FindAll(answer => answer.Index > 0 && answer.IsNotUnderstood);

    public IEnumerable<PartDisplay> Parts => page.Fields.Select(answer => new PartDisplay(page, answer));

    public bool OffersSubmit => page.Fields.Exists(answer => !answer.Locked);

    public string SubmitLabel => page.IsPractice ? "Check" : "Submit";

    public bool OffersPractice => page.IsPractice || (ShowsKeys && !page.Seat.IsStaff);

    public string PracticeLabel => page.IsPractice ? "Other numbers" : "Practise on other numbers";

    public string PartsSubmitted => PageText.PartsSubmitted(page.Fields.Count(HasReadableAnswer), Problem.Parts.Count);

    public string Score
    {
        get
        {
            var earned = Problem.Override ?? Problem.Parts.Values.Sum(part => part.Best * part.Points);
            return PageText.ProblemScore(earned, Problem.Points, isOverridden: Problem.Override is not null);
        }
    }

    /// <summary>Null for the first problem.</summary>
    public string? PreviousLink => Problem.Number > 1 ? LinkToProblem(Problem.Number - 1) : null;

    public string NextLink => HasNextProblem ? LinkToProblem(Problem.Number + 1) : AssignmentLink;

    public string NextLabel => HasNextProblem ? "Next problem" : "All problems";

    private ProblemView Problem => page.Problem;

    private string ProblemPath => PageLinks.Problem(page.Seat.Id, Problem.Number);

    private bool ShowsKeys => Problem.Parts.Values.Any(part => part.Key is not null);

    private bool HasNextProblem => Problem.Number < page.Seat.Assignment.Problems.Count;

    public string RandomPracticeLink() => $"{ProblemPath}/practice/{Random.Shared.Next()}";

    /// <summary>A line for each answer of each submission, newest first.</summary>
    public IEnumerable<SubmissionLine> SubmissionLines()
    {
        foreach (var submission in Enumerable.Reverse(page.History))
        {
            foreach (var part in submission.Answers.Keys)
            {
                yield return new SubmissionLine(Problem, new SubmittedAnswer(submission, part));
            }
        }
    }

    private string LinkToProblem(int number) => PageLinks.Problem(page.Seat.Id, number) + page.StudentQuery;

    private bool HasReadableAnswer(AnswerField answer) =>
        page.History.Exists(submission => !submission.Redrawn && submission.Parts[answer.Name].ReadAs is not null);
}
