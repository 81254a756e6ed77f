using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A figure being drawn. It remembers what is taken, so that each label can be put where it overlaps nothing.</summary>
internal sealed class Canvas(Typesetter typesetter)
{
    public const double Thin = 0.4;
    public const double Outline = 0.8;

    private const double LabelSize = 8.5;
    private const double Clearance = 1.5;
    private const double LongestWithoutLeader = 13;

    /// <summary>How far a label may move sideways, in halves of its own size.</summary>
    private static readonly double[] Slides = [0, 0.3, -0.3, 0.6, -0.6, 0.95, -0.95, 1.5, -1.5, 2.2, -2.2];

    private readonly List<Ink> inks = [];
    private readonly List<Area> taken = [];
    private readonly List<Area> labels = [];

    /// <summary>Areas that labels must keep out of, although nothing is drawn there yet.</summary>
    public List<Area> Reserved { get; } = [];

    public Area Bounds { get; private set; }

    public Box Text(params IEnumerable<Caption> lines) => Box.Stack([.. lines.Select(line => typesetter.Line(line.Runs, LabelSize))], 1.5);

    public Box Letter(Caption name) =>
        typesetter.Line(name.Runs, LabelSize + 1) is var box ? box with { Descent = Math.Min(box.Descent, 2) } : box;

    /// <param name="solid">Whether labels must keep off it.</param>
    public void Draw(Stroke stroke, bool solid = true)
    {
        inks.Add(stroke);
        var area = Area.Around(stroke.Points).Grown(stroke.Width / 2);
        Bounds = inks.Count == 1 ? area : Bounds.Union(area);
        if (solid)
        {
            taken.AddRange(
                stroke.Fill is null
                    ? stroke.Points.Zip(stroke.Points.Skip(1), (a, b) => Along(a, b, stroke.Width / 2)).SelectMany(pieces => pieces)
                    : Slices(stroke.Points, area, stroke.Width / 2)
            );
        }
    }

    /// <summary>Keeps labels off an area.</summary>
    public void Take(Area area) => taken.Add(area);

    public bool IsClear(Area area)
    {
        Effort.Spend(1 + taken.Count / 8);
        return !taken.Exists(area.Overlaps) && !Reserved.Exists(area.Overlaps);
    }

    /// <summary>Whether nothing is drawn within some distance of a point.</summary>
    public bool IsBlank(Vec point, double distance) => !taken.Exists(Area.Around(point).Grown(distance).Overlaps);

    /// <summary>The extent of all that is drawn within an area, or partly so; null if nothing is.</summary>
    public Area? Extent(Area within) =>
        taken.Where(within.Overlaps).Select(area => (Area?)area).DefaultIfEmpty().Aggregate((a, b) => a!.Value.Union(b!.Value));

    public void Line(Vec from, Vec to, double width = Thin) => Draw(new Stroke([from, to], width));

    /// <summary>
    /// Puts a label beside one of some anchors, each with its outward direction, as near as it fits.
    /// Earlier anchors are preferred, and a label that must stand far off gets a leader.
    /// </summary>
    public void Label(Box label, params (Vec At, Vec Outward)[] anchors)
    {
        (double Cost, Area Area, Vec From, Vec To)? best = null;
        for (var distance = 0.0; distance < (best?.Cost ?? double.PositiveInfinity); distance += distance < 90 ? 3 : 12)
        {
            foreach (var (rank, (at, outward)) in anchors.Index())
            {
                var across = new Vec(-outward.Y, outward.X);
                double Reach(Vec direction) => (Math.Abs(direction.X) * label.Width + Math.Abs(direction.Y) * label.Height) / 2;
                foreach (var slide in Slides)
                {
                    var cost = distance + 7 * rank + (Math.Abs(slide) < 1 ? 10 : 20) * Math.Abs(slide);
                    var near = at + (distance + 2.5) * outward;
                    var centre = near + Reach(outward) * outward + slide * Reach(across) * across;
                    var area = new Area(
                        centre.X - label.Width / 2,
                        centre.Y - label.Height / 2,
                        centre.X + label.Width / 2,
                        centre.Y + label.Height / 2
                    );
                    if (
                        cost >= (best?.Cost ?? double.PositiveInfinity)
                        || Math.Abs(slide) > 1 && distance < 9
                        || !IsClear(area.Grown(Clearance))
                    )
                    {
                        continue;
                    }

                    var end = near + Math.Sign(slide) * Math.Max(0, Math.Abs(slide) - 0.7) * Reach(across) * across;
                    cost +=
                        (end - at).Length > LongestWithoutLeader && Along(at, end, 0.5).Any(piece => labels.Exists(piece.Overlaps))
                            ? 150
                            : 0;
                    best = cost < (best?.Cost ?? double.PositiveInfinity) ? (cost, area, at, end) : best;
                }
            }
        }

        var (_, place, from, to) = best!.Value;
        if ((to - from).Length > LongestWithoutLeader)
        {
            Draw(new Stroke([from, to], Thin, Grey: 0.35));
        }

        Put(label, place);
    }

