using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>The joints' coordinates along x or y: where a figure puts them, and which distances between them it gives.</summary>
internal sealed class SketchAxis
{
    private readonly Captions captions;
    private readonly Masked masked;
    private readonly IReadOnlyList<ModelJoint> joints;
    private readonly LinearForm[] forms;
    private readonly double[] real;
    private readonly double[] drawn;
    private readonly List<List<int>> stations = [];

    // Joints whose distances from each other are already known share a number.
    private readonly int[] known;

    public SketchAxis(Captions captions, Masked masked, Vec axis)
    {
        (this.captions, this.masked, joints) = (captions, masked, captions.Instance.Template.Model.Joints);
        var positions = masked.Shape.Builder.Joints.Select(joint => joint.Position).ToList();
        var size = positions.Max(position => position.Length);
        forms = [.. joints.Select(joint => captions.Forms.Coordinate(axis.X != 0 ? joint.X : joint.Y))];
        real = [.. positions.Select(axis.Dot)];
        foreach (var joint in Enumerable.Range(0, real.Length).OrderBy(joint => real[joint]))
        {
            if (stations.Count == 0 || real[joint] - real[stations[^1][0]] > 1e-9 * size)
            {
                stations.Add([]);
            }

            stations[^1].Add(joint);
        }

        (drawn, known) = (new double[real.Length], [.. Enumerable.Range(0, real.Length)]);
        foreach (var (span, (from, to)) in Spans().Zip(stations.Zip(stations.Skip(1))))
        {
            to.ForEach(joint => drawn[joint] = drawn[from[0]] + span);
        }
    }

    public double this[int joint] => drawn[joint];

    public LinearForm Between(int from, int to) => forms[to] - forms[from];

    /// <summary>Notes that something other than a dimension gives the distance between two joints.</summary>
    /// <returns>False if it was known already.</returns>
    public bool Join(int a, int b)
    {
        var (old, fresh) = (known[a], known[b]);
        known.AsSpan().Replace(old, fresh);
        return old != fresh;
    }

    /// <summary>The distance from each station to the next.</summary>
    public List<Measure> Chain() => [.. stations.Zip(stations.Skip(1), Measure)];

    /// <summary>
    /// The fewest distances that fix every joint: a minimum spanning tree, by Kruskal's method, in which those that the author
    /// named come before their sums and differences. Joints count as level only if they are so in every variant.
    /// </summary>
    public List<Measure> Tree()
    {
        var levels = stations
            .SelectMany(station => station.GroupBy(joint => station.First(other => Between(joint, other).Terms.Count == 0)))
            .Select(level => level.ToList())
            .ToList();
        levels.ForEach(level => level.ForEach(joint => Join(joint, level[0])));
        int Awkwardness(LinearForm form) =>
            form.HasAngle ? 3
            : form.Terms.Count == 1 || form.Atoms.All(atom => atom is Literal) ? 0
            : form.Atoms.Any(captions.IsSecret) ? 2
            : 1;
        var pairs =
            from near in levels
            from far in levels
            where drawn[near[0]] < drawn[far[0]]
            orderby Awkwardness(Between(near[0], far[0])), drawn[far[0]] - drawn[near[0]]
            select (near, far);
        return
        [
            .. pairs
                .Where(pair => Join(pair.near[0], pair.far[0]))
                .Select(pair => Measure(pair.near, pair.far))
                .ToList()
                .OrderBy(m => m.From),
        ];
    }

    private Measure Measure(List<int> from, List<int> to) =>
        new(drawn[from[0]], drawn[to[0]], captions.ForDistance(Between(from[0], to[0]), real[to[0]] - real[from[0]], joints[to[0]].X))
        {
            Joints = (from, to),
        };

    // Secret distances share out a known total, unevenly so as to suggest nothing. Without one, each is the mean of the others.
    private double[] Spans()
    {
        double? Known(int from, int to) =>
            Between(stations[from][0], stations[to][0]).Atoms.Any(masked.HasSecretLength)
                ? null
                : real[stations[to][0]] - real[stations[from][0]];
        double?[] spans = [.. Enumerable.Range(0, stations.Count - 1).Select(i => Known(i, i + 1))];
        var mean = spans.Average() ?? 1;
        for (var start = 0; start < spans.Length; start++)
        {
            var count = spans.Skip(start).TakeWhile(span => span is null).Count();
            var total = count > 1 ? Known(start, start + count) : null;
            for (var i = 0; i < count; i++)
            {
                spans[start + i] = total * (1 + 0.3 * (i - (count - 1) / 2.0) / count) / count ?? mean;
            }
        }

        return [.. spans.Select(span => span!.Value)];
    }
}
