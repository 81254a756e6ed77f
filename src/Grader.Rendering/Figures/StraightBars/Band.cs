namespace Grader.Rendering.Figures.StraightBars;

/// <summary>An interval across a bar's axis, in points.</summary>
internal readonly record struct Band(double Low, double High)
{
    public double Middle => (Low + High) / 2;

    /// <summary>The smallest band that holds some others, of which there must be at least one.</summary>
    public static Band Around(IEnumerable<Band> bands) => bands.Aggregate((union, band) => union.Union(band));

    public Band Union(Band other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    public Band Grown(double by) => new(Low - by, High + by);
}
