using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a structure that lies along x, or stands along y. Shapes come first, and then labels wherever they fit.</summary>
internal sealed class BarFigure(BarScene scene)
{
    private const double Overhang = 11;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;
    private readonly BarLayout layout = scene.Layout;
    private readonly bool upright = scene.Upright;

    private static IEnumerable<Vec> Corners(Vec[] line) =>
        line.Where((point, i) => i == 0 || i == line.Length - 1 || Math.Abs((point - line[i - 1]).Cross(line[i + 1] - point)) > 1e-6);

    public void Draw()
    {
        foreach (var bar in layout.Bars.OrderByDescending(bar => bar.Half))
        {
            DrawBar(bar);
        }

        var joints = Enumerable.Range(0, sketch.Joints.Count).ToList();
        joints.ForEach(DrawJoint);
        sketch.Gaps.ToList().ForEach(DrawGap);
        var notes = scene.Labels.ToList();
        scene.Labels.Clear();
        new BarActions(scene).Draw();
        var measured = layout.Measures.Where(measure => measure.Caption.Runs.Count > 0 && measure.IsDrawn).ToList();
        var stations = measured
            .Select(layout.Ends)
            .SelectMany(ends => new[] { ends.From, ends.To })
            .Distinct()
            .Select(joint => (U: layout.U[joint], V: Silhouette(joint).High + 2))
            .ToList();
        canvas.Reserved.AddRange(
            stations.Select(station => Area.Around(scene.At(station.U, station.V), scene.At(station.U, 1e4)).Grown(0.5))
        );
        joints.ForEach(LabelJoint);
        scene.Labels.Concat(notes).ToList().ForEach(label => label());
        canvas.Reserved.Clear();
        DrawDimensions(measured, stations);
        new BarPlots(scene).Draw();
        canvas.Axes(upright ? canvas.Bounds.Left + 12 : layout.U.Min() - 8, x: !upright, y: upright);
    }

    private Band Silhouette(int joint) =>
        layout
            .Passing(joint)
            .Select(bar => bar.Band)
            .Concat(scene.Drawn.Where(other => layout.U[other.Key] == layout.U[joint]).Select(other => other.Value))
            .Aggregate((a, b) => a.Union(b));

    private void Block(double from, double to, Band band, double fill) =>
        canvas.Draw(new Stroke(Area.Around(scene.At(from, band.Low), scene.At(to, band.High)).Corners, Canvas.Outline, fill));

    private void DrawBar(Bar bar)
    {
        var (member, from, to) = (bar.Member, layout.U[bar.From], layout.U[bar.To]);
        to -= member.FallsShort ? Math.Sign(to - from) * BarLayout.GapWidth : 0;
        double U(double fraction) => from + (to - from) * fraction;
        IEnumerable<Vec> Edge(double[] halves, int side) =>
            halves.Select((half, i) => scene.At(U(i / (halves.Length - 1.0)), bar.Centre + side * half));
        void Between(IEnumerable<Vec> first, IEnumerable<Vec> second, double fill)
        {
            canvas.Draw(new Stroke([.. Corners([.. first]), .. Corners([.. second.Reverse()])], Canvas.Outline, fill), solid: false);
            first.Zip(first.Skip(1), second).ToList().ForEach(slice => canvas.Take(Area.Around(slice.First, slice.Second, slice.Third)));
        }

        if (member.Look == Look.Bar)
        {
            Between(Edge(bar.Outer, -1), Edge(bar.Outer, 1), Conventions.Shade(member.Material));
            if (bar.IsHollow)
            {
                Between(Edge(bar.Inner, -1), Edge(bar.Inner, 1), 1);
            }
        }
        else if (member.Look == Look.Spring)
        {
            canvas.Spring(scene.At(from, bar.Centre), scene.At(to, bar.Centre));
        }
        else
        {
            canvas.Line(scene.At(from, bar.Centre), scene.At(to, bar.Centre), 1.4);
        }

        // A label goes on the outer side; a tube's goes opposite its core's, which is led out through the wall.
        var tube = layout.Bars.Find(other =>
            other != bar
            && other.Centre == bar.Centre
            && other.Holds(bar)
            && layout.Extent(other).Low < U(0.5)
            && U(0.5) < layout.Extent(other).High
        );
        var inFirstLane = bar.Centre < 0 && layout.Bars.TrueForAll(other => other.Centre >= bar.Centre);
        var first = inFirstLane || tube is not null || upright && bar.Centre == 0 && !bar.IsHollow ? -1 : 1;
        void Note(IReadOnlyList<Caption> captions, double fraction, int side, double aside = 0)
        {
            var half = bar.Outer[(int)Math.Round(fraction * (bar.Outer.Length - 1))];
            (Vec, Vec) Beside(int toward) => (scene.At(U(fraction) + aside, bar.Centre + toward * half), toward * scene.Across);
            scene.Labels.Add(
                captions.Count == 0 ? () => { }
                : tube is null ? () => canvas.Label(canvas.Text(captions), Beside(side), Beside(-side))
                : () => canvas.Pointer(canvas.Text(captions), scene.At(U(fraction), bar.Centre), side * scene.Across)
            );
        }

        Note(member.Notes, 0.5, first);
        Note(member.EndNotes.First, 0.06, first);
        Note(member.EndNotes.Last, 0.94, first);
        if (member.LineLoad is var (intensity, caption))
        {
            canvas.LineLoad(intensity, scene.At(from, bar.Centre), scene.At(to, bar.Centre));
            Note([caption], 0.5, -first);
        }
    }

