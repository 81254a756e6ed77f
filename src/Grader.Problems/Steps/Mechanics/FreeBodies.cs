using Grader.Mechanics;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>Cuts free-body diagrams and primary systems out of a problem's own figure.</summary>
internal static class FreeBodies
{
    /// <summary>A joint, or the joints of one rigid body, with the loads on it and some other forces.</summary>
    public static Sketch Part(Notation notation, IReadOnlyList<int> joints, IEnumerable<Push> pushes)
    {
        var (sketch, kept) = (notation.Sketch!, joints.ToList());
        List<int> Among(IEnumerable<int> others) => [.. others.Select(joint => kept.IndexOf(joint)).Where(index => index >= 0)];
        List<Measure> Within(IReadOnlyList<Measure> measures) =>
            [
                .. measures
                    .Select(m => m with { Joints = (Among(m.Joints.From), Among(m.Joints.To)) })
                    .Where(m => m.Joints.From.Count > 0 && m.Joints.To.Count > 0),
            ];
        var loads = Arrows(notation, pushes)
            .Concat(sketch.Loads.Select(load => load with { Piston = null }))
            .Where(load => kept.Contains(load.Joint))
            .Select(load =>
                load with
                {
                    Joint = kept.IndexOf(load.Joint),
                    Spread = load.Spread is { } spread ? spread with { To = kept.IndexOf(spread.To) } : null,
                }
            );
        return new Sketch(
            kept.ConvertAll(joint => sketch.Joints[joint]),
            [],
            kept.Count > 1 || sketch.IsBar ? [new RigidBody("", Among(kept))] : [],
            [],
            [],
            [.. loads],
            Within(sketch.AlongX),
            Within(sketch.AlongY)
        );
    }

    /// <summary>The structure with reactions in place of its supports.</summary>
    public static Sketch Whole(Notation notation, IEnumerable<Push> reactions) =>
        Bare(notation.Sketch!) with
        {
            Supports = [],
            Gaps = [.. notation.Sketch!.Gaps.Where(gap => gap.Against is not null)],
            Loads = [.. notation.Sketch.Loads, .. Arrows(notation, reactions)],
        };

    /// <summary>The structure with forces in place of the supports, gaps and members that are redundant.</summary>
    public static Sketch Primary(Notation notation, Situation situation, IReadOnlyList<Carrier> redundants, IEnumerable<Push> pushes)
    {
        var sketch = Bare(notation.Sketch!);
        bool Stays(Subject sort, int index) => !redundants.Contains(new Carrier(sort, index));

        // A wall goes whole, and not only its hold along the bar.
        var freed = redundants
            .Where(r => r.Sort == Subject.Joint && sketch.IsBar)
            .Select(r => situation.Model.Supports[r.Index].Joint)
            .ToList();
        return sketch with
        {
            Members = [.. sketch.Members.Where((_, m) => Stays(Subject.Member, m) && !situation.Slack.Contains(m))],
            Supports = [.. sketch.Supports.Where((support, s) => Stays(Subject.Joint, s) && !freed.Contains(support.Joint))],
            Gaps = [.. sketch.Gaps.Where((gap, g) => Stays(Subject.Gap, g) || gap.Against is not null)],
            Loads =
            [
                .. sketch.Loads,
                .. Arrows(notation, pushes).Where(arrow => sketch.IsBar || !IsAnchor(sketch, arrow.Joint, redundants)),
            ],
            AlongX = Unlabelled(sketch.AlongX, sketch.IsBar),
            AlongY = Unlabelled(sketch.AlongY, sketch.IsBar),
        };
    }

    /// <summary>The structure without the notes on its members.</summary>
    public static Sketch Bare(Sketch sketch) =>
        sketch with
        {
            Members = [.. sketch.Members.Select(member => member with { Notes = [], EndNotes = ([], []), Section = null, Incline = null })],
        };

    /// <summary>A bar is laid out by its measures, so it keeps them with nothing written on them.</summary>
    public static IReadOnlyList<Measure> Unlabelled(IReadOnlyList<Measure> measures, bool isBar) =>
        isBar ? [.. measures.Select(m => m with { IsDrawn = false })] : [];

    private static bool IsAnchor(Sketch sketch, int joint, IReadOnlyList<Carrier> redundants) =>
        redundants.All(r => r.Sort != Subject.Joint)
        && sketch.Supports.Count(support => support.Joint == joint) == 2
        && !sketch.Bodies.Any(body => body.Joints.Contains(joint));

    private static IEnumerable<SketchLoad> Arrows(Notation notation, IEnumerable<Push> pushes) =>
        pushes
            .Where(push => !notation.Sketch!.IsBar || (notation.Sketch.IsUpright ? push.Way.Y : push.Way.X).Value != 0)
            .Select(push => new SketchLoad(push.Joint, push.Way.Value, new Caption(Run.Math(notation.Symbols(push.Size))), null)
            {
                Pulls = true,
                Incline = push.Way.Angle is var (size, fromVertical)
                    ? new Incline.Angle(new Caption(Run.Math(notation.Symbols(size))), fromVertical)
                    : null,
            });
}
