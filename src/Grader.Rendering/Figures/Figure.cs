using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A problem's figure, and the same in words for someone who cannot see it.</summary>
internal sealed record Figure(Box Picture, string Description)
{
    /// <param name="width">The room that there is. Cross-sections go below the structure if they do not fit beside it.</param>
    public static Figure Of(Sketch sketch, Typesetter typesetter, double width)
    {
        var canvas = new Canvas(typesetter);
        if (!BarFigure.TryDraw(sketch, canvas))
        {
            new PlaneFigure(sketch, canvas).Draw();
        }

        Caption Name(SketchMember member) => member.Joints.Select(joint => sketch.Joints[joint].Name).Aggregate((a, b) => a + b);
        var (bounds, insets) = (canvas.Bounds, sketch.Members.Where(member => member.Section is not null).ToList());
        var boxes = insets.ConvertAll(m =>
            SectionInset.Draw(
                m.Section!,
                sketch.Members.Count == 1 ? new Caption("Section") : "Section " + Name(m),
                Conventions.Shade(m.Material),
                typesetter
            )
        );
        var beside = bounds.Width + boxes.Sum(box => box.Width + 20) <= 1.12 * width;
        var corner = beside ? new Vec(bounds.Right + 20, bounds.Top) : new Vec(bounds.Left + 40, bounds.Bottom + 12);
        foreach (var box in boxes)
        {
            corner = beside || corner.X + box.Width <= bounds.Left + width ? corner : new Vec(bounds.Left + 40, canvas.Bounds.Bottom + 12);
            canvas.Add(box, corner);
            corner += (box.Width + 20) * Vec.UnitX;
        }

        return new Figure(canvas.Finish(), Describe(sketch));
    }

    private static string Describe(Sketch sketch)
    {
        string Joint(int joint) => sketch.Joints[joint].Name.Plain;
        string Joints(IEnumerable<int> joints, string between) => string.Join(between, joints.Select(Joint));
        IEnumerable<string> Distances(IReadOnlyList<Measure> measures, string axis, Func<Vec, double> coordinate)
        {
            string At(double value) =>
                Joints(
                    Enumerable.Range(0, sketch.Joints.Count).Where(joint => coordinate(sketch.Joints[joint].Position) == value),
                    " and "
                );
            return measures.Select(measure => $"Along +{axis} from {At(measure.From)} to {At(measure.To)}: {measure.Caption.Plain}.");
        }

        string Member(SketchMember m)
        {
            var notes = m
                .Notes.Concat(m.Section?.Sizes.Select(size => size.Caption) ?? [])
                .Select(note => note.Plain)
                .Concat(m.EndNotes.First.Zip(m.EndNotes.Last, (first, last) => $"tapering from {first.Plain} to {last.Plain}"))
                .Concat(
                    m.LineLoad is var (intensity, caption)
                        ? [$"line load {caption.Plain} toward {Joint(intensity.Sum() < 0 ? m.Joints[0] : m.Joints[^1])}"]
                        : []
                );
            var sort =
                m.Look != Look.Bar ? m.Look.ToString()
                : m.Inner.Any(bore => bore > 0) ? "Tube"
                : m.Section is { } section ? $"Bar of {section.Shape.ToString().ToLowerInvariant()} section"
                : "Bar";
            return $"{sort} from {Joints(m.Joints, " to ")}{string.Concat(notes.Select(note => ", " + note))}.";
        }

        IEnumerable<string> sentences =
        [
            .. sketch.Members.Select(Member),
            .. sketch.Bodies.Select(body => $"A rigid body joins {Joints(body.Joints, ", ")}."),
            .. Distances(sketch.AlongX, "x", position => position.X),
            .. Distances(sketch.AlongY, "y", position => position.Y),
            .. sketch
                .Supports.GroupBy(s => s.Joint)
                .Select(held =>
                    $"{Joint(held.Key)} is {(held.Count() > 1 ? "fixed" : "held along " + Way(held.First().Direction))}"
                    + string.Concat(
                        held.Select(s => s.Movement is var (toward, by) ? $", and is moved {by.Plain} toward {Way(toward)}" : "")
                    )
                    + "."
                ),
            .. sketch.Gaps.Select(gap =>
                $"A gap, {gap.Caption.Plain}, lies between {Joint(gap.Joint)} and {(gap.Against is { } other ? Joint(other) : "a wall")} toward {Way(gap.Toward)}."
            ),
            .. sketch.Loads.Select(load =>
                $"{(load.Piston is null ? "A load" : $"On a piston, {load.Piston.Plain}, a pressure")} {load.Caption.Plain} acts at {Joint(load.Joint)} toward {Way(load.Toward)}."
            ),
        ];
        return string.Join(' ', sentences);
    }

    private static string Way(Vec direction) =>
        direction switch
        {
            { Y: 0 } => direction.X > 0 ? "+x" : "−x",
            { X: 0 } => direction.Y > 0 ? "+y" : "−y",
            _ => FormattableString.Invariant($"{double.RadiansToDegrees(Math.Atan2(direction.Y, direction.X)):0.#}° from x"),
        };
}
