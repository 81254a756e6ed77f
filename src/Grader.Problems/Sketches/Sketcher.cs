using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>Makes a variant's <see cref="Sketch"/>.</summary>
internal sealed class Sketcher
{
    private readonly Captions captions;
    private readonly Model model;
    private readonly FigureHints hints;
    private readonly MaskedValues masked;
    private readonly SketchAxis xAxis;
    private readonly SketchAxis yAxis;
    private readonly InclineSketcher inclines;

    private Sketcher(Captions captions, FigureHints hints)
    {
        this.captions = captions;
        this.hints = hints;
        model = captions.Template.Model;
        masked = new MaskedValues(captions.Instance, captions.Secrets);
        xAxis = new SketchAxis(captions, masked, Vec.UnitX);
        yAxis = new SketchAxis(captions, masked, Vec.UnitY);
        inclines = new InclineSketcher(captions, masked, xAxis, yAxis);
    }

    /// <summary>Null if the template has no figure.</summary>
    public static Sketch? SketchOf(Captions captions) =>
        captions.Template.Figure is { } hints ? new Sketcher(captions, hints).MakeSketch() : null;

    private Sketch MakeSketch()
    {
        var sketch = new Sketch(
            Joints: [.. model.Joints.Select(JointOf)],
            Members: new MemberSketcher(captions, masked).SketchAll(),
            Bodies: model.Bodies,
            Supports: [.. model.Supports.Select(SupportOf)],
            Gaps: [.. model.Gaps.Select(GapOf)],
            Loads: [.. model.Loads.Select(LoadOf).OfType<SketchLoad>()],
            AlongX: [],
            AlongY: []
        );
        if (sketch.IsBar)
        {
            return sketch with { AlongX = xAxis.ChainedDimensions(), AlongY = yAxis.ChainedDimensions() };
        }

        // Inclines and gaps are dealt with before the dimensions are chosen, because a distance that they fix needs no dimension.
        var members = sketch.Members.Select((member, i) => inclines.WithIncline(member, wantsSlope: hints.Slopes.Contains(i))).ToList();
        foreach (var gap in model.Gaps)
        {
            MarkDistanceGivenBy(gap, xAxis);
            MarkDistanceGivenBy(gap, yAxis);
        }

        return sketch with
        {
            Members = members,
            AlongX = xAxis.FewestDimensions(),
            AlongY = yAxis.FewestDimensions(),
        };
    }

    /// <summary>
    /// Marks the distance across a gap between two joints as known, if it is written the same as the gap's size. The gap's label then gives
    /// it.
    /// </summary>
    private static void MarkDistanceGivenBy(ModelGap gap, SketchAxis axis)
    {
        if (gap.Against is { } other && axis.Between(gap.Joint, other).WithoutSign()?.Text == gap.Size.Tree.Text)
        {
            axis.MarkDistanceKnown(gap.Joint, other);
        }
    }

    private SketchJoint JointOf(ModelJoint joint, int index) => new(Captions.ForJoint(joint), new Vec(xAxis[index], yAxis[index]));

    private SketchSupport SupportOf(ModelSupport support)
    {
        var toward = masked.Toward(support.Direction);
        var movement = support.Movement is null ? null : ArrowOf(support.Direction, support.Movement);
        return new SketchSupport(support.Joint, toward, movement)
        {
            Incline = inclines.OfSurface(support.Direction),
            Ground = hints.Walls.TryGetValue(support.Joint, out var side) ? side : null,
        };
    }

    private SketchGap GapOf(ModelGap gap) =>
        new(gap.Joint, masked.Toward(gap.Toward), gap.Against, captions.For(gap.Size)) { Incline = inclines.OfSurface(gap.Toward) };

    /// <summary>Null for a load of zero.</summary>
    private SketchLoad? LoadOf(ModelLoad load) => load.To is { } to ? SpreadLoadOf(load, to) : PointLoadOf(load);

    private SketchLoad? PointLoadOf(ModelLoad load)
    {
        if (ArrowOf(load.Direction, load.Size) is not { } arrow)
        {
            return null;
        }

        var piston = load.Face is null ? null : captions.ForNamed(load.Face.Start, "D", "diameter");
        return new SketchLoad(load.Joint, arrow.Toward, arrow.Caption, piston) { Incline = inclines.OfLoad(load.Direction) };
    }

    /// <summary>An arrow that shows a value's sign, and a label with its magnitude. Null for a value that is known to be zero.</summary>
    private (Vec Toward, Caption Caption)? ArrowOf(Direction direction, Formula size)
    {
        if (masked.Value(size) == 0 && !captions.IsSecret(size))
        {
            return null;
        }

        var sign = masked.Value(size) < 0 ? -1 : 1;
        return (sign * masked.Toward(direction), captions.For(size, magnitude: true));
    }

    private SketchLoad? SpreadLoadOf(ModelLoad load, int to)
    {
        var start = masked.Value(load.Size);
        var end = masked.Value(load.EndSize ?? load.Size);
        var greater = Math.Abs(end) > Math.Abs(start) ? end : start;
        if (greater == 0)
        {
            return null;
        }

        var toward = Math.Sign(greater) * masked.Toward(load.Direction);
        var caption = SpreadLoadCaption(load, start, end);
        return new SketchLoad(load.Joint, toward, caption, Piston: null) { Spread = (to, start / greater, end / greater) };
    }

    /// <summary>Gives the intensity at each end where it is not zero, and only once for an even load.</summary>
    private Caption SpreadLoadCaption(ModelLoad load, double start, double end)
    {
        if (load.EndSize is null || end == 0)
        {
            return captions.For(load.Size, magnitude: true);
        }

        if (start == 0)
        {
            return captions.For(load.EndSize, magnitude: true);
        }

        return captions.For(load.Size, magnitude: true) + " to " + captions.For(load.EndSize, magnitude: true);
    }
}
