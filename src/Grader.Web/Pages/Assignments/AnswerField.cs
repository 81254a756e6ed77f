using Grader.Marking;
using Grader.Problems;

namespace Grader.Web;

/// <summary>
/// Where one part is answered. While it is open it holds the latest answer, to work on from. Once it is locked it holds the one that counts.
/// </summary>
internal sealed class AnswerField
{
    /// <param name="history">Oldest first.</param>
    public AnswerField(int index, string name, PartView part, List<SubmissionView> history, bool locked)
    {
        Index = index;
        Name = name;
        Part = part;
        Locked = locked;
        Latest = AnswerIn(history.FindLast(s => !s.Redrawn && s.Answers.ContainsKey(name) && s.Parts[name].Verdict != Verdict.Blank));
        Counted = AnswerIn(history.Find(s => s.Id == part.CountedSubmission));
    }

    /// <summary>The part's place, which the ids around it end in.</summary>
    public int Index { get; }

    public string Name { get; }

    public PartView Part { get; }

    public bool Locked { get; }

    /// <summary>What was typed in the request that the page answers, if anything was.</summary>
    public string? Entered { get; init; }

    public MarkView? PracticeMark { get; init; }

    public HandedInAnswer? Latest { get; }

    public HandedInAnswer? Counted { get; }

    /// <summary>The answer that the field holds.</summary>
    public HandedInAnswer? Shown => Locked ? Counted ?? Latest : Latest;

    public string HandedIn => Shown?.FieldText(Part) ?? "";

    public string Text => Entered ?? HandedIn;

    public MarkView? Mark => PracticeMark ?? Shown?.Mark;

    /// <summary>Whether the field holds the answer that counts, and must say so because that is not simply the latest online.</summary>
    public bool ExplainsCounted => Counted is not null && Shown == Counted && (Counted != Latest || Counted.Submission.FromPaper);

    /// <summary>The answer that counts, if the field holds another.</summary>
    public HandedInAnswer? CountedElsewhere => Shown == Counted ? null : Counted;

    /// <summary>The latest answer, if the field holds another.</summary>
    public HandedInAnswer? LatestElsewhere => Shown == Latest ? null : Latest;

    /// <summary>In an exam, where no score shows what is still to do.</summary>
    public bool IsMissing => Part.Best is null && Latest is null;

    /// <summary>Whether the latest answer was refused, and can still be put right.</summary>
    public bool IsNotUnderstood => !Locked && Mark is { Verdict: Verdict.Unreadable };

    /// <summary>Whether Submit, pressed with nothing changed, sends it again.</summary>
    public bool MayBeRepeated => !Locked && Latest is { Submission.FromPaper: false, Mark.ReadAs: not null };

    /// <summary>Whether it takes the page's whole width.</summary>
    public bool IsWide => Part.Kind is PartKind.Choice or PartKind.Diagram;

    public string PartialName =>
        Part.Kind switch
        {
            PartKind.Choice => "_Choice",
            PartKind.Diagram => "_Diagram",
            _ => "_Box",
        };

    private HandedInAnswer? AnswerIn(SubmissionView? submission) => submission is null ? null : new HandedInAnswer(submission, Name);
}
