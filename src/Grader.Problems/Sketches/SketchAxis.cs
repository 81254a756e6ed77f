using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>The joints' coordinates along x or y: where a figure puts them, and which distances between them it gives.</summary>
internal sealed class SketchAxis
{
    /// <summary>Coordinates count as equal if they differ by no more than this share of the structure's size.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>
    /// When a known total is shared out among secret distances, the last is drawn longer than the first by up to this share of their mean.
    /// </summary>
    private const double Unevenness = 0.3;

    private readonly Captions captions;
    private readonly MaskedValues masked;
    private readonly IReadOnlyList<ModelJoint> joints;

    // Each joint's coordinate: as its author wrote it, as a number, and where the figure puts it.
    private readonly LinearForm[] written;
    private readonly double[] real;
    private readonly double[] drawn;

    /// <summary>The stations, in order along the axis. A station is the list of the joints that have the same coordinate.</summary>
    private readonly List<List<int>> stations;

    /// <summary>
    /// A group number for each joint. Two joints have the same number if the figure already fixes the distance between them.
    /// </summary>
    private readonly int[] knownGroups;

    public SketchAxis(Captions captions, MaskedValues masked, Vec axis)
    {
        this.captions = captions;
        this.masked = masked;
        joints = captions.Template.Model.Joints;
        var positions = masked.WithNeutralAngles.Builder.Joints.Select(joint => joint.Position).ToList();
        var size = positions.Max(position => position.Length);
        written = [.. joints.Select(joint => captions.Simplifier.Coordinate(axis.X != 0 ? joint.X : joint.Y))];
        real = [.. positions.Select(axis.Dot)];
        stations = GroupIntoStations(real, RoundOff * size);
        drawn = DrawnCoordinates();
        knownGroups = [.. Enumerable.Range(0, real.Length)];
    }

    /// <summary>The ways in which a distance may be written, from the best to give in a figure to the worst.</summary>
    private enum DistanceKind
    {
        NameOrNumber,
        Sum,
        SumWithSecret,
        WithAngle,
    }

    /// <summary>Where the figure puts a joint.</summary>
    public double this[int joint] => drawn[joint];

    /// <summary>The distance between two joints, in the terms that their author wrote.</summary>
    public LinearForm Between(int from, int to) => written[to] - written[from];

    /// <summary>Notes that the figure gives the distance between two joints, so that it needs no further dimension.</summary>
    public void MarkDistanceKnown(int first, int second) => knownGroups.AsSpan().Replace(knownGroups[first], knownGroups[second]);

    /// <summary>The distance from each station to the next.</summary>
    public List<Measure> ChainedDimensions() => [.. stations.Zip(stations.Skip(1), DimensionBetween)];

    /// <summary>
    /// The fewest dimensions that fix every joint. They form a minimum spanning tree, found by Kruskal's method, in which the distances
    /// that the author named are preferred to sums and differences of them.
    /// </summary>
    public List<Measure> FewestDimensions()
    {
        var levels = stations.SelectMany(SplitIntoLevels).ToList();
        foreach (var level in levels)
        {
            level.ForEach(joint => MarkDistanceKnown(joint, level[0]));
        }

        var pairs =
            from near in levels
            from far in levels
            where drawn[near[0]] < drawn[far[0]]
            orderby KindOf(Between(near[0], far[0])), drawn[far[0]] - drawn[near[0]]
            select (near, far);
        var dimensions = new List<Measure>();
        foreach (var (near, far) in pairs)
        {
            if (knownGroups[near[0]] != knownGroups[far[0]])
            {
                MarkDistanceKnown(near[0], far[0]);
                dimensions.Add(DimensionBetween(near, far));
            }
        }

        return [.. dimensions.OrderBy(dimension => dimension.From)];
    }

    private static List<List<int>> GroupIntoStations(double[] coordinates, double tolerance)
    {
        var stations = new List<List<int>>();
        foreach (var joint in Enumerable.Range(0, coordinates.Length).OrderBy(joint => coordinates[joint]))
        {
            var startsStation = stations.Count == 0 || coordinates[joint] - coordinates[stations[^1][0]] > tolerance;
            if (startsStation)
            {
                stations.Add([]);
            }

            stations[^1].Add(joint);
        }

        return stations;
    }

    /// <summary>
    /// Splits a station into levels. A level holds joints whose coordinates are equal in every variant, and not just with this variant's
    /// numbers.
    /// </summary>
    private IEnumerable<List<int>> SplitIntoLevels(List<int> station)
    {
        int FirstLevelWith(int joint) => station.First(other => Between(joint, other).Terms.Count == 0);
        return station.GroupBy(FirstLevelWith).Select(level => level.ToList());
    }

    private DistanceKind KindOf(LinearForm distance)
    {
        if (distance.HasAngle)
        {
            return DistanceKind.WithAngle;
        }

        if (distance.Terms.Count == 1 || distance.Atoms.All(atom => atom is Literal))
        {
            return DistanceKind.NameOrNumber;
        }

        return distance.Atoms.Any(captions.IsSecret) ? DistanceKind.SumWithSecret : DistanceKind.Sum;
    }

    private Measure DimensionBetween(List<int> fromJoints, List<int> toJoints)
    {
        var from = fromJoints[0];
        var to = toJoints[0];
        var caption = captions.ForDistance(Between(from, to), real[to] - real[from], joints[to].X);
        return new Measure(drawn[from], drawn[to], caption) { Joints = (fromJoints, toJoints) };
    }

    /// <summary>The coordinate at which each joint is drawn. The first station is drawn at zero.</summary>
    private double[] DrawnCoordinates()
    {
        var coordinates = new double[real.Length];
        var reached = 0.0;
        foreach (var (spacing, station) in DrawnSpacings().Zip(stations.Skip(1)))
        {
            reached += spacing;
            foreach (var joint in station)
            {
                coordinates[joint] = reached;
            }
        }

        return coordinates;
    }

    /// <summary>
    /// How far each station is drawn from the next. Consecutive secret distances whose total is known share it out unevenly, so that the
    /// figure does not suggest that they are equal. Any other secret distance is drawn as the mean of the known ones.
    /// </summary>
    private double[] DrawnSpacings()
    {
        double?[] spacings = [.. Enumerable.Range(0, stations.Count - 1).Select(i => DistanceUnlessSecret(i, i + 1))];
        var mean = spacings.Average() ?? 1;
        for (var start = 0; start < spacings.Length; start++)
        {
            var secretCount = spacings.Skip(start).TakeWhile(spacing => spacing is null).Count();
            var total = secretCount > 1 ? DistanceUnlessSecret(start, start + secretCount) : null;
            for (var i = 0; i < secretCount; i++)
            {
                spacings[start + i] = total is null ? mean : UnevenShare(total.Value, i, secretCount);
            }
        }

        return [.. spacings.Select(spacing => spacing!.Value)];
    }

    private double? DistanceUnlessSecret(int fromStation, int toStation)
    {
        var from = stations[fromStation][0];
        var to = stations[toStation][0];
        return Between(from, to).Atoms.Any(masked.HasSecretLength) ? null : real[to] - real[from];
    }

    private static double UnevenShare(double total, int index, int count)
    {
        var fromMiddle = index - (count - 1) / 2.0;
        return total * (1 + Unevenness * fromMiddle / count) / count;
    }
}
