using Grader.Mechanics;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>Finds a clear place on a canvas for a label, and puts it there. A leader is a line from a label to what it names.</summary>
internal static class LabelPlacement
{
    private const double Clearance = 1.5;
    private const double GapFromAnchor = 2.5;
    private const double GapFromSlantingLine = 3.5;
    private const double LongestWithoutLeader = 13;
    private const double LeaderGrey = 0.35;

    // The search moves outward from the anchors in short steps, and beyond some distance in long ones.
    private const double ShortStep = 3;
    private const double LongStep = 12;
    private const double LongStepsFrom = 90;

    /// <summary>A label may slide sideways until it no longer faces its anchor only if it is at least this far from the anchor.</summary>
    private const double LongSlidesFrom = 9;

    // A place's cost is its distance from its anchor, in points, plus these.
    private const double CostPerLaterAnchor = 7;
    private const double CostPerShortSlide = 10;
    private const double CostPerLongSlide = 20;
    private const double CostOfCrossingLabel = 150;

    // A joint's name is tried with its centre at each whole number of points from the joint, between these.
    private const int NearestJointName = 7;
    private const int FarthestJointName = 21;
    private const double CostPerLaterDirection = 1.5;

    /// <summary>How far a label may move sideways, in halves of its own size.</summary>
    private static readonly double[] Slides = [0, 0.3, -0.3, 0.6, -0.6, 0.95, -0.95, 1.5, -1.5, 2.2, -2.2];

    /// <summary>
    /// Puts a label beside one of some anchors, as near as it fits.
    /// Earlier anchors are preferred, and a label that must stand far off gets a leader.
    /// </summary>
    public static void PlaceLabel(this Canvas canvas, Box label, params Anchor[] anchors)
    {
        var place = FindCheapestPlace(canvas, label, anchors);
        if (place.NeedsLeader)
        {
            canvas.Draw(new Stroke([place.LeaderStart, place.LeaderEnd], Canvas.ThinWidth, Grey: LeaderGrey));
        }

        canvas.PutLabel(label, place.Area);
    }

    /// <summary>Puts a joint's name as close to it as it fits. Earlier directions are preferred.</summary>
    public static void PlaceJointName(this Canvas canvas, Box name, Vec joint, IReadOnlyList<Vec> directions)
    {
        var centres =
            from direction in directions.Index()
            from distance in Enumerable.Range(NearestJointName, FarthestJointName - NearestJointName + 1)
            orderby distance + CostPerLaterDirection * direction.Index
            select joint + distance * direction.Item;
        if (!canvas.TryPlaceLabelAt(name, centres))
        {
            var anchors = directions.Take(4).Select(direction => new Anchor(joint + 3 * direction, direction));
            canvas.PlaceLabel(name, [.. anchors]);
        }
    }

    /// <summary>
    /// Labels an object that is drawn inside another. The leader starts at a dot on the object and runs outward to blank space.
    /// </summary>
    public static void PlaceLabelWithDot(this Canvas canvas, Box label, Anchor anchor)
    {
        var leaderEnd = anchor.At;
        while (!canvas.IsBlank(leaderEnd, distance: 5))
        {
            leaderEnd += 2 * anchor.Outward;
        }

        canvas.DrawLine(anchor.At, leaderEnd);
        canvas.DrawDisc(anchor.At, radius: 0.8, Greys.Black);
        canvas.PlaceLabel(label, new Anchor(leaderEnd, anchor.Outward));
    }

    /// <summary>Puts a label at the first of some centres where it is clear. False if there is none.</summary>
    public static bool TryPlaceLabelAt(this Canvas canvas, Box label, IEnumerable<Vec> centres)
    {
        var halfSize = new Vec(label.Width / 2, label.Height / 2);
        foreach (var centre in centres)
        {
            var place = Area.Around(centre - halfSize, centre + halfSize);
            if (canvas.IsClear(place.Grown(1)))
            {
                canvas.PutLabel(label, place);
                return true;
            }
        }

        return false;
    }

