using System.Globalization;
using System.Text.Json;
using Grader.Expressions;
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

    public List<SubmissionView> History { get; private set; } = [];

    private int Number => int.Parse((string)RouteData.Values["n"]!, CultureInfo.InvariantCulture);

    private Member Owner =>
        Student ?? throw Refusal.Forbidden("Staff have no work of their own. Choose a student on the assignment's page.");

    /// <summary>What a part's field shows: the last correct answer, or else the last.</summary>
    public (string Text, MarkView? Mark) Latest(string part)
    {
        var answered = History.FindAll(submission =>
            !submission.Redrawn && submission.Answers.ContainsKey(part) && submission.Parts[part] is not { Verdict: Verdict.Blank }
        );
        var paper = answered.FindLast(submission => submission.FromPaper);
        answered.RemoveAll(submission => submission.FromPaper && submission != paper);
        var best =
            Seat.Assignment.Feedback == Feedback.None
                ? null
                : answered.FindLast(submission => submission.Parts[part].Verdict == Verdict.Correct);
        var shown = best ?? answered.LastOrDefault();

        // A choice handed in as "(B)" is the button for b, and a diagram goes back into its table as it was read.
        var text = FormOf(part) is { Options: > 0 } or { Segments.Count: > 0 }
            ? shown?.Parts[part].ReadAs ?? shown?.Answers[part]
            : shown?.Answers[part];
        return (
            text ?? "",
            practice?.Parts[part] is { Verdict: not Verdict.Blank } mark ? MarkView.Of(mark, Feedback.Full) : shown?.Parts[part]
        );
    }

    /// <summary>What was typed for a part in this request; null if nothing was.</summary>
    public string? Entered(string part) =>
        FormOf(part).Segments is { Count: > 0 } segments && Typed(DiagramFields.Name(part, 0, "start")) is not null
            ? DiagramFields.Compose(segments, (i, field) => Typed(DiagramFields.Name(part, i, field)))
            : Typed("answer." + part);

    public string? Typeset(string part, string text) => workbook.Read(Seat, Number, part, text).ReadAsHtml;

    public IActionResult OnGetReading(string? part, string? text) => new JsonResult(workbook.Read(Seat, Number, part ?? "", text ?? ""));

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

        // The boxes come back filled in, and what is left as it was must not use another attempt, even in a tab that is out of date.
        History = await scores.History(Seat, Owner, Number);
        var changed = answers
            .Where(answer => !Same(answer.Value, Typed("shown." + answer.Key)) && !Same(answer.Value, Latest(answer.Key).Text))
            .ToDictionary();
        if (changed.Count > 0 || answers.Count == 0)
        {
            // Both requests of a double click carry the same nonce and answers.
            await submitter.Submit(Seat, Number, changed, Secrets.Hash(nonce + JsonSerializer.Serialize(changed)));
        }

        return LocalRedirect($"{Request.Path}#answers");
    }

    protected override Task Enter() => RouteData.Values["mode"] is not null && Seed is null ? throw Refusal.NotFound() : base.Enter();

    protected override async Task Load()
    {
        if (Seed is { } seed)
        {
            Problem = await workbook.Practice(
                Seat,
                Number,
                seed,
                revealed: Seat.IsStaff || practice?.Parts.Values.Any(mark => mark.UsesAttempt) == true
            );
            return;
        }

        (Problem, Timing, History) = (
            await workbook.Problem(Seat, Owner, Number),
            await workbook.Timing(Seat, Owner),
            await scores.History(Seat, Owner, Number)
        );
    }

    private AnswerForm FormOf(string part) => Seat.Problem(Number).Template.FormOf(part)!;

    // A box drops the line breaks of an answer that came by file or through the API.
    private static bool Same(string typed, string? earlier) => typed.Trim() == earlier?.ReplaceLineEndings("").Trim();
}
