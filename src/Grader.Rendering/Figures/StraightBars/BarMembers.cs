using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws the bars, tubes, springs and wires along one axis, with their line loads and notes.</summary>
internal sealed class BarMembers(BarScene scene)
{
    private const double WireWidth = 1.4;

    // Where notes stand, as fractions of the way from a member's first joint to its last.
    private const double NearFirstJoint = 0.06;
    private const double Middle = 0.5;
    private const double NearLastJoint = 0.94;

    private readonly Canvas canvas = scene.Canvas;
    private readonly BarLayout layout = scene.Layout;

    public void Draw()
    {
        // The thickest go first, so that a core is drawn over its tube.
        foreach (var bar in layout.Bars.OrderByDescending(bar => bar.GreatestHalf))
        {
            DrawMember(bar);
            AddNotes(bar);
        }
    }

    /// <summary>A line's ends, and the points between them at which it bends.</summary>
    private static IEnumerable<Vec> Corners(Vec[] line)
    {
        for (var i = 0; i < line.Length; i++)
        {
            var isEnd = i == 0 || i == line.Length - 1;
            if (isEnd || Bends(line[i - 1], line[i], line[i + 1]))
            {
                yield return line[i];
            }
        }
    }

    private static bool Bends(Vec before, Vec point, Vec after) => Math.Abs((point - before).Cross(after - point)) > 1e-6;

    /// <summary>The positions along the axis at which a member's two ends are drawn.</summary>
    private (double From, double To) DrawnEnds(PlacedBar bar)
    {
        var from = layout.U[bar.FirstJoint];
        var to = layout.U[bar.LastJoint];
        if (bar.Member.FallsShort)
        {
            to -= Math.Sign(to - from) * BarSpacing.GapWidth;
        }

        return (from, to);
    }

    /// <summary>The place along the axis that is a fraction of the way along a member, as it is drawn.</summary>
    private double UAt(PlacedBar bar, double fraction)
    {
        var (from, to) = DrawnEnds(bar);
        return from + (to - from) * fraction;
    }

    private void DrawMember(PlacedBar bar)
    {
        var ends = DrawnEnds(bar);
        var from = scene.At(ends.From, bar.Centre);
        var to = scene.At(ends.To, bar.Centre);
        switch (bar.Member.Look)
        {
            case Look.Bar:
                DrawProfile(bar, bar.OuterHalves, Shades.OfMaterial(bar.Member.Material));
                if (bar.IsHollow)
                {
                    DrawProfile(bar, bar.InnerHalves, Greys.White);
                }

                break;
            case Look.Spring:
                canvas.DrawSpring(from, to);
                break;
            default:
                canvas.DrawLine(from, to, WireWidth);
                break;
        }

        if (bar.Member.LineLoad is { } load)
        {
            canvas.DrawLineLoad(load.Intensity, from, to);
        }
    }

    /// <summary>
    /// Draws the outline of a member or of its bore.
    /// The area that labels must avoid is reserved in slices, not as one rectangle, so that a label can stand close to a tapered edge.
    /// </summary>
    private void DrawProfile(PlacedBar bar, double[] halfWidths, double fill)
    {
        var lowEdge = Edge(bar, halfWidths, side: -1);
        var highEdge = Edge(bar, halfWidths, side: 1);
        Vec[] highEdgeBackward = [.. Enumerable.Reverse(highEdge)];
        canvas.Draw(new Stroke([.. Corners(lowEdge), .. Corners(highEdgeBackward)], Canvas.OutlineWidth, fill), blocksLabels: false);
        for (var i = 0; i < halfWidths.Length - 1; i++)
        {
            canvas.Take(Area.Around(lowEdge[i], lowEdge[i + 1], highEdge[i]));
        }
    }

    private Vec[] Edge(PlacedBar bar, double[] halfWidths, int side)
    {
        var edge = new Vec[halfWidths.Length];
        for (var i = 0; i < halfWidths.Length; i++)
        {
            var fraction = i / (halfWidths.Length - 1.0);
            edge[i] = scene.At(UAt(bar, fraction), bar.Centre + side * halfWidths[i]);
        }

        return edge;
    }

    // The notes of a member that lies beside others go on its outer side.
    // A tube's notes and its core's go on opposite sides, and the core's have a leader line that crosses the tube's wall.
    private void AddNotes(PlacedBar bar)
    {
        var isInFirstLane = bar.Centre < 0 && layout.Bars.TrueForAll(other => other.Centre >= bar.Centre);
        var isSolidOnUprightAxis = scene.IsUpright && bar.Centre == 0 && !bar.IsHollow;
        var prefersLowSide = isInFirstLane || IsCore(bar) || isSolidOnUprightAxis;
        var side = prefersLowSide ? -1 : 1;
        AddNote(bar, bar.Member.Notes, Middle, side);
        AddNote(bar, bar.Member.EndNotes.First, NearFirstJoint, side);
        AddNote(bar, bar.Member.EndNotes.Last, NearLastJoint, side);
        if (bar.Member.LineLoad is { } load)
        {
            AddNote(bar, [load.Caption], Middle, -side);
        }
    }

    /// <summary>Whether a member's middle is inside a tube.</summary>
    private bool IsCore(PlacedBar bar)
    {
        var middle = UAt(bar, Middle);
        return layout.Bars.Exists(tube => tube != bar && tube.Centre == bar.Centre && tube.CanHold(bar) && tube.Passes(middle));
    }

    private void AddNote(PlacedBar bar, IReadOnlyList<Caption> captions, double fraction, int side)
    {
        if (captions.Count == 0)
        {
            return;
        }

        var u = UAt(bar, fraction);
        if (IsCore(bar))
        {
            var onCentreLine = new Anchor(scene.At(u, bar.Centre), side * scene.Across);
            scene.StructureLabels.Add(() => canvas.PlaceLabelWithDot(canvas.Typeset(captions), onCentreLine));
            return;
        }

        var nearestSample = (int)Math.Round(fraction * (bar.OuterHalves.Length - 1));
        var halfWidth = bar.OuterHalves[nearestSample];
        var preferred = new Anchor(scene.At(u, bar.Centre + side * halfWidth), side * scene.Across);
        var opposite = new Anchor(scene.At(u, bar.Centre - side * halfWidth), -side * scene.Across);
        scene.StructureLabels.Add(() => canvas.PlaceLabel(canvas.Typeset(captions), preferred, opposite));
    }
}
