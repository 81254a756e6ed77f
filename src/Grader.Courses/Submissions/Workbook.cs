using System.Text.Json.Serialization;
using Grader.Expressions;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using NodaTime;

namespace Grader.Courses;

internal sealed record Given(double Value, string Unit);

/// <param name="Letter">What answers the choice with this option.</param>
internal sealed record OptionView(string Letter, string Text, string TextHtml);

/// <param name="Best">The best score so far, from 0 to 1, after any late penalty.</param>
/// <param name="AttemptsLeft">Null for no limit.</param>
/// <param name="Key">Left out until it is released.</param>
internal sealed record PartView(
    string Ask,
    string AskHtml,
    string Unit,
    string Note,
    double Points,
    double Best,
    int? AttemptsLeft,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Key,
    PartKind Kind,
    List<OptionView> Options
);

internal sealed record ProblemView(
    int Number,
    string Title,
    double Points,
    string Statement,
    string StatementHtml,
    string? FigureSvg,
    string? FigureDescription,
    Dictionary<string, Given> Givens,
    Dictionary<string, PartView> Parts
);

/// <param name="Cause">Why the answer is unreadable, if it is.</param>
internal sealed record ReadingView(string? ReadAs, string? Cause);

/// <summary>Problems as people see them on screen. This is the only way that a key gets into a page or a reply.</summary>
internal sealed class Workbook(VariantStore variants, Scores scores, Extensions extensions, Html html, IClock clock)
{
    /// <summary>What the student sees. Staff see the same, and the keys.</summary>
    public async Task<ProblemView> Problem(AssignmentSeat seat, Member student, int number)
    {
        var problem = seat.Problem(number);
        var showKeys = await extensions.MaySeeKeys(seat);
        return View(
            await variants.For(seat, student, problem),
            number,
            problem.Points,
            seat.Assignment.DecimalMark,
            await scores.Standing(seat, student, number),
            showKeys
        );
    }

    public async Task<Timing> Timing(AssignmentSeat seat, Member student) =>
        seat.Schedule.TimingAt(clock.GetCurrentInstant(), await extensions.Of(seat, student));

    /// <summary>How an answer would be read. That depends on the template alone, so it can tell nothing of a key.</summary>
    public static ReadingView Read(AssignmentSeat seat, int number, string part, string text)
    {
        var form = seat.Problem(number).Template.FormOf(part) ?? throw Refusal.NotFound();
        var (readAs, cause) = Marker.Preview(form with { DecimalMark = seat.Assignment.DecimalMark }, text);
        return new ReadingView(readAs, cause);
    }

    /// <summary>A fresh variant, for no credit.</summary>
    public async Task<ProblemView> Practice(AssignmentSeat seat, int number, int seed) =>
        View(
            await PracticeVariant(seat, number, seed),
            number,
            seat.Problem(number).Points,
            seat.Assignment.DecimalMark,
            null,
            showKeys: true
        );

    public async Task<Marks> MarkPractice(AssignmentSeat seat, int number, int seed, IReadOnlyDictionary<string, string> answers)
    {
        var variant = await PracticeVariant(seat, number, seed);
        Submitter.Validate(seat.Problem(number), answers);
        return Marker.Mark(variant, answers, seat.Assignment.DecimalMark);
    }

    /// <summary>A built-in template, for an instructor who is choosing problems.</summary>
    public ProblemView Preview(Seat seat, string name, int seed)
    {
        seat.Require(Role.Instructor);
        var template = Library.BuiltIn(name) ?? throw Refusal.NotFound();
        var variant = Drawer.Draw(template, seed, Settings.None, Tolerance.Default).Variant;
        return View(variant, 0, variant.Keys.Sum(key => key.Points), DecimalMark.Unstated, null, showKeys: true);
    }

    private async Task<Variant> PracticeVariant(AssignmentSeat seat, int number, int seed) =>
        await extensions.MaySeeKeys(seat)
            ? Drawer.Draw(seat.Problem(number).Template, seed, Settings.None, seat.Assignment.Tolerance).Variant
            : throw Refusal.Forbidden("Practice opens when the keys are released.");

    private ProblemView View(Variant variant, int number, double points, DecimalMark mark, Standing? standing, bool showKeys)
    {
        var (shown, typography) = (Presentation.Of(variant, mark), new Typography(mark));
        var (svg, description) = shown.Sketch is null ? (null, null) : html.Figure(shown.Sketch);
        PartView Part(Question question, Key key) =>
            new(
                Block.PlainText(question.Ask),
                html.Blocks(question.Ask),
                key.Value.Unit.Symbol,
                question.Note(typography),
                points * key.Points / variant.Keys.Sum(k => k.Points),
                standing?.Best(key.Part) ?? 0,
                standing?.AttemptsLeft(key.Part),
                !showKeys ? null
                    : key.Kind == PartKind.Number ? typography.Text(key.Value, key.Figures).Replace('\u00A0', ' ')
                    : key.Shown,
                key.Kind,
                [.. question.Options.Select((text, i) => new OptionView(AnswerForm.Letter(i), Block.PlainText(text), html.Blocks(text)))]
            );
        return new ProblemView(
            number,
            shown.Title,
            points,
            Block.PlainText(shown.StatementWithData),
            html.Statement(shown),
            svg,
            description,
            shown.Givens.ToDictionary(given => given.Key, given => new Given(given.Value.Value, given.Value.Unit.Text)),
            shown.Questions.ToDictionary(question => question.Key.Part, question => Part(question, question.Key))
        );
    }
}
