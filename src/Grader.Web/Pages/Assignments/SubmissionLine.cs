using Grader.Courses.Submissions;
using Grader.Marking;

namespace Grader.Web.Pages.Assignments;

/// <summary>One answer in the table of a student's submissions.</summary>
internal sealed class SubmissionLine(ProblemView problem, SubmittedAnswer answer)
{
    public SubmittedAnswer Answer => answer;

    /// <summary>The part's label, and its code as it is printed.</summary>
    public string PartName => $"{Part.Label} {problem.Number}.{answer.Part}";

    public bool Counts => answer.Submission.Id == Part.CountedSubmission;

    public bool IsRepeat => answer.Mark.Reasons.Contains(Repeats.Reason);

    /// <summary>When it arrived, and anything unusual about how.</summary>
    public string Received
    {
        get
        {
            var submission = answer.Submission;
            List<string> facts = [PageText.Time(submission.ReceivedAt)];
            if (submission.Late)
            {
                facts.Add("late");
            }
            else if (submission.FromPaper)
            {
                facts.Add("from paper");
            }

            if (submission.Redrawn)
            {
                facts.Add("earlier numbers");
            }

            return string.Join(", ", facts);
        }
    }

    private PartView Part => problem.Parts[answer.Part];
}
