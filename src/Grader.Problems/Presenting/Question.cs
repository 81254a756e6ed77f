using Grader.Expressions;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>One part of a variant as a student is asked it, with its key.</summary>
/// <param name="Tolerance">The part's own, if it has one.</param>
public sealed record Question(Key Key, IReadOnlyList<Block> Ask, Tolerance? Tolerance)
{
    /// <summary>A choice's options, in the order of their letters.</summary>
    public IReadOnlyList<IReadOnlyList<Block>> Options { get; init; } = [];

    public DiagramAxes? Axes { get; init; }

    /// <summary>Whether the answer is a stock size or a multiple of a step, so that the student needs no advice on rounding.</summary>
    internal bool IsStockSize { get; init; }

    /// <summary>A formula's closed form, as LaTeX.</summary>
    internal string ClosedForm { get; init; } = "";

    /// <summary>How this part's marking differs from the rest; empty if it does not.</summary>
    public string Note(Typography typography)
    {
        if (Key.Diagram is not null && (Tolerance is null || Tolerance.IsRelative))
        {
            var share = Tolerance is null ? "5 %" : typography.Text(Tolerance.Amount);
            return $"End values count within {share} of the diagram's greatest value.";
        }

        var sentences = new List<string>();
        if (Key.Formula is not null)
        {
            sentences.Add($"A formula in {string.Join(", ", Key.Form.Symbols.Select(symbol => symbol.Name))}.");
        }

        if (Tolerance is not null)
        {
            sentences.Add($"Within {typography.Text(Tolerance.Amount)}.");
        }

        if (!IsStockSize && (Key.Bound is Bound.AtLeast or Bound.AtMost))
        {
            sentences.Add(Key.Bound == Bound.AtLeast ? "If you round, round up." : "If you round, round down.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>The key as it is printed. A number has no unit, as that stands beside its box.</summary>
    public Run Answer(Typography typography) =>
        Key switch
        {
            { Formula: not null } => Run.Math(ClosedForm),
            { Diagram: { } diagram } => new(DrawnSegment.Text(diagram.Drawn, value => typography.Text(new Quantity(value, Unit.None)))),
            { Choice: not null } => new(Key.Shown),
            _ => new(typography.Text(Key.Value with { Unit = Unit.None }, Key.Figures)),
        };

    internal static Question Of(Part part, Key key, IReadOnlyList<Block> ask, Captions captions, Sketch? sketch)
    {
        IReadOnlyList<Block> OptionText(string name) => part.Options.First(option => option.Name == name).Text.Fill(captions.FillSlot);

        var optionNames = key.Choice?.Order ?? [];
        IReadOnlyList<IReadOnlyList<Block>> options = [.. optionNames.Select(OptionText)];
        var closedForm = key.Formula is null ? null : captions.Template.Typeset(part.Name, key.Shown, captions.Symbols.Typography.Mark);
        return new Question(key, ask, part.Tolerance)
        {
            IsStockSize = part.IsStockSize,
            Options = options,
            ClosedForm = closedForm ?? "",
            Axes = key.Diagram is null ? null : DiagramAxes.Of(part, key.Diagram, captions.Instance, sketch),
        };
    }
}
