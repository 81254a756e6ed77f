using Grader.Courses.Submissions;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Web.Pages.Assignments;

/// <summary>
/// The field in which one part is answered. While it is open, it holds the latest answer for the student to edit.
/// Once it is locked, it holds the answer that counts towards the score.
/// </summary>
internal sealed class AnswerField
{
    /// <param name="history">The student's submissions, oldest first.</param>
    public AnswerField(int index, string name, PartView part, List<SubmissionView> history, bool locked)
    {
        Index = index;
        Name = name;
        Part = part;
        Locked = locked;
        Latest = AnswerIn(history.FindLast(AnswersThisPart));
        Counted = AnswerIn(history.Find(submission => submission.Id == part.CountedSubmission));
    }

    /// <summary>The part's index in the problem, from 0. The ids of the HTML elements around the field end with this index.</summary>
    public int Index { get; }

    public string Name { get; }

    public PartView Part { get; }

    public bool Locked { get; }

    /// <summary>What was typed in the form that was just sent, if anything was.</summary>
    public string? Entered { get; init; }

    public MarkView? PracticeMark { get; init; }

    /// <summary>The latest answer that is not blank, ignoring those given before the student's numbers were redrawn.</summary>
    public SubmittedAnswer? Latest { get; }

    /// <summary>The answer that the part's score comes from.</summary>
    public SubmittedAnswer? Counted { get; }

    /// <summary>The answer that the field holds.</summary>
    public SubmittedAnswer? Shown => Locked ? (Counted ?? Latest) : Latest;

    public string SubmittedText => Shown?.FieldText(Part) ?? "";

    public string Text => Entered ?? SubmittedText;

    public MarkView? Mark => PracticeMark ?? Shown?.Mark;

    /// <summary>
    /// Whether the page says that the field holds the answer that counts.
    /// It does so when that answer is not the latest, or came from paper.
    /// </summary>
    public bool ExplainsCounted
    {
        get
        {
            if (Counted is null || Shown != Counted)
            {
                return false;
            }

            return Counted != Latest || Counted.Submission.FromPaper;
        }
    }

    /// <summary>The answer that counts, if the field holds another.</summary>
    public SubmittedAnswer? CountedElsewhere => Shown == Counted ? null : Counted;

    /// <summary>The latest answer, if the field holds another.</summary>
    public SubmittedAnswer? LatestElsewhere => Shown == Latest ? null : Latest;

    /// <summary>
    /// Whether the part is unanswered while marks are withheld, as in an exam. <c>Part.Best</c> is null only while marks are withheld.
    /// </summary>
    public bool ShowsNotSubmitted => Part.Best is null && Latest is null;

    /// <summary>Whether the latest answer was refused, and can still be fixed.</summary>
    public bool IsNotUnderstood => !Locked && Mark is { Verdict: Verdict.Unreadable };

    /// <summary>Whether the field holds a readable online answer, which Submit would send again if the student changed nothing.</summary>
    public bool MayBeRepeated => !Locked && Latest is { Submission.FromPaper: false, Mark.ReadAs: not null };

    /// <summary>Whether it takes the page's whole width.</summary>
    public bool IsWide => Part.Kind is PartKind.Choice or PartKind.Diagram;

    /// <summary>Whether the answer is a formula in symbols, so that no unit stands beside its box.</summary>
    public bool HasSymbols => Part.Symbols.Count > 0;

    public IEnumerable<DiagramRow> DiagramRows => Part.Diagram!.Segments.Select((segment, index) => new DiagramRow(this, index, segment));

    /// <summary>The partial view that holds the field.</summary>
    public string PartialName =>
        Part.Kind switch
        {
            PartKind.Choice => "_Choice",
            PartKind.Diagram => "_Diagram",
            _ => "_Box",
        };

    public bool IsChosen(OptionView option) => option.Letter == Text;

    private bool AnswersThisPart(SubmissionView submission) =>
        !submission.Redrawn && submission.Answers.ContainsKey(Name) && submission.Parts[Name].Verdict != Verdict.Blank;

    private SubmittedAnswer? AnswerIn(SubmissionView? submission) => submission is null ? null : new SubmittedAnswer(submission, Name);
}
