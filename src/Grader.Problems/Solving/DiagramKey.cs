using System.Text.Json.Serialization;
using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The right diagram, in its part's unit.</summary>
/// <param name="Band">How far an end value may be off.</param>
/// <param name="Axis">How far the blank axes reach on each side of zero.</param>
public sealed record DiagramKey(IReadOnlyList<DiagramKey.Segment> Segments, double Band, double Axis)
{
    /// <summary>A share of the diagram's greatest value, wide enough for a point dragged on a grid.</summary>
    private const double UsualBand = 0.05;

    /// <summary>A bow smaller than this share of the greatest value cannot be seen, so a straight line will do for it.</summary>
    private const double UnseenBow = 0.01;

    private const int Intervals = 16;

    private static readonly double[] RoundNumbers = [1, 1.5, 2, 2.5, 4, 5, 7.5, 10];

    internal double Peak => Segments.SelectMany(segment => segment.Values).Max(Math.Abs);

    [JsonIgnore]
    public IEnumerable<DrawnSegment> Drawn =>
        Segments.Select(s => new DrawnSegment(s.Name, Numerals.Round(s.Start, 4), Numerals.Round(s.End, 4), s.Shape));

    public bool HasValues(Segment right, DrawnSegment drawn) =>
        Math.Abs(drawn.Start - right.Start) <= Band * (1 + 1e-9) && Math.Abs(drawn.End - right.End) <= Band * (1 + 1e-9);

    public bool HasShape(Segment right, DrawnSegment drawn) =>
        drawn.Shape == right.Shape || drawn.Shape == Bow.Straight && Math.Abs(right.Bulge) < UnseenBow * Peak;

    /// <param name="below">Draws a whole number from 0 to one less than its argument.</param>
    internal static Key Of(Part part, Instance solved, Func<int, int> below)
    {
        var (model, places) = (solved.Template.Model, solved.Builder.Joints);
        var way = places.All(joint => joint.Position.Y == places[0].Position.Y) ? 0 : 1;
        var spans = part
            .Segments.Select(m => model.Members[m].Joints.Select(j => way == 0 ? places[j].Position.X : places[j].Position.Y).ToList())
            .ToList();
        var ordered = spans.OrderBy(span => span.Min()).ToList();
        if (
            way == 1 && places.Any(joint => joint.Position.X != places[0].Position.X)
            || spans.Exists(span => span.Count > 2 || span[0] == span[1])
            || ordered.Zip(ordered.Skip(1)).Any(pair => pair.First.Max() > pair.Second.Min() + 1e-9 * Math.Abs(pair.First.Max()))
        )
        {
            throw part.Node.Error("a diagram needs members that follow each other along one axis. Name them with 'members'.");
        }

        var curves = part.Segments.Select((m, i) => Sample(part, solved, m, Math.Sign(spans[i][1] - spans[i][0]))).ToList();
        var peak = curves.SelectMany(values => values).Max(Math.Abs) is var greatest and > 0
            ? greatest
            : throw part.Node.Error("the diagram is zero throughout.");
        List<Segment> segments =
        [
            .. curves.Select(
                (values, i) =>
                    new Segment(model.Members[part.Segments[i]].Name, [.. values.Select(v => Math.Abs(v) < 1e-10 * peak ? 0 : v)])
            ),
        ];
        if (segments.Find(s => s.Offsets.Max() > UnseenBow * peak && s.Offsets.Min() < -UnseenBow * peak) is { } wavy)
        {
            throw part.Node.Error(
                $"along {wavy.Name} the diagram bends both ways, which a student cannot enter. Put a joint where it turns."
            );
        }

        // The axes reach a varying way past the peak, so that they do not tell what it is.
        var reach = peak * (1.1 + 0.1 * below(6));
        var power = Math.Pow(10, Math.Floor(Math.Log10(reach)));
        var band = part.Tolerance is { } tolerance ? tolerance.Around(peak * part.Unit.Factor) / part.Unit.Factor : UsualBand * peak;
        return new Key(part.Name, new Quantity(peak, part.Unit), peak, peak, part.Points, part.Sense, part.Bound)
        {
            Diagram = new DiagramKey(segments, band, Numerals.Round(power * RoundNumbers.First(number => number * power >= reach), 3)),
        };
    }

    private static List<double> Sample(Part part, Instance solved, int member, int direction)
    {
        var state = solved.Solution.Members[member];
        Func<double, double> quantity = part.Plotted switch
        {
            Plotted.Force => state.Force,
            Plotted.Stress => state.Stress,
            Plotted.Strain => state.Strain,
            _ => s => direction * state.Displacement(s),
        };
        return solved.Guarded(part.Node, () =>
            Enumerable.Range(0, Intervals + 1).Select(i => quantity(state.Length * i / Intervals) / part.Unit.Factor).ToList()
        );
    }

    /// <param name="Values">Sampled evenly from the member's first joint to its last.</param>
    public sealed record Segment(string Name, IReadOnlyList<double> Values)
    {
        internal double Start => Values[0];

        internal double End => Values[^1];

        /// <summary>How far each sample lies above the straight line between the ends.</summary>
        internal IEnumerable<double> Offsets => Values.Select((value, i) => value - Start - (End - Start) * i / (Values.Count - 1));

        internal double Bulge => Offsets.MaxBy(Math.Abs);

        internal Bow Shape =>
            Math.Abs(Bulge) <= 1e-7 * Values.Max(Math.Abs) ? Bow.Straight
            : Bulge > 0 ? Bow.Bulging
            : Bow.Sagging;
    }
}
