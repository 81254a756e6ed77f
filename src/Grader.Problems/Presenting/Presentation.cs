using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>A variant as a student sees it, whatever the medium.</summary>
/// <param name="Data">The givens that neither the text nor the figure shows.</param>
/// <param name="Faults">Values that could be shown only by rounding them, so that the student would solve another problem than the engine.</param>
/// <param name="Givens">Those of the variant's givens that the student is shown.</param>
public sealed record Presentation(
    string Title,
    IReadOnlyList<Block> Statement,
    Sketch? Sketch,
    IReadOnlyList<Caption> Data,
    IReadOnlyList<Question> Questions,
    IReadOnlyList<Fault> Faults,
    IReadOnlyDictionary<string, Quantity> Givens
)
{
    /// <summary>What it shows, or leaves out, in a way that its author should hear of.</summary>
    internal IReadOnlyList<Fault> Warnings { get; private init; } = [];

    public IReadOnlyList<Block> StatementWithData =>
        Data.Count == 0
            ? Statement
            :
            [
                .. Statement,
                new Paragraph([
                    new Run("Data: ", TextStyles.Bold),
                    .. Data.SelectMany((item, i) => (i == 0 ? item : ";  " + item).Runs),
                    new Run("."),
                ]),
            ];

    public static Presentation Of(Variant variant, DecimalMark mark)
    {
        var (template, captions) = (variant.Template, new Captions(variant, new Typography(mark)));
        var statement = template.Statement.Fill(captions.Show);
        var asks = template.Parts.Select(part => part.Ask.Fill(captions.Show)).ToList();
        var sketch = template.Figure is null ? null : new Sketcher(variant, captions).Draw();
        List<Question> questions = [.. template.Parts.Select((part, i) => Question.Of(part, variant.Keys[i], asks[i], captions, sketch))];
        var data = new DataList(captions).List();
        return new Presentation(template.Title, statement, sketch, data, questions, captions.Faults, captions.ShownGivens())
        {
            Warnings = captions.Warnings,
        };
    }
}
