using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a plane structure's dimensions, each on the side where its extension lines are shortest.</summary>
internal sealed class PlaneDimensions
{
    private const double Far = 1e4;

    /// <summary>A member's length goes beside it if its extension lines would together be longer than this.</summary>
    private const double LongestReach = 70;

    private readonly PlaneScene scene;
    private readonly List<(Measure Measure, Vec Side)> outside = [];
    private readonly List<(Measure Measure, SketchMember Member)> beside = [];

    public PlaneDimensions(PlaneScene scene)
    {
        this.scene = scene;
        Place(scene.Sketch.AlongX, Vec.UnitY);
        Place(scene.Sketch.AlongY, Vec.UnitX);
    }

    private Canvas Canvas => scene.Canvas;

    public IEnumerable<Caption> Beside(SketchMember member) =>
        beside.Where(b => ReferenceEquals(b.Member, member)).Select(b => b.Measure.Caption);

    /// <summary>Keeps labels off the extension lines, whose lengths depend on where the labels go.</summary>
    public void Reserve() =>
        Canvas.Reserved.AddRange(
            outside.SelectMany(o => Ends(o.Measure, o.Side).Select(end => Area.Around(end + 22 * o.Side, end + Far * o.Side).Grown(0.5)))
        );

    public void Draw()
    {
        Canvas.Reserved.Clear();
        foreach (var group in outside.GroupBy(o => o.Side, o => o.Measure))
        {
            var lanes = new List<List<Measure>>();
            foreach (var measure in group.OrderBy(measure => measure.To - measure.From))
            {
                var lane = lanes.Find(others => others.TrueForAll(other => other.To <= measure.From || measure.To <= other.From));
                if (lane is null)
                {
                    lanes.Add(lane = []);
                }

                lane.Add(measure);
            }

            lanes.ForEach(lane => DrawLane(lane, group.Key));
        }
    }

    private void Place(IReadOnlyList<Measure> measures, Vec usual)
    {
        double Reach(Measure measure, Vec side) =>
            Ends(measure, side).Sum(end => scene.Joints.Max(joint => (scene[joint] - end).Dot(side)));

        // A level arrow would lie on an extension line, with no room for its label.
        int Arrows(Measure measure, Vec side) =>
            scene
                .Sketch.Loads.Select(load => (load.Joint, load.Toward))
                .Concat(scene.Sketch.Supports.Select(s => (s.Joint, Toward: s.Movement?.Toward ?? default)))
                .Count(a =>
                    a.Toward.X * side.X != 0
                    && scene.Crowding(a.Joint, side) < 0.9
                    && measure.Joints.From.Concat(measure.Joints.To).Contains(a.Joint)
                );
        double Cost(Measure measure, Vec side) => Reach(measure, side) + 200 * Arrows(measure, side);
        Vec Nearer(IEnumerable<Measure> these) => these.Sum(m => Cost(m, -usual) - Cost(m, usual) + 12) < 0 ? -usual : usual;

        // Dimensions that follow on from each other stay in one line.
        var isChain = measures.Zip(measures.Skip(1)).All(pair => pair.First.To <= pair.Second.From);
        foreach (var measure in measures.Where(measure => measure.Joints.From.Count > 0))
        {
            var side = Nearer(isChain ? measures : [measure]);
            var members = scene.Sketch.Members.Where(m =>
                m.Joints.Count == 2
                && m.Joints.Intersect(measure.Joints.From).Any()
                && m.Joints.Intersect(measure.Joints.To).Any()
                && Math.Abs((scene[m.Joints[1]] - scene[m.Joints[0]]).Dot(usual)) < 0.5
            );
            if (
                !isChain
                && Reach(measure, side) > LongestReach
                && members.ToList() is [var only]
                && measure.Joints is { From.Count: 1 } or { To.Count: 1 }
            )
            {
                beside.Add((measure, only));
            }
            else
            {
                outside.Add((measure, side));
            }
        }
    }

    // Of the joints at each end, the one nearest the dimension line; a cable's end only if there is no other, as it is drawn off its line.
    private Vec[] Ends(Measure measure, Vec side) =>
        [
            .. new[] { measure.Joints.From, measure.Joints.To }
                .Where(joints => joints.Count > 0)
                .Select(joints =>
                    scene[
                        joints.MaxBy(joint =>
                            scene[joint].Dot(side) - (scene.LoneMember(joint) is { Joints.Count: > 2 } || scene.IsFace(joint) ? Far : 0)
                        )
                    ]
                ),
        ];

    private void DrawLane(List<Measure> lane, Vec side)
    {
        var ends = lane.SelectMany(measure => Ends(measure, side)).Distinct().ToList();
        var drawn = Canvas.Extent(Area.Around([.. ends, .. ends.Select(end => end + Far * side)]).Grown(3)) ?? Canvas.Bounds;
        var level = drawn.Corners.Max(side.Dot) + 10;
        Vec OnLine(Vec end) => end + (level - end.Dot(side)) * side;
        ends.ForEach(end => Extend(end, OnLine(end) + 3 * side));
        var lines = lane.ConvertAll(measure => (measure.Caption, Ends: Array.ConvertAll(Ends(measure, side), OnLine)));
        lines.ForEach(line => Canvas.Dimension(line.Ends[0], line.Ends[1]));

        // Where one label is wider than its span, each in the row has its symbol over its value.
        var tight = side.X == 0 && lines.Exists(line => Canvas.Text(line.Caption).Width + 6 > (line.Ends[1] - line.Ends[0]).Length);
        Box Text(Caption caption) =>
            tight && caption.Runs is [{ IsMath: true } symbol, var value]
                ? Canvas.Text(new Caption(symbol) + " =", new Caption(value.Text.TrimStart('\u00A0', '=')))
                : Canvas.Text(caption);
        lines.ForEach(line => Canvas.Label(Text(line.Caption), ((line.Ends[0] + line.Ends[1]) / 2 + 1.5 * side, side)));
    }

    // An extension line is broken where it would cross something.
    private void Extend(Vec from, Vec to)
    {
        var (along, pieces, start) = ((to - from).Unit(), new List<(double From, double To)>(), (double?)null);
        for (var step = 0; step <= Math.Ceiling((to - from).Length); step++)
        {
            if (step < (to - from).Length && Canvas.IsBlank(from + step * along, 1.5))
            {
                start ??= step;
            }
            else if (start is { } first)
            {
                pieces.Add((first, step - 1));
                start = null;
            }
        }

        pieces
            .Where(piece => piece.To - piece.From > 4)
            .ToList()
            .ForEach(piece => Canvas.Line(from + piece.From * along, from + piece.To * along));
    }
}
