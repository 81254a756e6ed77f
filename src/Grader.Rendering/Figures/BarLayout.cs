using Grader.Problems;

namespace Grader.Rendering;

/// <summary>An interval across the axis.</summary>
internal readonly record struct Band(double Low, double High)
{
    public double Middle => (Low + High) / 2;

    public Band Union(Band other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public Band Grown(double by) => new(Low - by, High + by);
}

/// <summary>A member in its place. <paramref name="From"/> and <paramref name="To"/> are its first and last joints.</summary>
/// <param name="Outer">Half its thickness at each sample.</param>
internal sealed record Bar(SketchMember Member, int From, int To, double[] Outer, double[] Inner)
{
    /// <summary>Where its centre line is, across the axis.</summary>
    public double Centre { get; set; }

    public double Half => Outer.Max();

    public bool IsHollow => Inner.Any(half => half > 0);

    public Band Band => new(Centre - Half, Centre + Half);

    public Band BandAt(int joint) => new Band(Centre, Centre).Grown(joint == From ? Outer[0] : Outer[^1]);

    public bool Holds(Bar core) =>
        Member.Inner.Min() > 0 && (core.Member.Look != Look.Bar || core.Member.Outer.Max() <= 1.001 * Member.Inner.Min());
}

/// <summary>
/// Places a structure that lies along one axis: u is along it and v across, both in points. Lengths are in proportion as far
/// as their labels leave room, and members that share a stretch of the axis stand side by side, or one inside the other.
/// </summary>
internal sealed class BarLayout
{
    public const double GapWidth = 10;

    private const double Thinnest = 2.5;
    private const double ThinnestWall = 2.5;

    private readonly Sketch sketch;
    private readonly double[] coordinates;

    /// <param name="room">The room that some captions need along the axis, and across it.</param>
    public BarLayout(Sketch sketch, bool upright, Func<IEnumerable<Caption>, (double Along, double Across)> room)
    {
        this.sketch = sketch;
        coordinates = [.. sketch.Joints.Select(joint => upright ? joint.Position.Y : joint.Position.X)];
        var rigid = sketch
            .Bodies.Select(body => body.Joints.OrderBy(joint => coordinates[joint]).ToList())
            .Where(joints => coordinates[joints[0]] < coordinates[joints[^1]])
            .Select(joints => new SketchMember(joints, Look.Bar, [1, 1], [0, 0], 1) { Notes = [new Caption("rigid")] });
        var members = sketch.Members.Concat(rigid).ToList();
        var uniform = members.Where(m => m.Look == Look.Bar).All(m => m.Outer.Min() > 0.99 && m.Inner.Max() == 0);
        Bars = members.ConvertAll(member => Sized(member, uniform ? 10 : 19));
        Measures = [.. (upright ? sketch.AlongY : sketch.AlongX).Select(m => IsGap(m) ? m with { Caption = new Caption() } : m)];
        U = Stations(upright ? 175 : Math.Min(330, 190 + 55 * Measures.Count), room);
        Nest();
        foreach (var cluster in Clusters())
        {
            Stack(cluster, room);
        }
    }

    public List<Bar> Bars { get; }

    /// <summary>A measure that is only a gap has an empty caption.</summary>
    public List<Measure> Measures { get; }

    /// <summary>Where each joint is along the axis.</summary>
    public double[] U { get; }

    public (double Low, double High) Extent(Bar bar) => (Math.Min(U[bar.From], U[bar.To]), Math.Max(U[bar.From], U[bar.To]));

    /// <summary>The two joints that a measure runs between.</summary>
    public (int From, int To) Ends(Measure measure) =>
        (JointsAt(measure.From).MaxBy(joint => U[joint]), JointsAt(measure.To).MinBy(joint => U[joint]));

    public IEnumerable<Bar> Meeting(int joint) => Bars.Where(bar => bar.Member.Joints.Contains(joint));

    /// <summary>Whether one of the joint's members leaves it toward a side, −1 or 1.</summary>
    public bool Continues(int joint, int side) =>
        Meeting(joint).Any(bar => side > 0 ? Extent(bar).High > U[joint] : Extent(bar).Low < U[joint]);

    /// <summary>How far the joint reaches across the axis: over its members, and over those that it is rigid with or may touch.</summary>
    public Band Reach(int joint)
    {
        var partners = sketch
            .Bodies.Where(body => body.Joints.Contains(joint))
            .SelectMany(body => body.Joints)
            .Where(other => U[other] == U[joint])
            .Concat(
                sketch
                    .Gaps.Where(gap => gap.Against is not null && (gap.Joint == joint || gap.Against == joint))
                    .Select(gap => gap.Joint == joint ? gap.Against!.Value : gap.Joint)
                    .Where(other => Passing(other).Intersect(Meeting(joint)).Any())
            );
        return partners
            .Append(joint)
            .SelectMany(j => Meeting(j).Select(bar => bar.BandAt(j)))
            .DefaultIfEmpty(new Band(-8, 8))
            .Aggregate((a, b) => a.Union(b));
    }

    /// <summary>The members that go past a joint without meeting it.</summary>
    public IEnumerable<Bar> Passing(int joint) =>
        Bars.Except(Meeting(joint)).Where(bar => Extent(bar).Low < U[joint] && U[joint] < Extent(bar).High);

    private static Bar Sized(SketchMember member, double largest)
    {
        double[] outer =
        [
            .. member.Outer.Select(size =>
                member.Look switch
                {
                    Look.Spring => 6,
                    Look.Wire => 1,

                    // A thin member is thickened as a whole, so that a taper stays straight.
                    _ => Math.Max(0.2, size * Math.Max(largest, Thinnest / Math.Max(member.Outer.Max(), 1e-9))),
                }
            ),
        ];
        double[] inner =
        [
            .. member.Inner.Select((size, i) => size > 0 ? Math.Max(1.5, Math.Min(size * largest, outer[i] - ThinnestWall)) : 0),
        ];
        return new Bar(
            member,
            member.Joints[0],
            member.Joints[^1],
            [.. outer.Zip(inner, (o, i) => i > 0 ? Math.Max(o, i + ThinnestWall) : o)],
            inner
        );
    }

    private IEnumerable<int> JointsAt(double coordinate) =>
        Enumerable.Range(0, coordinates.Length).Where(joint => coordinates[joint] == coordinate);

    private bool Spans(int a, int b, Measure measure) =>
        Math.Min(coordinates[a], coordinates[b]) == measure.From && Math.Max(coordinates[a], coordinates[b]) == measure.To;

    private bool IsGap(Measure measure) =>
        sketch.Gaps.Any(gap => gap.Against is { } other && Spans(gap.Joint, other, measure))
        && !Bars.Exists(bar => Spans(bar.From, bar.To, measure));

    private bool Overlap(Bar a, Bar b) => Extent(a).Low < Extent(b).High && Extent(b).Low < Extent(a).High;

    private double[] Stations(double length, Func<IEnumerable<Caption>, (double Along, double Across)> room)
    {
        // Above a span stand the values of the loads that point into it, side by side.
        double Loads(Measure measure) =>
            sketch
                .Loads.Where(load => coordinates[load.Joint] == (load.Toward.X + load.Toward.Y > 0 ? measure.From : measure.To))
                .Sum(load => room([load.Caption]).Along + 9);
        var least = Measures.ConvertAll(measure =>
            measure.Caption.Runs.Count == 0
                ? GapWidth
                : Bars.Where(bar => Spans(bar.From, bar.To, measure) && bar.Member.Notes.Count > 0)
                    .Select(bar => bar.Member.Notes)
                    .Append([measure.Caption])
                    .Max(captions => Math.Clamp(Math.Max(room(captions).Along + 14, Loads(measure)), 46, 140))
        );
        double Width(int i, double scale) =>
            Measures[i].Caption.Runs.Count == 0 ? GapWidth : Math.Max(least[i], scale * (Measures[i].To - Measures[i].From));
        var scale = length / (Measures.LastOrDefault()?.To ?? 1);
        for (var pass = 0; pass < 8; pass++)
        {
            scale *= length / Enumerable.Range(0, Measures.Count).Sum(i => Width(i, scale));
        }

        double[] u =
        [
            .. coordinates.Select(at => Enumerable.Range(0, Measures.Count).Where(i => Measures[i].To <= at).Sum(i => Width(i, scale))),
        ];

        // Two joints at one place, with a gap or a spring between them, are moved apart.
        var splits = sketch
            .Gaps.Where(gap => gap.Against is not null)
            .Select(gap =>
                gap.Toward.X + gap.Toward.Y > 0
                    ? (Near: gap.Joint, Far: gap.Against!.Value, By: GapWidth)
                    : (Near: gap.Against!.Value, Far: gap.Joint, By: GapWidth)
            )
            .Concat(Bars.Select(bar => (Near: bar.From, Far: bar.To, By: 70.0)));
        foreach (var (near, far, by) in splits.Where(split => u[split.Near] == u[split.Far]))
        {
            var at = u[near];
            u = [.. u.Select((value, joint) => value > at || joint == far ? value + by : value)];
        }

        return u;
    }

    // However thin its wall is drawn, a tube must show room for its core.
    private void Nest()
    {
        foreach (var tube in Bars.Where(bar => bar.IsHollow).OrderBy(bar => bar.Half))
        {
            foreach (var core in Bars.Where(bar => bar != tube && Overlap(bar, tube) && tube.Holds(bar)))
            {
                var extra = Math.Max(0, core.Half + (core.Member.Outer.Max() < 0.999 * tube.Member.Inner.Min() ? 2 : 0) - tube.Inner.Min());
                for (var i = 0; i < tube.Outer.Length; i++)
                {
                    (tube.Outer[i], tube.Inner[i]) = (tube.Outer[i] + extra, tube.Inner[i] + extra);
                }
            }
        }
    }

    private List<List<Bar>> Clusters()
    {
        var clusters = new List<List<Bar>>();
        foreach (var bar in Bars.OrderBy(bar => Extent(bar).Low))
        {
            if (clusters.Count == 0 || !clusters[^1].Exists(other => Overlap(other, bar)))
            {
                clusters.Add([]);
            }

            clusters[^1].Add(bar);
        }

        return clusters;
    }

    private void Stack(List<Bar> cluster, Func<IEnumerable<Caption>, (double Along, double Across)> room)
    {
        var lanes = new List<List<Bar>>();
        foreach (var bar in Bars.Where(cluster.Contains))
        {
            var lane = lanes
                .Where(others => others.TrueForAll(other => !Overlap(other, bar) || other.Holds(bar) || bar.Holds(other)))
                .OrderByDescending(others => others.Exists(other => other.Member.Joints.Intersect(bar.Member.Joints).Any()))
                .FirstOrDefault();
            if (lane is null)
            {
                lanes.Add(lane = []);
            }

            lane.Add(bar);
        }

        // The outer lanes are labelled from outside, and the others need room beside them.
        var across = 0.0;
        foreach (var (i, lane) in lanes.Index())
        {
            var half = lane.Max(bar => bar.Half);
            lane.ForEach(bar => bar.Centre = across + half);
            var labelled =
                i > 0
                    ? lane.Where(bar => bar.Member.Notes.Count > 0).Select(bar => room(bar.Member.Notes).Across).DefaultIfEmpty().Max()
                    : 0;
            across += 2 * half + (i == lanes.Count - 1 ? 0 : 22 + labelled);
        }

        cluster.ForEach(bar => bar.Centre -= across / 2);
    }
}
