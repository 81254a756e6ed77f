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

/// <param name="From">Where its first joint is across the grid, in the picture's own units.</param>
internal sealed record SegmentView(string Name, string FirstJoint, string LastJoint, double From, double To);

/// <param name="Reach">The value at the top of the grid.</param>
/// <param name="GridSvg">With the right diagram on it, once that is released.</param>
internal sealed record DiagramView(double Reach, string GridSvg, List<SegmentView> Segments);

/// <param name="Best">The best score so far, from 0 to 1, after any late penalty; null while it is withheld.</param>
/// <param name="AttemptsLeft">Null for no limit.</param>
/// <param name="Key">Left out until it is released.</param>
internal sealed record PartView(
    string Ask,
    string AskHtml,
    string Unit,
    string Note,
    double Points,
    double? Best,
    int? AttemptsLeft,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Key,
    PartKind Kind,
    List<OptionView> Options,
    IReadOnlyList<string> Symbols,
    DiagramView? Diagram,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? KeyHtml
)
{
    /// <summary>What feedback calls the part, as in "(a)".</summary>
    public string Label { get; init; } = "";

    /// <summary>The submission whose answer counts. Left out if there is none, or if naming it would tell a mark that is withheld.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Guid? CountedSubmission { get; init; }
}

internal sealed record ProblemView(
    int Number,
    string Title,
    double Points,
    string Statement,
    string StatementHtml,
    string? FigureSvg,
    string? FigureDescription,
    Dictionary<string, Given> Givens,
    Dictionary<string, PartView> Parts,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? SolutionHtml
)
{
    /// <summary>The points that an instructor has set in place of the parts'.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Override { get; init; }
}

/// <param name="Cause">Why the answer is unreadable, if it is.</param>
/// <param name="ReadAsHtml">A formula, typeset.</param>
internal sealed record ReadingView(string? ReadAs, string? Cause, string? ReadAsHtml);

