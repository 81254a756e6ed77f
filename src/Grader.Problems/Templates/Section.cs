namespace Grader.Problems.Templates;

/// <summary>A member's cross-section. Its sizes are in the order of its shape's <see cref="Keys"/>.</summary>
internal sealed record Section(Shape Shape, IReadOnlyList<MemberQuantity> Sizes)
{
    /// <summary>The keys under which an author gives the sizes of each shape.</summary>
    public static IReadOnlyDictionary<Shape, string[]> Keys { get; } =
        new OrderedDictionary<Shape, string[]>
        {
            [Shape.Any] = ["area"],
            [Shape.Circle] = ["diameter"],
            [Shape.Tube] = ["diameter", "inner_diameter"],
            [Shape.Rectangle] = ["width", "thickness"],
            [Shape.Triangle] = ["base", "height"],
            [Shape.Channel] = ["width", "depth", "thickness"],
        };

    /// <summary>What a student calls each of a shape's sizes.</summary>
    public static IEnumerable<string> Nouns(Shape shape) => shape == Shape.Tube ? ["outer diameter", "inner diameter"] : Keys[shape];

    /// <summary>The area for some sizes, or null if no section can have them. A tube's bore may be zero.</summary>
    public double? Area(double[] sizes)
    {
        if (Shape == Shape.Tube && sizes is [var outer, var inner])
        {
            return TubeArea(outer, inner);
        }

        if (!sizes.All(size => size > 0))
        {
            return null;
        }

        return (Shape, sizes) switch
        {
            (Shape.Any, [var area]) => area,
            (Shape.Circle, [var diameter]) => Math.PI / 4 * diameter * diameter,
            (Shape.Rectangle, [var width, var thickness]) => width * thickness,
            (Shape.Triangle, [var side, var height]) => side * height / 2,
            (Shape.Channel, [var width, var depth, var wall]) => ChannelArea(width, depth, wall),
            _ => null,
        };
    }

    /// <summary>How thick the member looks from the side, and how wide its bore is.</summary>
    public (double Outer, double Inner) Silhouette(double[] sizes) =>
        Shape switch
        {
            Shape.Any => (Math.Sqrt(4 / Math.PI * Math.Abs(sizes[0])), 0),
            Shape.Tube => (sizes[0], sizes[1]),
            Shape.Triangle or Shape.Channel => (sizes[1], 0),
            _ => (sizes[0], 0),
        };

    private static double? TubeArea(double outer, double inner)
    {
        var isPossible = inner >= 0 && inner < outer;
        return isPossible ? Math.PI / 4 * (outer - inner) * (outer + inner) : null;
    }

    private static double? ChannelArea(double width, double depth, double wall)
    {
        var isPossible = 2 * wall < width && wall < depth;
        return isPossible ? wall * (width + 2 * (depth - wall)) : null;
    }
}