    /// <summary>Puts a letter as close to a point as it fits. Earlier directions are preferred.</summary>
    public void Nearby(Box label, Vec point, IReadOnlyList<Vec> ways)
    {
        var places =
            from way in ways.Index()
            from distance in Enumerable.Range(7, 15)
            orderby distance + 1.5 * way.Index
            select point + distance * way.Item;
        if (!TryAt(label, places))
        {
            Label(label, [.. ways.Take(4).Select(way => (point + 3 * way, way))]);
        }
    }

    /// <summary>Puts a label at the first of some centres where it is clear. False if there is none.</summary>
    public bool TryAt(Box label, IEnumerable<Vec> centres)
    {
        var half = new Vec(label.Width / 2, label.Height / 2);
        foreach (
            var place in centres.Select(centre => Area.Around(centre - half, centre + half)).Where(area => IsClear(area.Grown(1))).Take(1)
        )
        {
            Put(label, place);
            return true;
        }

        return false;
    }

    /// <summary>Writes a label along a slanting line, if it is clear there.</summary>
    /// <param name="outward">The unit vector from the line toward the label.</param>
    public bool TryAlong(Box label, Vec middle, Vec outward)
    {
        var along = outward.Normal() is { X: > 0 } or { X: 0, Y: < 0 } ? outward.Normal() : -outward.Normal();
        var centre = middle + (label.Height / 2 + 3.5) * outward;
        Vec At(double x, double y) => centre + x * label.Width / 2 * along + y * label.Height / 2 * along.Normal();
        var rows = (int)(label.Height / 3) + 1;
        var pieces = Enumerable
            .Range(0, rows + 1)
            .Select(i => 1.8 * i / rows - 0.9)
            .SelectMany(y => Along(At(-1, y), At(1, y), 0))
            .ToList();
        if (!pieces.TrueForAll(IsClear))
        {
            return false;
        }

        inks.Add(new Turned(At(-1, -1), along, label.WithTopLeft(0, 0)));
        Bounds = Bounds.Union(Area.Around(At(-1, -1), At(1, -1), At(1, 1), At(-1, 1)));
        labels.AddRange(pieces);
        taken.AddRange(pieces.Select(piece => piece.Grown(1.5)));
        return true;
    }

    /// <summary>Labels something that lies inside another, with a leader that ends in a dot on it.</summary>
    public void Pointer(Box label, Vec at, Vec outward)
    {
        var end = at;
        while (taken.Exists(Area.Around(end).Grown(5).Overlaps))
        {
            end += 2 * outward;
        }

        Line(at, end);
        this.Disc(at, 0.8, 0);
        Label(label, (end, outward));
    }

    /// <summary>Puts a finished drawing with its top left corner at a point.</summary>
    public void Add(Box box, Vec corner)
    {
        var area = new Area(corner.X, corner.Y, corner.X + box.Width, corner.Y + box.Height);
        inks.Add(box.WithTopLeft(corner.X, corner.Y));
        taken.Add(area);
        labels.Add(area);
        Bounds = Bounds.Union(area);
    }

    public Box Finish() => new(Bounds.Width, 0, Bounds.Height, [new Placed(new Vec(-Bounds.Left, -Bounds.Top), inks)]);

    private void Put(Box label, Area place)
    {
        inks.Add(label.WithTopLeft(place.Left, place.Top));
        Bounds = Bounds.Union(place);
        labels.Add(place);
        taken.Add(place.Grown(1));
    }

    // A slanting line is taken in short pieces, so that it does not take the whole of its bounding box.
    private static IEnumerable<Area> Along(Vec from, Vec to, double half)
    {
        var count = (int)Math.Clamp(Math.Min(Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y)) / 1.5, 1, 200);
        return Enumerable
            .Range(0, count)
            .Select(i => Area.Around(from + (double)i / count * (to - from), from + (i + 1.0) / count * (to - from)).Grown(half));
    }

    // So is a polygon, in level slices.
    private static IEnumerable<Area> Slices(IReadOnlyList<Vec> corners, Area bounds, double half)
    {
        var sides = corners.Zip(corners.Skip(1).Append(corners[0])).ToList();
        if (Math.Min(bounds.Width, bounds.Height) < 12 || sides.TrueForAll(s => s.First.X == s.Second.X || s.First.Y == s.Second.Y))
        {
            return [bounds];
        }

        return sides
            .SelectMany(side =>
                Enumerable
                    .Range(0, (int)(side.Second - side.First).Length + 1)
                    .Select(i => side.First + i * (side.Second - side.First).Unit())
            )
            .GroupBy(point => Math.Floor(point.Y / 2))
            .Select(level => Area.Around([.. level]).Grown(half + 0.5));
    }
}
