using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Labels;
using Grader.Problems.Presenting;
using Grader.Problems.Sketches;

namespace Grader.Problems;

/// <summary>A variant as a student sees it, whatever the medium.</summary>
/// <param name="Data">The givens that neither the text nor the figure shows.</param>
/// <param name="Faults">
/// A fault for each value that could be shown only by rounding it. The student would then solve a different problem from the engine.
/// </param>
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
    /// <summary>Warnings for the template's author about what is shown or left out.</summary>
    internal IReadOnlyList<Fault> Warnings { get; private init; } = [];

    public IReadOnlyList<Block> StatementWithData => Data.Count == 0 ? Statement : [.. Statement, DataParagraph()];

    public static Presentation Of(Variant variant, DecimalMark mark)
    {
        var template = variant.Template;
        var captions = new Captions(variant, new Typography(mark));
        var statement = template.Statement.Fill(captions.FillSlot);
        var asks = template.Parts.Select(part => part.Ask.Fill(captions.FillSlot)).ToList();
        var sketch = Sketcher.SketchOf(captions);
        List<Question> questions = [.. template.Parts.Select((part, i) => Question.Of(part, variant.Keys[i], asks[i], captions, sketch))];

        // The data come last, as they are whatever has not been shown by now.
        var data = new DataList(captions).Entries();
        return new Presentation(template.Title, statement, sketch, data, questions, captions.Faults, captions.ShownGivens())
        {
            Warnings = captions.Warnings,
        };
    }

    private Paragraph DataParagraph()
    {
        List<Run> runs = [new Run("Data: ", TextStyles.Bold), .. Data[0].Runs];
        foreach (var entry in Data.Skip(1))
        {
            runs.Add(new Run(";  "));
            runs.AddRange(entry.Runs);
        }

        return new Paragraph([.. runs, new Run(".")]);
    }
}
