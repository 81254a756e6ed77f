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

        // An answer from before a redraw is not shown, because the order of the options and the diagram's grid were different then.
        if (Submission.Redrawn)
        {
            return "";
        }

        // Use the answer as the marker read it, so that a choice submitted as "(B)" selects option b, and a diagram fits its table.
        var text = Mark.ReadAs ?? Typed;
        if (part.Diagram is null)
        {
            return text;
        }

        return DiagramFields.RoundTrip(part.Diagram.Segments.Select(segment => segment.Name), text);
    }
}
