using Grader.Expressions;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>The blank axes that a diagram is drawn on.</summary>
/// <param name="Reach">The greatest value on each side of zero.</param>
public sealed record DiagramAxes(Plotted Quantity, Unit Unit, double Reach, IReadOnlyList<DiagramAxes.Span> Spans)
{
    // Each segment is about as wide as in the figure, but none is too narrow to draw in.
    private const double WidthSharedByLength = 0.6;
    private const double WidthSharedEqually = 0.4;

    internal static DiagramAxes Of(Part part, DiagramKey diagram, TemplateInstance instance, Sketch? sketch)
    {
        var model = instance.Template.Model;
        var members = part.Segments.Select(index => model.Members[index]).ToList();
        var joints = members.SelectMany(member => member.Joints);
        var stations = joints.Select(joint => CoordinateAlongBar(joint, instance, sketch)).Distinct().Order().ToList();
        double PlaceOf(int joint) => PlaceOnAxis(CoordinateAlongBar(joint, instance, sketch), stations);
        Caption NameOf(int joint) => Captions.ForJoint(model.Joints[joint]);

        var spans = new List<Span>();
        foreach (var member in members)
        {
            var first = member.Joints[0];
            var last = member.Joints[^1];
            spans.Add(new Span(member.Name, NameOf(first), PlaceOf(first), NameOf(last), PlaceOf(last)));
        }

        return new DiagramAxes(part.Plotted, part.Unit, diagram.Axis, [.. spans]);
    }

    private static double CoordinateAlongBar(int joint, TemplateInstance instance, Sketch? sketch)
    {
        // The bar lies along x or along y, so only one of the two varies.
        var position = sketch?.Joints[joint].Position ?? instance.Builder.Joints[joint].Position;
        return position.X + position.Y;
    }

    /// <param name="stations">The coordinates of all the diagram's joints, in order.</param>
    private static double PlaceOnAxis(double coordinate, List<double> stations)
    {
        var byLength = WidthSharedByLength * (coordinate - stations[0]) / (stations[^1] - stations[0]);
        var byCount = WidthSharedEqually * stations.IndexOf(coordinate) / (stations.Count - 1);
        return byLength + byCount;
    }

    /// <summary>One segment of the bar. From and To are positions: 0 at the left or bottom of the bar, and 1 at its other end.</summary>
    public sealed record Span(string Name, Caption FirstJoint, double From, Caption LastJoint, double To);
}
