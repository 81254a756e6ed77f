using System.Text.Json.Serialization;
using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>The right diagram, in its part's unit.</summary>
/// <param name="Band">How far an end value may be off.</param>
/// <param name="Axis">How far the blank axes reach on each side of zero.</param>
public sealed record DiagramKey(IReadOnlyList<DiagramKey.Segment> Segments, double Band, double Axis)
{
    /// <summary>A bow smaller than this share of the greatest value cannot be seen, so a straight line will do for it.</summary>
    internal const double UnseenBow = 0.01;

    /// <summary>So that a value exactly on the edge of the band is inside it.</summary>
    private const double EdgeSlack = 1e-9;

    private const int DrawnFigures = 4;

    /// <summary>The greatest magnitude anywhere in it.</summary>
    internal double Peak => Segments.SelectMany(segment => segment.Values).Max(Math.Abs);

    /// <summary>The diagram as a student would enter it.</summary>
    [JsonIgnore]
    public IEnumerable<DrawnSegment> Drawn => Segments.Select(AsDrawn);

    public bool HasValues(Segment right, DrawnSegment drawn) => IsInBand(drawn.Start, right.Start) && IsInBand(drawn.End, right.End);

    public bool HasShape(Segment right, DrawnSegment drawn) =>
        drawn.Shape == right.Shape || (drawn.Shape == Bow.Straight && Math.Abs(right.Bulge) < UnseenBow * Peak);

    /// <param name="drawBelow">Draws a whole number from 0 to one less than its argument.</param>
    internal static Key Of(Part part, TemplateInstance solved, Func<int, int> drawBelow) =>
        new DiagramKeyBuilder(part, solved).Build(drawBelow);

    private static DrawnSegment AsDrawn(Segment segment) =>
        new(segment.Name, Numerals.Round(segment.Start, DrawnFigures), Numerals.Round(segment.End, DrawnFigures), segment.Shape);

    private bool IsInBand(double drawn, double right) => Math.Abs(drawn - right) <= Band * (1 + EdgeSlack);

    /// <summary>The diagram along one member.</summary>
    /// <param name="Values">Sampled evenly from the member's first joint to its last.</param>
    public sealed record Segment(string Name, IReadOnlyList<double> Values)
    {
        /// <summary>A bulge of this share of the greatest value is round-off.</summary>
        private const double RoundOff = 1e-7;

        internal double Start => Values[0];

        internal double End => Values[^1];

        /// <summary>How far each sample lies above the straight line between the ends.</summary>
        internal IEnumerable<double> Offsets => Values.Select((value, i) => value - Start - (End - Start) * i / (Values.Count - 1));

        /// <summary>The offset of greatest magnitude, with its sign.</summary>
        internal double Bulge => Offsets.MaxBy(Math.Abs);

        internal Bow Shape
        {
            get
            {
                if (Math.Abs(Bulge) <= RoundOff * Values.Max(Math.Abs))
                {
                    return Bow.Straight;
                }

                return Bulge > 0 ? Bow.Bulging : Bow.Sagging;
            }
        }
    }
}