    private void DrawJoint(int joint)
    {
        var (u, reach, bars) = (layout.U[joint], layout.Reach(joint), layout.Meeting(joint).ToList());
        var supports = sketch.Supports.Where(support => support.Joint == joint).ToList();
        scene.Drawn[joint] = reach;
        if (supports.Exists(support => scene.Side(support.Direction) != 0))
        {
            DrawWall(joint, u, layout.Continues(joint, 1) ? -1 : 1, reach);
            return;
        }

        if (sketch.Loads.Any(load => load.Joint == joint && load.Piston is not null))
        {
            Block(u - BarScene.PlateHalf, u + BarScene.PlateHalf, scene.Drawn[joint] = reach.Grown(24), 0.45);
        }
        else if (NeedsPlate(joint))
        {
            Block(
                u - BarScene.PlateHalf,
                u + BarScene.PlateHalf,
                scene.Drawn[joint] = reach.Grown(sketch.Gaps.Any(gap => gap.Joint == joint && IsStop(gap)) ? 8 : 4),
                0.45
            );
        }
        else if (bars.TrueForAll(bar => bar.Member.Look != Look.Bar))
        {
            canvas.Disc(scene.At(u, reach.Middle), 2.2, 0);
        }

        if (supports.Count > 0)
        {
            canvas.Disc(scene.At(u, scene.Drawn[joint].High + 3), 3, 1);
            canvas.Wall(scene.At(u - 10, scene.Drawn[joint].High + 6), scene.At(u + 10, scene.Drawn[joint].High + 6), scene.Across);
            scene.Drawn[joint] = scene.Drawn[joint] with { High = scene.Drawn[joint].High + 6 + Conventions.WallDepth };
        }
    }

    private bool IsStop(SketchGap gap) => gap.Against is null && layout.Continues(gap.Joint, scene.Side(gap.Toward));

    private bool NeedsPlate(int joint) =>
        layout.Meeting(joint).ToList() is var bars
        && (
            bars.Count == 0
            || (bars.Count > 1 || sketch.Loads.Any(load => load.Joint == joint))
                && bars.Exists(bar => bar.IsHollow || bar.Centre != bars[0].Centre)
            || layout.Reach(joint) != bars.Select(bar => bar.BandAt(joint)).Aggregate((a, b) => a.Union(b))
            || sketch.Gaps.Any(gap => gap.Joint == joint && (IsStop(gap) || bars.TrueForAll(bar => bar.Member.Look != Look.Bar)))
        );