    /// <summary>Writes a label along a slanting line, if it is clear there.</summary>
    /// <param name="anchor">The point of the line that is beside the label's middle.</param>
    public static bool TryPlaceLabelAlong(this Canvas canvas, Box label, Anchor anchor)
    {
        var tangent = anchor.Outward.Normal();
        var runsRightOrStraightUp = tangent.X > 0 || (tangent.X == 0 && tangent.Y < 0);
        var along = runsRightOrStraightUp ? tangent : -tangent;
        var centre = anchor.At + (label.Height / 2 + GapFromSlantingLine) * anchor.Outward;

        // The label's footprint is made of lines that run along it, about three points apart, from just under its top to just over its
        // bottom.
        var intervals = (int)(label.Height / 3) + 1;
        var footprint = new List<Area>();
        for (var i = 0; i <= intervals; i++)
        {
            var y = 1.8 * i / intervals - 0.9;
            footprint.AddRange(Footprint.OfLine(PointOfLabel(-1, y), PointOfLabel(1, y), halfWidth: 0));
        }

        if (!footprint.TrueForAll(canvas.IsClear))
        {
            return false;
        }

        var topLeft = PointOfLabel(-1, -1);
        var bounds = Area.Around(topLeft, PointOfLabel(1, -1), PointOfLabel(1, 1), PointOfLabel(-1, 1));
        canvas.PutSlantingLabel(new Turned(topLeft, along, label.WithTopLeft(0, 0)), bounds, footprint);
        return true;

        // Each of x and y runs from −1 to 1 across the label.
        Vec PointOfLabel(double x, double y) => centre + x * label.Width / 2 * along + y * label.Height / 2 * along.Normal();
    }

    /// <summary>How far a label reaches from its centre, measured along a unit vector.</summary>
    public static double HalfExtent(Box label, Vec direction) =>
        (Math.Abs(direction.X) * label.Width + Math.Abs(direction.Y) * label.Height) / 2;

    private static Candidate FindCheapestPlace(Canvas canvas, Box label, Anchor[] anchors)
    {
        Candidate? cheapest = null;
        var leastCost = double.PositiveInfinity;
        for (var distance = 0.0; distance < leastCost; distance += distance < LongStepsFrom ? ShortStep : LongStep)
        {
            foreach (var (rank, anchor) in anchors.Index())
            {
                foreach (var slide in Slides)
                {
                    var cost = distance + CostPerLaterAnchor * rank + CostOfSlide(slide);
                    var slidesTooFar = Math.Abs(slide) > 1 && distance < LongSlidesFrom;
                    if (cost >= leastCost || slidesTooFar)
                    {
                        continue;
                    }

                    var candidate = CandidateBeside(label, anchor, distance, slide);
                    cost += CostOfObstacles(canvas, candidate);
                    if (cost < leastCost)
                    {
                        cheapest = candidate;
                        leastCost = cost;
                    }
                }
            }
        }

        return cheapest!.Value;
    }

    private static double CostOfSlide(double slide)
    {
        var length = Math.Abs(slide);
        return length < 1 ? CostPerShortSlide * length : CostPerLongSlide * length;
    }

    private static double CostOfObstacles(Canvas canvas, Candidate candidate)
    {
        if (!canvas.IsClear(candidate.Area.Grown(Clearance)))
        {
            return double.PositiveInfinity;
        }

        var leaderCrossesLabel = candidate.NeedsLeader && canvas.CrossesLabel(candidate.LeaderStart, candidate.LeaderEnd);
        return leaderCrossesLabel ? CostOfCrossingLabel : 0;
    }

    private static Candidate CandidateBeside(Box label, Anchor anchor, double distance, double slide)
    {
        var (at, outward) = anchor;
        var across = outward.Normal();
        var halfAcross = HalfExtent(label, across);
        var nearEdge = at + (distance + GapFromAnchor) * outward;
        var centre = nearEdge + HalfExtent(label, outward) * outward + slide * halfAcross * across;
        var halfWidth = label.Width / 2;
        var halfHeight = label.Height / 2;
        var area = new Area(centre.X - halfWidth, centre.Y - halfHeight, centre.X + halfWidth, centre.Y + halfHeight);

        // The leader runs straight outward. If the label has slid by more than 0.7 of its half-size, the leader leans to meet it.
        var leaderSlide = Math.Sign(slide) * Math.Max(0, Math.Abs(slide) - 0.7);
        return new Candidate(area, LeaderStart: at, LeaderEnd: nearEdge + leaderSlide * halfAcross * across);
    }

    /// <summary>A place that a label might take.</summary>
    private readonly record struct Candidate(Area Area, Vec LeaderStart, Vec LeaderEnd)
    {
        public bool NeedsLeader => (LeaderEnd - LeaderStart).Length > LongestWithoutLeader;
    }
}
