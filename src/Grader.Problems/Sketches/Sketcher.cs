using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Makes a variant's <see cref="Sketch"/>.</summary>
internal sealed class Sketcher
{
    private readonly Variant variant;
    private readonly Captions captions;
    private readonly Masked masked;
    private readonly Inclines inclines;

    public Sketcher(Variant variant, Captions captions)
    {
        (this.variant, this.captions, masked) = (variant, captions, new Masked(captions));
        inclines = new Inclines(captions, masked);
    }

    public Sketch Draw()
    {
        var (model, x, y) = (
            variant.Template.Model,
            new SketchAxis(captions, masked, Vec.UnitX),
            new SketchAxis(captions, masked, Vec.UnitY)
        );
        var sketch = new Sketch(
            [.. model.Joints.Select((joint, j) => new SketchJoint(new Caption(Run.Math(Symbols.Derive(joint.Name))), new Vec(x[j], y[j])))],
            new MemberSketcher(variant, captions, masked).Draw(),
            model.Bodies,
            [.. model.Supports.Select(Support)],
            [.. model.Gaps.Select(Gap)],
            [.. model.Loads.Select(load => load.To is null ? Load(load) : SpreadLoad(load)).OfType<SketchLoad>()],
            [],
            []
        );
        if (sketch.IsBar)
        {
            return sketch with { AlongX = x.Chain(), AlongY = y.Chain() };
        }

        // What an angle or a gap already fixes needs no dimension, so these come first.
        List<SketchMember> members =
        [
            .. sketch.Members.Select((member, m) => inclines.Mark(member, variant.Template.Figure!.Slopes.Contains(m), x, y)),
        ];
        foreach (var (gap, axis) in model.Gaps.Where(gap => gap.Against is not null).SelectMany(gap => new[] { (gap, x), (gap, y) }))
        {
            if (axis.Between(gap.Joint, gap.Against!.Value).Unsigned()?.Text == gap.Size.Tree.Text)
            {
                axis.Join(gap.Joint, gap.Against.Value);
            }
        }

        return sketch with
        {
            Members = members,
            AlongX = x.Tree(),
            AlongY = y.Tree(),
        };
    }

    private SketchSupport Support(ModelSupport support) =>
        new(support.Joint, masked.Toward(support.Direction), support.Movement is { } by ? Arrow(support.Direction, by) : null)
        {
            Incline = inclines.Of(support.Direction, surface: true),
            Ground = variant.Template.Figure!.Walls.TryGetValue(support.Joint, out var side) ? side : null,
        };

    private SketchGap Gap(ModelGap gap) =>
        new(gap.Joint, masked.Toward(gap.Toward), gap.Against, captions.For(gap.Size)) { Incline = inclines.Of(gap.Toward, surface: true) };

    private (Vec, Caption)? Arrow(Direction direction, Formula size) =>
        masked.Value(size) == 0 && !captions.IsSecret(size)
            ? null
            : ((masked.Value(size) < 0 ? -1 : 1) * masked.Toward(direction), captions.For(size, magnitude: true));

    private SketchLoad? Load(ModelLoad load) =>
        Arrow(load.Direction, load.Size) is var (toward, caption)
            ? new SketchLoad(load.Joint, toward, caption, load.Face is null ? null : captions.ForNamed(load.Face.Start, "D", "diameter"))
            {
                Incline = inclines.Of(load.Direction, surface: false),
            }
            : null;

    private SketchLoad? SpreadLoad(ModelLoad load)
    {
        var (start, end) = (masked.Value(load.Size), masked.Value(load.EndSize ?? load.Size));
        var greater = Math.Abs(end) > Math.Abs(start) ? end : start;
        Caption Size(Formula size) => captions.For(size, magnitude: true);
        return greater == 0
            ? null
            : new SketchLoad(
                load.Joint,
                Math.Sign(greater) * masked.Toward(load.Direction),
                load.EndSize is null || end == 0 ? Size(load.Size)
                    : start == 0 ? Size(load.EndSize)
                    : Size(load.Size) + " to " + Size(load.EndSize),
                null
            )
            {
                Spread = (load.To!.Value, start / greater, end / greater),
            };
    }
}
