using Grader.Expressions;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Makes the key of a part that asks for a diagram, by sampling the solved model along the part's members.</summary>
internal sealed class DiagramKeyBuilder(Part part, TemplateInstance solved)
{
    /// <summary>
    /// The default tolerance, as a share of the diagram's greatest value. It is wide enough for a point dragged on a grid.
    /// </summary>
    private const double UsualBand = 0.05;

    /// <summary>A value smaller than this share of the greatest is zero.</summary>
    private const double ValueRoundOff = 1e-10;

    /// <summary>An overlap between members of less than this share of a coordinate is round-off, and is ignored.</summary>
    private const double CoordinateRoundOff = 1e-9;

    private const int Intervals = 16;

    private static readonly double[] RoundNumbers = [1, 1.5, 2, 2.5, 4, 5, 7.5, 10];

    private readonly Model model = solved.Template.Model;

    /// <param name="drawBelow">Draws a whole number from 0 to one less than its argument.</param>
    public Key Build(Func<int, int> drawBelow)
    {
        var directions = MemberDirections();
        var curves = part.Segments.Zip(directions, SampleAlong).ToList();
        var peak = curves.SelectMany(values => values).Max(Math.Abs);
        if (peak is not > 0)
        {
            throw part.Node.Error("the diagram is zero throughout.");
        }

        var segments = part.Segments.Zip(curves, (member, values) => ToSegment(member, values, peak)).ToList();
        if (segments.Find(segment => BendsBothWays(segment, peak)) is { } wavy)
        {
            throw part.Node.Error(
                $"along {wavy.Name} the diagram bends both ways, which a student cannot enter. Put a joint where it turns."
            );
        }

        // The axes reach a random distance past the peak, so that they do not give its value away.
        var reach = peak * (1.1 + 0.1 * drawBelow(6));
        return new Key(part.Name, new Quantity(peak, part.Unit), peak, peak, part.Points, part.Sense, part.Bound)
        {
            Diagram = new DiagramKey(segments, BandFor(peak), NextRoundNumber(reach)),
        };
    }

    /// <summary>For each of the part's members, 1 if it runs the way of the bar's axis, and −1 if it runs against it.</summary>
    private List<int> MemberDirections()
    {
        var positions = solved.Builder.Joints.Select(joint => joint.Position).ToList();
        var isAlongX = positions.TrueForAll(position => position.Y == positions[0].Y);
        var isAlongY = positions.TrueForAll(position => position.X == positions[0].X);
        var coordinates = positions.ConvertAll(position => isAlongX ? position.X : position.Y);
        List<double> EndsOf(int member) => [.. model.Members[member].Joints.Select(joint => coordinates[joint])];

        var memberEnds = part.Segments.Select(EndsOf).ToList();
        if (!(isAlongX || isAlongY) || !FollowEachOther(memberEnds))
        {
            throw part.Node.Error("a diagram needs members that follow each other along one axis. Name them with 'members'.");
        }

        return memberEnds.ConvertAll(ends => Math.Sign(ends[1] - ends[0]));
    }

    /// <summary>Whether each member has just two ends, which are apart, and none overlaps the next.</summary>
    private static bool FollowEachOther(List<List<double>> memberEnds)
    {
        if (memberEnds.Exists(ends => ends.Count > 2 || ends[0] == ends[1]))
        {
            return false;
        }

        var ordered = memberEnds.OrderBy(ends => ends.Min()).ToList();
        foreach (var (earlier, later) in ordered.Zip(ordered.Skip(1)))
        {
            if (earlier.Max() > later.Min() + CoordinateRoundOff * Math.Abs(earlier.Max()))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The plotted quantity at even steps along a member, in the part's unit.</summary>
    private List<double> SampleAlong(int member, int direction)
    {
        var state = solved.Solution.Members[member];
        Func<double, double> quantityAt = part.Plotted switch
        {
            Plotted.Force => state.Force,
            Plotted.Stress => state.Stress,
            Plotted.Strain => state.Strain,
            _ => s => direction * state.Displacement(s),
        };
        var distances = Enumerable.Range(0, Intervals + 1).Select(i => state.Length * i / Intervals);
        var values = distances.Select(s => quantityAt(s) / part.Unit.Factor);
        return solved.ReportingFaultsAt(part.Node, values.ToList);
    }

    private DiagramKey.Segment ToSegment(int member, List<double> values, double peak) =>
        new(model.Members[member].Name, [.. values.Select(value => Math.Abs(value) < ValueRoundOff * peak ? 0 : value)]);

    private static bool BendsBothWays(DiagramKey.Segment segment, double peak)
    {
        var unseen = DiagramKey.UnseenBow * peak;
        return segment.Offsets.Max() > unseen && segment.Offsets.Min() < -unseen;
    }

    private double BandFor(double peak) =>
        part.Tolerance is { } tolerance ? tolerance.Around(peak * part.Unit.Factor) / part.Unit.Factor : UsualBand * peak;

    private static double NextRoundNumber(double value)
    {
        var powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(value)));
        var leading = RoundNumbers.First(number => number * powerOfTen >= value);
        return Numerals.Round(powerOfTen * leading, 3);
    }
}
