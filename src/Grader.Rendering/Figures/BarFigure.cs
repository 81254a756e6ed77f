using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a structure that lies along x, or stands along y. Shapes come first, and then labels wherever they fit.</summary>
internal sealed class BarFigure
{
    private const double PlateHalf = 2.5;
    private const double Overhang = 11;

    private readonly Sketch sketch;
    private readonly Canvas canvas;
    private readonly BarLayout layout;
    private readonly bool upright;
    private readonly List<Action> labels = [];
    private readonly HashSet<(int Joint, int Side)> occupied = [];
    private readonly Dictionary<int, int> letterSides = [];
    private readonly Dictionary<int, Band> drawn = [];

    private BarFigure(Sketch sketch, Canvas canvas, bool upright)
    {
        (this.sketch, this.canvas, this.upright) = (sketch, canvas, upright);
        layout = new BarLayout(sketch, upright, captions => canvas.Text(captions) is var box && upright ? (box.Height, box.Width) : (box.Width, box.Height));
    }

    private Vec Along => At(1, 0);

    /// <summary>Toward the dimensions: down the page, or to the right.</summary>
    private Vec Across => At(0, 1);

    /// <summary>Draws the sketch if everything in it lies and acts along one axis.</summary>
    public static bool TryDraw(Sketch sketch, Canvas canvas)
    {
        var upright = sketch.AlongY.Count > 0;
        bool Axial(Vec direction) => (upright ? direction.X : direction.Y) == 0;
        if (upright && sketch.AlongX.Count > 0 || !sketch.Loads.Select(load => load.Toward).Concat(sketch.Gaps.Select(gap => gap.Toward)).All(Axial)
            || sketch.Supports.Any(s => !Axial(s.Direction) && (!Axial(s.Direction.Normal()) || s.Movement is not null)) || sketch.Members.Any(m => m.Joints.Count > 2))
        {
            return false;
        }

        new BarFigure(sketch, canvas, upright).Draw();
        return true;
    }

    private static IEnumerable<Vec> Corners(Vec[] line) => line.Where((point, i) => i == 0 || i == line.Length - 1 || Math.Abs((point - line[i - 1]).Cross(line[i + 1] - point)) > 1e-6);

    private Vec At(double u, double v) => upright ? new Vec(v, -u) : new Vec(u, v);

    private int Side(Vec direction) => Math.Sign(upright ? direction.Y : direction.X);

    private void Draw()
    {
        foreach (var bar in layout.Bars.OrderByDescending(bar => bar.Half))
        {
            DrawBar(bar);
        }

        var joints = Enumerable.Range(0, sketch.Joints.Count).ToList();
        joints.ForEach(DrawJoint);
        sketch.Gaps.ToList().ForEach(DrawGap);
        var notes = labels.ToList();
        labels.Clear();
        sketch.Loads.ToList().ForEach(DrawLoad);
        foreach (var support in sketch.Supports.Where(support => support.Movement is not null))
        {
            DrawMovement(support);
        }

        var measured = layout.Measures.Where(measure => measure.Caption.Runs.Count > 0).ToList();
        var stations = measured.Select(layout.Ends).SelectMany(ends => new[] { ends.From, ends.To }).Distinct().Select(joint => (U: layout.U[joint], V: Silhouette(joint).High + 2)).ToList();
        canvas.Reserved.AddRange(stations.Select(station => Area.Around(At(station.U, station.V), At(station.U, 1e4)).Grown(0.5)));
        joints.ForEach(LabelJoint);
        labels.Concat(notes).ToList().ForEach(label => label());
        canvas.Reserved.Clear();
        DrawDimensions(measured, stations);
        canvas.Axes(upright ? canvas.Bounds.Left + 12 : layout.U.Min() - 8, x: !upright, y: upright);
    }

    private Band Silhouette(int joint) => layout.Passing(joint).Select(bar => bar.Band)
        .Concat(drawn.Where(other => layout.U[other.Key] == layout.U[joint]).Select(other => other.Value)).Aggregate((a, b) => a.Union(b));

    private void Block(double from, double to, Band band, double fill) => canvas.Draw(new Stroke(Area.Around(At(from, band.Low), At(to, band.High)).Corners, Canvas.Outline, fill));

    private void DrawBar(Bar bar)
    {
        var (member, from, to) = (bar.Member, layout.U[bar.From], layout.U[bar.To]);
        double U(double fraction) => from + (to - from) * fraction;
        IEnumerable<Vec> Edge(double[] halves, int side) => halves.Select((half, i) => At(U(i / (halves.Length - 1.0)), bar.Centre + side * half));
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
            canvas.Spring(At(from, bar.Centre), At(to, bar.Centre));
        }
        else
        {
            canvas.Line(At(from, bar.Centre), At(to, bar.Centre), 1.4);
        }

