using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The blank axes that a diagram is drawn on.</summary>
/// <param name="Reach">The greatest value on each side of zero.</param>
public sealed record DiagramAxes(Plotted Quantity, Unit Unit, double Reach, IReadOnlyList<DiagramAxes.Span> Spans)
{
    /// <summary>A segment. Its places run from 0 at the left or bottom of the bar to 1 at the other end.</summary>
    public sealed record Span(string Name, Caption FirstJoint, double From, Caption LastJoint, double To);
}

/// <param name="Tolerance">The part's own, if it has one.</param>
public sealed record Question(Key Key, IReadOnlyList<Block> Ask, Tolerance? Tolerance)
{
    /// <summary>A choice's options, in the order of their letters.</summary>
    public IReadOnlyList<IReadOnlyList<Block>> Options { get; init; } = [];

    public DiagramAxes? Axes { get; init; }

    /// <summary>Whether its answer is one of some sizes, so that there is nothing more to round.</summary>
    internal bool IsStockSize { get; init; }

    /// <summary>A formula's closed form, as LaTeX.</summary>
    internal string ClosedForm { get; init; } = "";

    /// <summary>How this part's marking differs from the rest; empty if it does not.</summary>
    public string Note(Typography typography) =>
        Key.Diagram is not null && Tolerance?.IsRelative != false
            ? $"End values count within {(Tolerance is null ? "5 %" : typography.Text(Tolerance.Amount))} of the diagram's greatest value."
            : (
                (Key.Formula is null ? "" : $"A formula in {string.Join(", ", Key.Form.Symbols.Select(symbol => symbol.Name))}. ")
                + (Tolerance is null ? "" : $"Within {typography.Text(Tolerance.Amount)}. ")
                + (IsStockSize ? Bound.None : Key.Bound) switch
                {
                    Bound.AtLeast => "If you round, round up.",
                    Bound.AtMost => "If you round, round down.",
                    _ => "",
                }
            ).Trim();

    /// <summary>The key as it is printed. A number has no unit, as that stands beside its box.</summary>
    public Run Answer(Typography typography) =>
        Key switch
        {
            { Formula: not null } => Run.Math(ClosedForm),
            { Diagram: { } diagram } => new(DrawnSegment.Text(diagram.Drawn, value => typography.Text(new Quantity(value, Unit.None)))),
            { Choice: not null } => new(Key.Shown),
            _ => new(typography.Text(Key.Value with { Unit = Unit.None }, Key.Figures)),
        };

    internal static Question Of(Part part, Key key, IReadOnlyList<Block> ask, Captions captions, Sketch? sketch) =>
        new(key, ask, part.Tolerance)
        {
            IsStockSize = part.IsStockSize,
            Options =
            [
                .. key.Choice?.Order.Select(name => part.Options.First(option => option.Name == name).Text.Fill(captions.Show)) ?? [],
            ],
            ClosedForm = key.Formula is null
                ? ""
                : captions.Instance.Template.Typeset(part.Name, key.Shown, captions.Symbols.Typography.Mark) ?? "",
            Axes = key.Diagram is null ? null : AxesOf(part, key.Diagram, captions.Instance, sketch),
        };

    // Each segment is as wide as in the figure, but none too narrow to draw in.
    private static DiagramAxes AxesOf(Part part, DiagramKey diagram, Instance instance, Sketch? sketch)
    {
        var model = instance.Template.Model;
        double Place(int joint) => (sketch?.Joints[joint].Position ?? instance.Builder.Joints[joint].Position) is var at ? at.X + at.Y : 0;
        var stations = part.Segments.SelectMany(m => model.Members[m].Joints).Select(Place).Distinct().Order().ToList();
        double Across(int joint) =>
            (0.6 * (Place(joint) - stations[0]) / (stations[^1] - stations[0]))
            + 0.4 * stations.IndexOf(Place(joint)) / (stations.Count - 1);
        Caption Name(int joint) => new(Run.Math(Symbols.Derive(model.Joints[joint].Name)));
        var spans = part
            .Segments.Select(m => model.Members[m])
            .Select(m => new DiagramAxes.Span(m.Name, Name(m.Joints[0]), Across(m.Joints[0]), Name(m.Joints[^1]), Across(m.Joints[^1])));
        return new DiagramAxes(part.Plotted, part.Unit, diagram.Axis, [.. spans]);
    }
}
