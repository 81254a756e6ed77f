using Grader.Expressions;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Courses.Submissions;

/// <summary>Sets one variant as HTML and SVG. It knows nothing of a student's work, nor of who may see a key.</summary>
/// <param name="points">What the whole problem is worth.</param>
internal sealed class ProblemViewBuilder(Html html, Variant variant, double points, DecimalMark decimalMark)
{
    private readonly Typography typography = new(decimalMark);

    public required bool ShowsKeys { get; init; }

    public required bool ShowsSolution { get; init; }

    /// <param name="number">The problem's number in its assignment, or 0 if it is in none.</param>
    public ProblemView Build(int number)
    {
        var shown = Presentation.Of(variant, decimalMark);
        var (svg, description) = Figure(shown);
        return new ProblemView(
            number,
            shown.Title,
            points,
            Statement: Block.PlainText(shown.StatementWithData),
            StatementHtml: html.Statement(shown),
            FigureSvg: svg,
            FigureDescription: description,
            Givens: shown.Givens.ToDictionary(given => given.Key, given => new Given(given.Value.Value, given.Value.Unit.Text)),
            Parts: shown.Questions.ToDictionary(question => question.Key.Part, Part),
            SolutionHtml: ShowsSolution ? html.Solution(WorkedSolution.Of(variant, decimalMark)) : null
        );
    }

    private (string? Svg, string? Description) Figure(Presentation shown) => shown.Sketch is null ? default : html.Figure(shown.Sketch);

    private PartView Part(Question question)
    {
        var key = question.Key;
        var isFormula = key.Formula is not null;
        return new PartView(
            Ask: Block.PlainText(question.Ask),
            AskHtml: html.Blocks(question.Ask),
            Unit: isFormula ? "" : key.Value.Unit.Symbol,
            Note: question.Note(typography),
            Points: points * key.Points / variant.Keys.Sum(other => other.Points),
            Best: 0,
            AttemptsLeft: null,
            Key: ShowsKeys ? KeyText(question) : null,
            Kind: key.Kind,
            Options: [.. question.Options.Select(Option)],
            Symbols: [.. key.Form.Symbols.Select(symbol => symbol.Name)],
            Diagram: question.Axes is null ? null : Diagram(question.Axes, key),
            KeyHtml: ShowsKeys && isFormula ? html.Formula(question.Answer(typography).Text) : null
        )
        {
            Label = variant.Template.LabelOf(key.Part),
        };
    }

    private string KeyText(Question question)
    {
        var key = question.Key;
        if (key.Kind == PartKind.Number)
        {
            return typography.Text(key.Value, key.Figures).Replace('\u00A0', ' ');
        }

        return key.Diagram is null ? key.Shown : question.Answer(typography).Text;
    }

    private OptionView Option(IReadOnlyList<Block> text, int index) =>
        new(AnswerForm.Letter(index), Block.PlainText(text), html.Blocks(text));

    private DiagramView Diagram(DiagramAxes axes, Key key)
    {
        var grid = html.Grid(axes, decimalMark, ShowsKeys ? key.Diagram : null);
        var segments = new List<SegmentView>();
        foreach (var span in axes.Spans)
        {
            var from = DiagramGrid.Across(span.From);
            var to = DiagramGrid.Across(span.To);
            segments.Add(new SegmentView(span.Name, span.FirstJoint.Plain, span.LastJoint.Plain, from, to));
        }

        return new DiagramView(axes.Reach, grid, segments);
    }
}