        // A label goes on the outer side; a tube's goes opposite its core's, which is led out through the wall.
        var tube = layout.Bars.Find(other => other != bar && other.Centre == bar.Centre && other.Holds(bar) && layout.Extent(other).Low < U(0.5) && U(0.5) < layout.Extent(other).High);
        var first = layout.Bars.Exists(other => other.Centre > bar.Centre && !layout.Bars.Exists(o => o.Centre < bar.Centre)) && bar.Centre < 0 || tube is not null ? -1 : bar.Centre == 0 && upright && !bar.IsHollow ? -1 : 1;
        void Note(IReadOnlyList<Caption> captions, double fraction, int side, double aside = 0)
        {
            var half = bar.Outer[(int)Math.Round(fraction * (bar.Outer.Length - 1))];
            (Vec, Vec) Beside(int toward) => (At(U(fraction) + aside, bar.Centre + toward * half), toward * Across);
            labels.Add(captions.Count == 0 ? () => { } : tube is null ? () => canvas.Label(canvas.Text(captions), Beside(side), Beside(-side)) : () => canvas.Pointer(canvas.Text(captions), At(U(fraction), bar.Centre), side * Across));
        }

        Note(member.Notes, 0.5, first);
        Note(member.EndNotes.First, 0.06, first);
        Note(member.EndNotes.Last, 0.94, first);
        if (member.LineLoad is var (intensity, caption))
        {
            DrawLineLoad(intensity, from, to, bar.Centre);
            Note([caption], 0.5, -first);
        }
    }

    private void DrawLineLoad(IReadOnlyList<double> intensity, double from, double to, double centre)
    {
        var count = Math.Max(2, (int)(Math.Abs(to - from) / 25));
        for (var i = 0; i < count; i++)
        {
            var (fraction, step) = ((i + 0.5) / count, (to - from) / count);
            var value = intensity[(int)Math.Round(fraction * (intensity.Count - 1))];
            var half = step * (0.1 * Math.Sign(value) + 0.3 * value);
            if (value != 0)
            {
                canvas.Arrow(At(from + (i + 0.5) * step - half, centre), At(from + (i + 0.5) * step + half, centre), 0.6);
            }
        }
    }

    private void DrawJoint(int joint)
    {
        var (u, reach, bars) = (layout.U[joint], layout.Reach(joint), layout.Meeting(joint).ToList());
        var supports = sketch.Supports.Where(support => support.Joint == joint).ToList();
        drawn[joint] = reach;
        if (supports.Exists(support => Side(support.Direction) != 0))
        {
            DrawWall(joint, u, layout.Continues(joint, 1) ? -1 : 1, reach);
            return;
        }

        if (sketch.Loads.Any(load => load.Joint == joint && load.Piston is not null))
        {
            Block(u - PlateHalf, u + PlateHalf, drawn[joint] = reach.Grown(24), 0.45);
        }
        else if (NeedsPlate(joint))
        {
            Block(u - PlateHalf, u + PlateHalf, drawn[joint] = reach.Grown(sketch.Gaps.Any(gap => gap.Joint == joint && IsStop(gap)) ? 8 : 4), 0.45);
        }
        else if (bars.TrueForAll(bar => bar.Member.Look != Look.Bar))
        {
            canvas.Disc(At(u, reach.Middle), 2.2, 0);
        }

        if (supports.Count > 0)
        {
            canvas.Disc(At(u, drawn[joint].High + 3), 3, 1);
            canvas.Wall(At(u - 10, drawn[joint].High + 6), At(u + 10, drawn[joint].High + 6), Across);
            drawn[joint] = drawn[joint] with { High = drawn[joint].High + 6 + Conventions.WallDepth };
        }
    }

    private bool IsStop(SketchGap gap) => gap.Against is null && layout.Continues(gap.Joint, Side(gap.Toward));

    private bool NeedsPlate(int joint) => layout.Meeting(joint).ToList() is var bars && (bars.Count == 0
        || bars.Count > 1 && bars.Exists(bar => bar.IsHollow || bar.Centre != bars[0].Centre)
        || layout.Reach(joint) != bars.Select(bar => bar.BandAt(joint)).Aggregate((a, b) => a.Union(b))
        || sketch.Gaps.Any(gap => gap.Joint == joint && (IsStop(gap) || bars.TrueForAll(bar => bar.Member.Look != Look.Bar))));

    private double Face(int joint, int side) => layout.U[joint] + (drawn[joint] == layout.Reach(joint) ? 0 : side * PlateHalf);

    // A wall leaves a hole for the members that go on past it.
    private void DrawWall(int joint, double u, int behind, Band reach)
    {
        var wall = reach.Grown(Overhang);
        var holes = layout.Bars.Where(bar => layout.Extent(bar).Low < u + behind && u + behind < layout.Extent(bar).High)
            .Select(bar => layout.Meeting(joint).Contains(bar) && u == layout.U[joint] ? bar.Band : bar.Band.Grown(2)).OrderBy(hole => hole.Low);
        var start = wall.Low;
        foreach (var hole in holes.Append(new Band(wall.High, wall.High)))
        {
            if (Math.Min(hole.Low, wall.High) > start + 2)
            {
                canvas.Wall(At(u, start), At(u, Math.Min(hole.Low, wall.High)), behind * Along);
            }

            start = Math.Max(start, hole.High);
        }

        occupied.Add((joint, behind));
        drawn[joint] = u == layout.U[joint] ? drawn[joint].Union(wall) : drawn[joint];
    }

    private void DrawGap(SketchGap gap)
    {
        var (side, reach) = (Side(gap.Toward), drawn[gap.Joint]);
        var near = Face(gap.Joint, side);
        var far = gap.Against is { } other ? Face(other, -side) : near + side * BarLayout.GapWidth;
        var farTop = gap.Against is { } partner ? drawn[partner].Low : layout.Reach(gap.Joint).Low - Overhang;
        if (gap.Against is null)
        {
            DrawWall(gap.Joint, far, side, layout.Reach(gap.Joint));
        }

        occupied.UnionWith([(gap.Joint, side), (gap.Against ?? gap.Joint, gap.Against is null ? side : -side)]);
        var level = Math.Min(reach.Low - 20, farTop - 9);
        canvas.Line(At(near, reach.Low - 2), At(near, level - 3));
        canvas.Line(At(far, farTop - 2), At(far, level - 3));
        canvas.Dimension(At(near, level), At(far, level));
        labels.Insert(0, () => canvas.Label(canvas.Text(gap.Caption), (At((near + far) / 2, level - 3), -Across), (At(far + side * 10, level), side * Along)));
    }

    private void DrawLoad(SketchLoad load)
    {
        var (joint, side, centre, text) = (load.Joint, Side(load.Toward), layout.Reach(load.Joint).Middle, canvas.Text(load.Caption));
        bool Free(int toward) => !layout.Continues(joint, toward) && !occupied.Contains((joint, toward));
        if (load.Piston is not null)
        {
            DrawPressure(load, side);
        }
        else if (Free(side) || Free(-side))
        {
            // Outside the bar: pulling on its end, or pushing.
            var outward = Free(side) ? side : -side;
            var (face, end) = (Face(joint, outward), Face(joint, outward) + outward * Conventions.LoadLength);
            occupied.Add((joint, outward));
            canvas.Load(At(outward == side ? face : end, centre), At(outward == side ? end : face, centre));
            labels.Add(() => canvas.Label(text, (At(end, centre), outward * Along), (At((face + end) / 2, centre - 3), -Across)));
        }
        else
        {
            DrawInnerLoad(joint, side, text);
        }
    }

    // On the axis inside the bar where that is clear, and otherwise on a lug beside it.
    private void DrawInnerLoad(int joint, int side, Box text)
    {
        var (u, reach) = (layout.U[joint], layout.Reach(joint));
        var into = layout.Continues(joint, side) ? side : -side;
        var bars = layout.Meeting(joint).Where(bar => into > 0 ? layout.Extent(bar).High > u : layout.Extent(bar).Low < u).ToList();
        var length = bars.Select(bar => 0.42 * (layout.Extent(bar).High - layout.Extent(bar).Low)).Append(Conventions.LoadLength - 4).Min();
        var clear = occupied.Add((joint, into)) && bars.TrueForAll(bar => Math.Abs(bar.Centre - reach.Middle) > bar.Half + 3 || bar.Member is { Look: Look.Bar, LineLoad: null });
        var v = clear ? reach.Middle : drawn[joint].Low - 9;
        if (!clear)
        {
            canvas.Line(At(u, drawn[joint].Low), At(u, v), 1.2);
            drawn[joint] = drawn[joint] with { Low = v - 2 };
            into = side;
        }

        canvas.Load(At(into == side ? u : u + into * length, v), At(into == side ? u + into * length : u, v));
        if (into == side)
        {
            canvas.Disc(At(u, v), 1.6, 0);
        }

        // The value follows the arrow inside the bar if there is room, and otherwise the joint's letter makes way for it.
        if (clear && !upright && bars is [{ IsHollow: false } solid] && 2 * solid.Outer.Min() > text.Height + 4 && length + text.Width + 8 < Room(solid, joint))
        {
            canvas.Add(text, At(u + into * (length + 3) - (into < 0 ? text.Width : 0), v - text.Height / 2));
            return;
        }

        letterSides[joint] = -into;
        var edge = bars.Select(bar => bar.BandAt(joint).Low).Append(v - 3).Min();
        var middle = u + into * Math.Max(length / 2, upright ? 0 : text.Width / 2 + 5);
        labels.Add(() => canvas.Label(text, (At(middle, edge), -Across)));
    }

    // A load at the bar's other end may need half of it.
    private double Room(Bar bar, int joint) => Math.Abs(layout.U[bar.To] - layout.U[bar.From])
        / (sketch.Loads.Any(load => load.Joint != joint && bar.Member.Joints.Contains(load.Joint) && layout.Meeting(load.Joint).Count() + sketch.Gaps.Count(gap => gap.Joint == load.Joint) > 1) ? 2 : 1);

    private void DrawPressure(SketchLoad load, int side)
    {
        var (joint, piston) = (load.Joint, drawn[load.Joint]);
        var (face, rod) = (Face(joint, -side), layout.Continues(joint, -side) ? layout.Reach(joint).Grown(3) : new Band(0, 0));
        foreach (var v in Enumerable.Range(0, 8).Select(i => piston.Low + (i + 0.5) / 8 * (piston.High - piston.Low)).Where(v => v < rod.Low || v > rod.High))
        {
            canvas.Arrow(At(face - side * 18, v), At(face, v), 0.7);
        }

        canvas.Wall(At(face - side * 52, piston.Low), At(face + side * 22, piston.Low), -Across);
        canvas.Wall(At(face - side * 52, piston.High), At(face + side * 22, piston.High), Across);
        canvas.Dimension(At(face + side * 16, piston.Low), At(face + side * 16, piston.High));
        drawn[joint] = piston.Grown(Conventions.WallDepth);
        labels.Add(() => canvas.Label(canvas.Text(load.Caption), (At(face - side * 19, (piston.Low + layout.Reach(joint).Low) / 2), -side * Along)));
        labels.Add(() => canvas.Label(canvas.Text(load.Piston!), (At(face + side * 17, piston.Middle), side * Along)));
    }

    private void DrawMovement(SketchSupport support)
    {
        var (toward, caption) = support.Movement!.Value;
        var (u, v) = (layout.U[support.Joint], drawn[support.Joint].Low - 7);
        canvas.Arrow(At(u, v), At(u + Side(toward) * 22, v), 0.8, hollow: true);
        labels.Add(() => canvas.Label(canvas.Text("moves " + caption), (At(u + Side(toward) * 11, v - 3), -Across)));
    }

    private void LabelJoint(int joint)
    {
        var (u, band) = (layout.U[joint], drawn[joint]);
        var outward = band.Middle > 1 && layout.Passing(joint).Any() ? 1 : -1;
        var edge = outward < 0 ? band.Low : band.High;
        var corners = new[] { -1, 1 }.Select(side => (At(u + side * 8, outward < 0 ? layout.Reach(joint).Low : layout.Reach(joint).High), outward * Across));
        canvas.Label(canvas.Letter(sketch.Joints[joint].Name), [(At(u + 7 * letterSides.GetValueOrDefault(joint), edge), outward * Across), .. corners]);
    }

    private void DrawDimensions(List<Measure> measures, List<(double U, double V)> stations)
    {
        var level = upright ? canvas.Bounds.Right + 12 : canvas.Bounds.Bottom + 20;
        stations.ForEach(station => canvas.Line(At(station.U, station.V), At(station.U, level + 3)));
        var spans = measures.ConvertAll(measure => (From: layout.U[layout.Ends(measure).From], To: layout.U[layout.Ends(measure).To], measure.Caption));
        spans.ForEach(span => canvas.Dimension(At(span.From, level), At(span.To, level)));
        foreach (var (from, to, caption) in spans)
        {
            var side = upright ? Across : -Across;
            canvas.Label(canvas.Text(caption), (At((from + to) / 2, level), side), (At((from + to) / 2, level), -side));
        }
    }
}
