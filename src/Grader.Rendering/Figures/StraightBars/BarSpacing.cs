using Grader.Problems;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Spaces a bar's joints along its axis. Lengths are in proportion as far as their labels leave room.</summary>
internal sealed class BarSpacing
{
    public const double GapWidth = 10;

    // The length that the whole bar is drawn at, if its labels allow. A horizontal bar is drawn longer the more spans it has.
    private const double UprightLength = 175;
    private const double HorizontalBaseLength = 190;
    private const double HorizontalLengthPerSpan = 55;
    private const double GreatestHorizontalLength = 330;

    private const double ShortestSpan = 46;
    private const double MostRoomForLabels = 140;
    private const double RoomAroundLabel = 14;
    private const double RoomAroundLoadLabel = 9;
    private const int ScalingPasses = 8;

    /// <summary>The length that is given to a member whose joints are at one place, as a spring's may be.</summary>
    private const double LengthOfPointMember = 70;

    private readonly Sketch sketch;
    private readonly List<SketchMember> members;
    private readonly double[] coordinates;
    private readonly Func<IEnumerable<Caption>, LabelRoom> roomFor;

    /// <param name="members">The sketch's members, and the rigid bodies that are drawn as members.</param>
    /// <param name="coordinates">Where each joint is along the axis, in the sketch's units.</param>
    public BarSpacing(Sketch sketch, List<SketchMember> members, double[] coordinates, Func<IEnumerable<Caption>, LabelRoom> roomFor)
    {
        this.sketch = sketch;
        this.members = members;
        this.coordinates = coordinates;
        this.roomFor = roomFor;
        var measures = sketch.IsUpright ? sketch.AlongY : sketch.AlongX;
        Measures = [.. measures.Select(measure => IsOnlyGap(measure) ? measure with { Caption = new Caption() } : measure)];
    }

    /// <summary>The spans between neighbouring joints, in order. One that is only a gap has an empty caption.</summary>
    public List<Measure> Measures { get; }

    public static bool HasCaption(Measure measure) => measure.Caption.Runs.Count > 0;

    /// <summary>Where each joint is along the axis, in points.</summary>
    public double[] PlaceJoints()
    {
        var widths = SpanWidths();
        var u = new double[coordinates.Length];
        for (var joint = 0; joint < u.Length; joint++)
        {
            foreach (var (measure, width) in Measures.Zip(widths))
            {
                if (measure.To <= coordinates[joint])
                {
                    u[joint] += width;
                }
            }
        }

        SeparateJointsAtOnePlace(u);
        return u;
    }

    /// <summary>
    /// If two joints are at the same position, moves the far one forward along the axis, together with every joint beyond them.
    /// </summary>
    private static void Separate(double[] u, int near, int far, double distance)
    {
        var place = u[near];
        if (u[far] != place)
        {
            return;
        }

        for (var joint = 0; joint < u.Length; joint++)
        {
            if (u[joint] > place || joint == far)
            {
                u[joint] += distance;
            }
        }
    }

    private bool AreEndsOf(Measure measure, int joint, int otherJoint)
    {
        var low = Math.Min(coordinates[joint], coordinates[otherJoint]);
        var high = Math.Max(coordinates[joint], coordinates[otherJoint]);
        return low == measure.From && high == measure.To;
    }

    private IEnumerable<SketchMember> MembersSpanning(Measure measure) =>
        members.Where(member => AreEndsOf(measure, member.Joints[0], member.Joints[^1]));

    private bool IsOnlyGap(Measure measure)
    {
        var isGap = sketch.Gaps.Any(gap => gap.Against is { } other && AreEndsOf(measure, gap.Joint, other));
        return isGap && !MembersSpanning(measure).Any();
    }

    // Gaps and spans that need room for labels are not drawn to scale.
    // The scale is therefore corrected over several passes, so that the widths add up as nearly as possible to the length wanted.
    private List<double> SpanWidths()
    {
        var horizontalLength = Math.Min(GreatestHorizontalLength, HorizontalBaseLength + HorizontalLengthPerSpan * Measures.Count);
        var length = sketch.IsUpright ? UprightLength : horizontalLength;
        var leastWidths = Measures.ConvertAll(LeastWidth);
        var scale = length / (Measures.LastOrDefault()?.To ?? 1);
        for (var pass = 0; pass < ScalingPasses; pass++)
        {
            scale *= length / WidthsAtScale(scale, leastWidths).Sum();
        }

        return [.. WidthsAtScale(scale, leastWidths)];
    }

    private IEnumerable<double> WidthsAtScale(double scale, List<double> leastWidths)
    {
        foreach (var (measure, leastWidth) in Measures.Zip(leastWidths))
        {
            yield return HasCaption(measure) ? Math.Max(leastWidth, scale * (measure.To - measure.From)) : GapWidth;
        }
    }

    /// <summary>The width that a span needs for its dimension's label, and for the notes on each member along it.</summary>
    private double LeastWidth(Measure measure)
    {
        if (!HasCaption(measure))
        {
            return GapWidth;
        }

        var notes = MembersSpanning(measure).Select(member => member.Notes).Where(captions => captions.Count > 0);
        return notes.Append([measure.Caption]).Max(label => LeastWidthWithLabel(measure, label));
    }

    private double LeastWidthWithLabel(Measure measure, IReadOnlyList<Caption> label)
    {
        var forLabel = roomFor(label).Along + RoomAroundLabel;

        // The labels of the loads that point into a span stand side by side above it.
        var loads = sketch.Loads.Where(load => PointsInto(load, measure));
        var forLoads = loads.Sum(load => roomFor([load.Caption]).Along + RoomAroundLoadLabel);
        return Math.Clamp(Math.Max(forLabel, forLoads), ShortestSpan, MostRoomForLabels);
    }

    private bool PointsInto(SketchLoad load, Measure measure)
    {
        var pointsForward = load.Toward.X + load.Toward.Y > 0;
        return coordinates[load.Joint] == (pointsForward ? measure.From : measure.To);
    }

    // Two joints at one place, with a gap or a spring between them, are moved apart.
    private void SeparateJointsAtOnePlace(double[] u)
    {
        foreach (var gap in sketch.Gaps)
        {
            if (gap.Against is { } other)
            {
                var closesForward = gap.Toward.X + gap.Toward.Y > 0;
                var near = closesForward ? gap.Joint : other;
                var far = closesForward ? other : gap.Joint;
                Separate(u, near, far, GapWidth);
            }
        }

        foreach (var member in members)
        {
            Separate(u, member.Joints[0], member.Joints[^1], LengthOfPointMember);
        }
    }
}
