using System.Globalization;
using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Submissions;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Assignments;

/// <summary>
/// Shows one problem and takes answers to it. It shows a student's own variant, or a practice variant if the address holds a seed.
/// </summary>
internal sealed class ProblemPage(Access access, ProblemViews problemViews, Scores scores, Submitter submitter, Html renderer)
    : AssignmentPageBase(access)
{
    /// <summary>The marks for the practice answers that this request holds.</summary>
    private Marks? practiceMarks;

    public ProblemView Problem { get; private set; } = null!;

    public Timing Timing { get; private set; }

    /// <summary>Null if there is no due time.</summary>
    public DeadlineView? Deadline { get; private set; }

    /// <summary>The student's submissions, oldest first.</summary>
    public List<SubmissionView> History { get; private set; } = [];

    public List<AnswerField> Fields { get; private set; } = [];

    public bool IsPractice => PracticeSeed is not null;

    public bool CallerMayAnswer => IsPractice || (!Seat.IsStaff && Timing != Timing.Closed);

    public ProblemDisplay Display => new(this);

    public string InstructionsHtml => renderer.Runs(Sheet.Instructions(Seat.Assignment));

    public override bool NoticeOffersAdjustment => Seat.IsInstructor && Seat.Row.Stage == Stage.Published;

    private int? PracticeSeed => RouteData.Values["seed"] is string seed ? int.Parse(seed, CultureInfo.InvariantCulture) : null;

    private int Number => int.Parse(RouteValue("n"), CultureInfo.InvariantCulture);

    private CourseMember Owner =>
        Student ?? throw Refusal.Forbidden("Staff have no work of their own. Choose a student on the assignment's page.");

    /// <summary>An answer to a part, set as a formula. Null if it is shown as plain text.</summary>
    public string? FormulaHtml(string part, string answer) => problemViews.Read(Seat, Number, part, answer).ReadAsHtml;

    public IActionResult OnGetReading(string? part, string? text) =>
        new JsonResult(problemViews.Read(Seat, Number, part ?? "", text ?? ""));

    public async Task<IActionResult> OnGetDeadline()
    {
        var deadline = await problemViews.DeadlineOf(Seat, Owner);
        return new JsonResult(DeadlineView.Of(deadline, Seat.Course.TimeZone));
    }

    public async Task<IActionResult> OnPost(string? nonce)
    {
        var answers = EnteredAnswers();
        if (PracticeSeed is { } seed)
        {
            practiceMarks = await problemViews.MarkPractice(Seat, Number, seed, answers);
            return Page();
        }

        var toSubmit = ChangedAnswers(answers);
        if (toSubmit.Count == 0)
        {
            toSubmit = await RepeatableAnswers(answers);
        }

        if (toSubmit.Count == 0 && answers.Count > 0)
        {
            TempData["Warning"] = "You changed no answer, so nothing was submitted and no attempt was used.";
            return LocalRedirect($"{Request.Path}#main");
        }

        // The two requests of a double click carry the same nonce and answers, so they get the same key and are submitted only once.
        var idempotencyKey = Secrets.Hash(nonce + JsonSerializer.Serialize(toSubmit));
        await submitter.Submit(Seat, Number, toSubmit, idempotencyKey);
        return LocalRedirect($"{Request.Path}#answers");
    }

    protected override Task FindAndAuthorise()
    {
        var isPracticeWithoutSeed = RouteData.Values["mode"] is not null && PracticeSeed is null;
        if (isPracticeWithoutSeed)
        {
            throw Refusal.NotFound();
        }

        return base.FindAndAuthorise();
    }

    protected override async Task LoadContent()
    {
        if (PracticeSeed is { } seed)
        {
            await LoadPracticeVariant(seed);
        }
        else
        {
            await LoadOwnVariant();
        }

        Fields = [.. Problem.Parts.Select((part, index) => FieldFor(index, part.Key, part.Value))];
    }

    private async Task LoadPracticeVariant(int seed)
    {
        var hasJudgedAnswer = practiceMarks is not null && practiceMarks.Parts.Values.Any(mark => mark.IsJudged);
        var showsKeys = Seat.IsStaff || hasJudgedAnswer;
        Problem = await problemViews.Practice(Seat, Number, seed, showsKeys);
    }

    private async Task LoadOwnVariant()
    {
        Problem = await problemViews.Problem(Seat, Owner, Number);
        History = await scores.History(Seat, Owner, Number);
        var deadline = await problemViews.DeadlineOf(Seat, Owner);
        Timing = deadline.Timing;
        Deadline = deadline.LastMinute is null ? null : DeadlineView.Of(deadline, Seat.Course.TimeZone);
    }

    private AnswerField FieldFor(int index, string name, PartView part)
    {
        var isFinished = !IsPractice && (part.AttemptsLeft == 0 || part.Best >= 1);
        return new AnswerField(index, name, part, History, locked: !CallerMayAnswer || isFinished)
        {
            Entered = EnteredAnswer(name),
            PracticeMark = PracticeMarkOf(name),
        };
    }

    private MarkView? PracticeMarkOf(string part)
    {
        var mark = practiceMarks?.Parts[part];
        if (mark is null || mark.Verdict == Verdict.Blank)
        {
            return null;
        }

        return MarkView.Of(mark, Feedback.Full);
    }

    /// <summary>The answers in this request that are not blank, by part.</summary>
    private Dictionary<string, string> EnteredAnswers()
    {
        var answers = new Dictionary<string, string>();
        foreach (var part in Seat.Problem(Number).Template.PartNames)
        {
            var answer = EnteredAnswer(part);
            if (!string.IsNullOrWhiteSpace(answer))
            {
                answers.Add(part, answer);
            }
        }

        return answers;
    }

    /// <summary>What was typed for a part in this request; null if nothing was.</summary>
    private string? EnteredAnswer(string part)
    {
        var segments = Seat.Problem(Number).Template.FormOf(part)!.Segments;
        var hasDiagramTable = segments.Count > 0 && Typed(DiagramFields.Name(part, 0, DiagramFields.Start)) is not null;
        return hasDiagramTable ? DiagramFields.ReadTable(part, segments, Typed) : Typed($"answer.{part}");
    }

    /// <summary>
    /// The answers that differ from what their boxes held when the page was shown.
    /// The boxes are filled in with earlier answers, and one that is left unchanged must not replace a newer answer sent from another tab.
    /// </summary>
    private Dictionary<string, string> ChangedAnswers(Dictionary<string, string> answers) =>
        answers.Where(answer => !IsSameAnswer(answer.Value, Typed($"shown.{answer.Key}"))).ToDictionary();

    /// <summary>
    /// The unchanged answers that are still the student's latest and may be sent again. A repeated answer is stored, but uses no attempt.
    /// </summary>
    private async Task<Dictionary<string, string>> RepeatableAnswers(Dictionary<string, string> answers)
    {
        await LoadContent();
        var repeatable = new Dictionary<string, string>();
        foreach (var field in Fields.Where(field => field.MayBeRepeated))
        {
            if (answers.TryGetValue(field.Name, out var typed) && IsSameAnswer(typed, field.SubmittedText))
            {
                repeatable.Add(field.Name, typed);
            }
        }

        return repeatable;
    }

    // Line breaks are ignored, because a text box drops those in an earlier answer that came from a file or through the API.
    private static bool IsSameAnswer(string typed, string? earlier) => typed.Trim() == earlier?.ReplaceLineEndings("").Trim();
}