    // A wall leaves a hole for the members that go on past it.
    private void DrawWall(int joint, double u, int behind, Band reach)
    {
        var wall = reach.Grown(Overhang);
        var holes = layout
            .Bars.Where(bar => layout.Extent(bar).Low < u + behind && u + behind < layout.Extent(bar).High)
            .Select(bar => layout.Meeting(joint).Contains(bar) && u == layout.U[joint] ? bar.Band : bar.Band.Grown(2))
            .OrderBy(hole => hole.Low);
        var start = wall.Low;
        foreach (var hole in holes.Append(new Band(wall.High, wall.High)))
        {
            if (Math.Min(hole.Low, wall.High) > start + 2)
            {
                canvas.Wall(scene.At(u, start), scene.At(u, Math.Min(hole.Low, wall.High)), behind * scene.Along);
            }

            start = Math.Max(start, hole.High);
        }

        scene.Occupied.Add((joint, behind));
        scene.Drawn[joint] = u == layout.U[joint] ? scene.Drawn[joint].Union(wall) : scene.Drawn[joint];
    }

    private void DrawGap(SketchGap gap)
    {
        var (side, reach) = (scene.Side(gap.Toward), scene.Drawn[gap.Joint]);
        var near = scene.Face(gap.Joint, side);
        var far = gap.Against is { } other ? scene.Face(other, -side) : near + side * BarLayout.GapWidth;
        var farTop = gap.Against is { } partner ? scene.Drawn[partner].Low : layout.Reach(gap.Joint).Low - Overhang;
        if (gap.Against is null)
        {
            DrawWall(gap.Joint, far, side, layout.Reach(gap.Joint));
        }

        scene.Occupied.UnionWith([(gap.Joint, side), (gap.Against ?? gap.Joint, gap.Against is null ? side : -side)]);
        var level = Math.Min(reach.Low - 20, farTop - 9);
        canvas.Line(scene.At(near, reach.Low - 2), scene.At(near, level - 3));
        canvas.Line(scene.At(far, farTop - 2), scene.At(far, level - 3));
        canvas.Dimension(scene.At(near, level), scene.At(far, level));
        scene.Labels.Insert(0, () =>
            canvas.Label(
                canvas.Text(gap.Caption),
                (scene.At((near + far) / 2, level - 3), -scene.Across),
                (scene.At(far + side * 10, level), side * scene.Along)
            )
        );
    }

    private void LabelJoint(int joint)
    {
        var (u, band) = (layout.U[joint], scene.Drawn[joint]);
        var outward = band.Middle > 1 && layout.Passing(joint).Any() ? 1 : -1;
        var edge = outward < 0 ? band.Low : band.High;
        var corners = new[] { -1, 1 }.Select(side =>
            (scene.At(u + side * 8, outward < 0 ? layout.Reach(joint).Low : layout.Reach(joint).High), outward * scene.Across)
        );
        canvas.Label(
            canvas.Letter(sketch.Joints[joint].Name),
            [(scene.At(u + 7 * scene.LetterSides.GetValueOrDefault(joint), edge), outward * scene.Across), .. corners]
        );
    }

    private void DrawDimensions(List<Measure> measures, List<(double U, double V)> stations)
    {
        var level = upright ? canvas.Bounds.Right + 12 : canvas.Bounds.Bottom + 20;
        stations.ForEach(station => canvas.Line(scene.At(station.U, station.V), scene.At(station.U, level + 3)));
        var spans = measures.ConvertAll(measure =>
            (From: layout.U[layout.Ends(measure).From], To: layout.U[layout.Ends(measure).To], measure.Caption)
        );
        spans.ForEach(span => canvas.Dimension(scene.At(span.From, level), scene.At(span.To, level)));
        foreach (var (from, to, caption) in spans)
        {
            var side = upright ? scene.Across : -scene.Across;
            canvas.Label(canvas.Text(caption), (scene.At((from + to) / 2, level), side), (scene.At((from + to) / 2, level), -side));
        }
    }
}