/// <summary>Problems as people see them on screen. This is the only way that a key gets into a page or a reply.</summary>
internal sealed class Workbook(
    CourseDb db,
    VariantStore variants,
    Scores scores,
    Extensions extensions,
    Html html,
    Turns turns,
    IClock clock
)
{
    /// <summary>What the student sees. Staff see the same, and the keys.</summary>
    public async Task<ProblemView> Problem(AssignmentSeat seat, Member student, int number)
    {
        var problem = seat.Problem(number);
        var history = await db.History(seat.Id, student, number);
        var standing = await scores.Standing(seat, student, number, history);
        var submissionIds = history.ToDictionary(submission => submission.Number, submission => submission.Id);
        var (showKeys, withheld) = (await extensions.MaySeeKeys(seat), await extensions.FeedbackFor(seat) == Feedback.None);
        var view = View(
            await variants.For(seat, student, problem),
            number,
            problem.Points,
            seat.Assignment.DecimalMark,
            showKeys,
            showKeys
        );
        return view with
        {
            Override = withheld ? null : standing.Override,
            Parts = view.Parts.ToDictionary(
                part => part.Key,
                part =>
                    part.Value with
                    {
                        Best = withheld ? null : standing.Best(part.Key),
                        AttemptsLeft = standing.AttemptsLeft(part.Key),
                        CountedSubmission = standing.CountedSubmission(part.Key, withheld) is { } counted ? submissionIds[counted] : null,
                        Note =
                            standing.IsCredited(part.Key) ? "Everyone has been given these points."
                            : standing.IsKept(part.Key) && !withheld
                                ? $"Points from your earlier numbers are kept. {part.Value.Note}".TrimEnd()
                            : part.Value.Note,
                    }
            ),
        };
    }

    public async Task<Deadline> DeadlineOf(AssignmentSeat seat, Member student) =>
        Deadline.Of(seat, await extensions.Of(seat, student), clock.GetCurrentInstant());

    /// <summary>How an answer would be read. That depends on the template alone, so it can tell nothing of a key.</summary>
    public ReadingView Read(AssignmentSeat seat, int number, string part, string text)
    {
        var form = seat.Problem(number).Template.FormOf(part) ?? throw Refusal.NotFound();
        var (readAs, cause) = Marker.Preview(form with { DecimalMark = seat.Assignment.DecimalMark }, text);
        var latex = seat.Problem(number).Template.Typeset(part, text, seat.Assignment.DecimalMark);
        return new ReadingView(readAs, cause, latex is null ? null : html.Formula(latex));
    }

    /// <summary>A fresh variant, for no credit.</summary>
    /// <param name="revealed">Whether to give its keys and solution.</param>
    public Task<ProblemView> Practice(AssignmentSeat seat, int number, int seed, bool revealed = true) =>
        Practise(seat, number, seed, variant =>
            View(variant, number, seat.Problem(number).Points, seat.Assignment.DecimalMark, showKeys: revealed, showSolution: revealed)
        );

    public Task<Marks> MarkPractice(AssignmentSeat seat, int number, int seed, IReadOnlyDictionary<string, string> answers) =>
        Practise(seat, number, seed, variant =>
        {
            Submitter.Validate(seat.Problem(number), answers);
            return new Examiner(variant, seat.Assignment).Mark(answers);
        });

    /// <summary>For an instructor who is choosing problems.</summary>
    public ProblemView Preview(Seat seat, Template template, int seed)
    {
        seat.Require(Role.Instructor);
        return Budget.For(template, () => Sample(template, seed, withSolution: false));
    }

    /// <summary>A variant with its keys. The caller checks the role, and bounds the work.</summary>
    public ProblemView Sample(Template template, int seed, bool withSolution)
    {
        var variant = Drawer.Draw(template, seed, Settings.None, Tolerance.Default).Variant;
        return View(variant, 0, variant.Keys.Sum(key => key.Points), DecimalMark.Unstated, showKeys: true, withSolution);
    }

    private async Task<T> Practise<T>(AssignmentSeat seat, int number, int seed, Func<Variant, T> use)
    {
        var template = await extensions.MaySeeKeys(seat)
            ? seat.Problem(number).Template
            : throw Refusal.Forbidden("Practice opens when the keys are released.");
        return await turns.Take(seat, () =>
            Budget.For(template, () => use(Drawer.Draw(template, seed, Settings.None, seat.Assignment.Tolerance).Variant))
        );
    }

    private ProblemView View(Variant variant, int number, double points, DecimalMark mark, bool showKeys, bool showSolution)
    {
        var (shown, typography) = (Presentation.Of(variant, mark), new Typography(mark));
        var (svg, description) = shown.Sketch is null ? (null, null) : html.Figure(shown.Sketch);
        PartView Part(Question question, Key key) =>
            new(
                Block.PlainText(question.Ask),
                html.Blocks(question.Ask),
                key.Formula is null ? key.Value.Unit.Symbol : "",
                question.Note(typography),
                points * key.Points / variant.Keys.Sum(k => k.Points),
                0,
                null,
                !showKeys ? null
                    : key.Kind == PartKind.Number ? typography.Text(key.Value, key.Figures).Replace('\u00A0', ' ')
                    : key.Diagram is null ? key.Shown
                    : question.Answer(typography).Text,
                key.Kind,
                [.. question.Options.Select((text, i) => new OptionView(AnswerForm.Letter(i), Block.PlainText(text), html.Blocks(text)))],
                [.. key.Form.Symbols.Select(symbol => symbol.Name)],
                question.Axes is { } axes ? Diagram(axes, mark, showKeys ? key.Diagram : null) : null,
                showKeys && key.Formula is not null ? html.Formula(question.Answer(typography).Text) : null
            )
            {
                Label = variant.Template.LabelOf(key.Part),
            };
        return new ProblemView(
            number,
            shown.Title,
            points,
            Block.PlainText(shown.StatementWithData),
            html.Statement(shown),
            svg,
            description,
            shown.Givens.ToDictionary(given => given.Key, given => new Given(given.Value.Value, given.Value.Unit.Text)),
            shown.Questions.ToDictionary(question => question.Key.Part, question => Part(question, question.Key)),
            showSolution ? html.Solution(WorkedSolution.Of(variant, mark)) : null
        );
    }

    private DiagramView Diagram(DiagramAxes axes, DecimalMark mark, DiagramKey? key) =>
        new(
            axes.Reach,
            html.Grid(axes, mark, key),
            [
                .. axes.Spans.Select(s => new SegmentView(
                    s.Name,
                    s.FirstJoint.Plain,
                    s.LastJoint.Plain,
                    DiagramGrid.Across(s.From),
                    DiagramGrid.Across(s.To)
                )),
            ]
        );
}
