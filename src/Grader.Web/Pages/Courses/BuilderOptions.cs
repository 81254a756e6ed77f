namespace Grader.Web.Pages.Courses;

/// <summary>
/// The options of the builder's drop-down lists. Once an assignment is published, they leave out what can no longer be chosen.
/// </summary>
internal sealed class BuilderOptions(AssignmentForm form, bool isPublished)
{
    private const string NoFeedback = "none";

    private static readonly (string Value, string Label)[] FeedbackLevels =
    [
        ("full", "Verdicts, and likely mistakes"),
        ("verdicts", "Verdicts only"),
        (NoFeedback, "None, as in an exam"),
    ];

    private static readonly (string Value, string Label)[] DecimalMarks =
    [
        ("", "Not fixed"),
        ("point", "Point: 2.5"),
        ("comma", "Comma: 2,5"),
    ];

    public List<SelectOption> Feedback => SelectOption.ListOf(FeedbackLevels.Where(level => MayChooseFeedback(level.Value)), form.Feedback);

    public List<SelectOption> DecimalMark =>
        SelectOption.ListOf(DecimalMarks.Where(mark => MayChooseDecimalMark(mark.Value)), form.DecimalMark);

    public bool IsLetterPaper => form.Paper == "letter";

    /// <summary>A published exam stays an exam, and other published work cannot become one.</summary>
    private bool MayChooseFeedback(string level)
    {
        var isExam = form.Feedback == NoFeedback;
        var wouldBeExam = level == NoFeedback;
        return !isPublished || wouldBeExam == isExam;
    }

    private bool MayChooseDecimalMark(string mark) => !isPublished || mark == (form.DecimalMark ?? "");
}
