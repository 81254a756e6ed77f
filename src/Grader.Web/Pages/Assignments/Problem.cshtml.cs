using System.Globalization;
using System.Text.Json;
using Grader.Marking;
using Grader.Problems;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>One problem: a student's own, or with a seed a practice variant.</summary>
internal sealed class ProblemPage(Access access, Workbook workbook, Scores scores, Submitter submitter) : AssignmentPage(access)
{
    private Marks? practice;

    public int? Seed => RouteData.Values["seed"] is string seed ? int.Parse(seed, CultureInfo.InvariantCulture) : null;

    public ProblemView Problem { get; private set; } = null!;

    public Timing Timing { get; private set; }

    /// <summary>Null if there is no due time.</summary>
    public DeadlineView? Deadline { get; private set; }

    public List<SubmissionView> History { get; private set; } = [];

    public List<AnswerField> Fields { get; private set; } = [];

    public bool IsPractice => Seed is not null;

    /// <summary>Whether the caller may answer.</summary>
    public bool IsOpen => IsPractice || (!Seat.IsStaff && Timing != Timing.Closed);

    public bool MarksWithheld => Problem.Parts.Values.Any(part => part.Best is null);

    public int PartsHandedIn =>
        Fields.Count(answer => History.Exists(submission => !submission.Redrawn && submission.Parts[answer.Name].ReadAs is not null));

    private int Number => int.Parse((string)RouteData.Values["n"]!, CultureInfo.InvariantCulture);

    private Member Owner =>
        Student ?? throw Refusal.Forbidden("Staff have no work of their own. Choose a student on the assignment's page.");

    public string? Typeset(string part, string text) => workbook.Read(Seat, Number, part, text).ReadAsHtml;

    public IActionResult OnGetReading(string? part, string? text) => new JsonResult(workbook.Read(Seat, Number, part ?? "", text ?? ""));

    public async Task<IActionResult> OnGetDeadline() =>
        new JsonResult(DeadlineView.Of(await workbook.DeadlineOf(Seat, Owner), Seat.Course.TimeZone));

    public async Task<IActionResult> OnPost(string? nonce)
    {
        var answers = Seat.Problem(Number)
            .Template.PartNames.Where(part => !string.IsNullOrWhiteSpace(Entered(part)))
            .ToDictionary(part => part, part => Entered(part)!);
        if (Seed is { } seed)
        {
            practice = await workbook.MarkPractice(Seat, Number, seed, answers);
            return Page();
        }

        // The boxes come back filled in, and what is left as it was must not replace a newer answer from another tab.
        var sent = answers.Where(answer => !Same(answer.Value, Typed("shown." + answer.Key))).ToDictionary();
        if (sent.Count == 0)
        {
            sent = await Repeated(answers);
        }

        if (sent.Count == 0 && answers.Count > 0)
        {
            TempData["Warning"] = "You changed no answer, so nothing was submitted and no attempt was used.";
            return LocalRedirect($"{Request.Path}#main");
        }

        // Both requests of a double click carry the same nonce and answers.
        await submitter.Submit(Seat, Number, sent, Secrets.Hash(nonce + JsonSerializer.Serialize(sent)));
        return LocalRedirect($"{Request.Path}#answers");
    }

    protected override Task Enter() => RouteData.Values["mode"] is not null && Seed is null ? throw Refusal.NotFound() : base.Enter();

    protected override async Task Load()
    {
        if (Seed is { } seed)
        {
            var revealed = Seat.IsStaff || practice?.Parts.Values.Any(mark => mark.IsJudged) == true;
            Problem = await workbook.Practice(Seat, Number, seed, revealed);
        }
        else
        {
            Problem = await workbook.Problem(Seat, Owner, Number);
            History = await scores.History(Seat, Owner, Number);
            var deadline = await workbook.DeadlineOf(Seat, Owner);
            Timing = deadline.Timing;
            Deadline = deadline.LastMinute is null ? null : DeadlineView.Of(deadline, Seat.Course.TimeZone);
        }

        Fields = [.. Problem.Parts.Select((part, index) => Field(index, part.Key, part.Value))];
    }

    private AnswerField Field(int index, string name, PartView part)
    {
        var isFinished = !IsPractice && (part.AttemptsLeft == 0 || part.Best >= 1);
        return new AnswerField(index, name, part, History, locked: !IsOpen || isFinished)
        {
            Entered = Entered(name),
            PracticeMark = practice?.Parts[name] is { Verdict: not Verdict.Blank } mark ? MarkView.Of(mark, Feedback.Full) : null,
        };
    }

    /// <summary>The unchanged answers that still stand. Sent again, they are stored and cost nothing.</summary>
    private async Task<Dictionary<string, string>> Repeated(Dictionary<string, string> answers)
    {
        await Load();
        return Fields
            .Where(field => field.MayBeRepeated && answers.TryGetValue(field.Name, out var typed) && Same(typed, field.HandedIn))
            .ToDictionary(field => field.Name, field => answers[field.Name]);
    }

    /// <summary>What was typed for a part in this request; null if nothing was.</summary>
    private string? Entered(string part)
    {
        var segments = Seat.Problem(Number).Template.FormOf(part)!.Segments;
        return segments.Count > 0 && Typed(DiagramFields.Name(part, 0, "start")) is not null
            ? DiagramFields.Compose(segments, (i, field) => Typed(DiagramFields.Name(part, i, field)))
            : Typed("answer." + part);
    }

    // A box drops the line breaks of an answer that came by file or through the API.
    private static bool Same(string typed, string? earlier) => typed.Trim() == earlier?.ReplaceLineEndings("").Trim();
}
