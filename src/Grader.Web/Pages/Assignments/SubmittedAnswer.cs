using Grader.Courses.Submissions;
using Grader.Problems;

namespace Grader.Web.Pages.Assignments;

/// <summary>One part's answer in one submission.</summary>
internal sealed record SubmittedAnswer(SubmissionView Submission, string Part)
{
    public string Typed => Submission.Answers[Part];

    public MarkView Mark => Submission.Parts[Part];

    /// <summary>Where it came from, and when.</summary>
    public string Origin
    {
        get
        {
            var time = PageText.Time(Submission.ReceivedAt);
            var origin = Submission switch
            {
                { FromPaper: true } => $"It came from paper, entered on {time}.",
                { Late: true } => $"It was submitted online, late, on {time}.",
                _ => $"It was submitted online on {time}.",
            };
            return Submission.Redrawn ? $"{origin} It was for the earlier numbers." : origin;
        }
    }

    /// <summary>The answer as its part's field holds it.</summary>
    public string FieldText(PartView part)
    {
        if (part.Kind is PartKind.Number or PartKind.Formula)
        {
            return Typed;
        }

        // The student's earlier numbers came with another order of options, and another grid.
        if (Submission.Redrawn)
        {
            return "";
        }

        // A choice submitted as "(B)" is the button for b, and a diagram goes back into its table as it was read.
        var text = Mark.ReadAs ?? Typed;
        if (part.Diagram is null)
        {
            return text;
        }

        return DiagramFields.RoundTrip(part.Diagram.Segments.Select(segment => segment.Name), text);
    }
}
