using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A figure in words, for someone who cannot see it.</summary>
internal sealed class Narration(Sketch sketch)
{
    public override string ToString() =>
        string.Join(
            ' ',
            [
                .. sketch.Members.Select(Member),
                .. sketch.Bodies.Where(body => body.Joints.Count > 1).Select(body => $"A rigid body joins {Joints(body.Joints, ", ")}."),
                .. sketch.AlongX.Select(measure => Distance(measure, "x")),
                .. sketch.AlongY.Select(measure => Distance(measure, "y")),
                .. sketch.Supports.GroupBy(support => support.Joint).Select(held => Support(held.Key, [.. held])),
                .. sketch.Gaps.Select(Gap),
                .. sketch.Loads.Select(Load),
                .. sketch.Plots.Select(Plot),
            ]
        );

    private static string Way(Vec direction) =>
        direction switch
        {
            { Y: 0 } => direction.X > 0 ? "+x" : "−x",
            { X: 0 } => direction.Y > 0 ? "+y" : "−y",
            _ => $"the {(direction.Y > 0 ? "upper" : "lower")} {(direction.X > 0 ? "right" : "left")}",
        };

    private static string Slant(Incline? incline, string lead) =>
        incline switch
        {
            Incline.Angle angle => $"{lead} {angle.Caption.Plain} to the {(angle.FromVertical ? "vertical" : "horizontal")}",
            Incline.Slope slope => $"{lead} a slope of {slope.Rise} vertical to {slope.Run} horizontal",
            _ => "",
        };

    private string Joint(int joint) => sketch.Joints[joint].Name.Plain;

    private string Joints(IEnumerable<int> joints, string between) => string.Join(between, joints.Select(Joint));

    private string Distance(Measure measure, string axis) =>
        $"Along +{axis} from {Joints(measure.Joints.From, " and ")} to {Joints(measure.Joints.To, " and ")}: {measure.Caption.Plain}.";

    private string Member(SketchMember m)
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
            m.Joints.Count > 2 ? "Cable, over a smooth pulley at each joint between its ends,"
            : m.Look != Look.Bar ? m.Look.ToString()
            : m.Inner.Any(bore => bore > 0) ? "Tube"
            : m.Section is { } section ? $"Bar of {section.Shape.ToString().ToLowerInvariant()} section"
            : "Bar";
        var way =
            sketch.IsBar || m.Joints.Count > 2 && m.Incline is null
                ? ""
                : $", toward {Way(sketch.Joints[m.Joints[1]].Position - sketch.Joints[m.Joints[0]].Position)}";
        return $"{sort} from {Joints(m.Joints, " to ")}{way}{Slant(m.Incline, " at")}{string.Concat(notes.Select(note => ", " + note))}.";
    }

    private string Support(int joint, List<SketchSupport> held)
    {
        var hold =
            held is not [var only] ? (sketch.IsBar ? "fixed" : "pinned")
            : only.Incline is null ? $"held along {Way(only.Direction)}"
            : $"on a roller, whose surface rises to the {(only.Direction.X * only.Direction.Y < 0 ? "right" : "left")}{Slant(only.Incline, " at")}";
        var moves = held.Select(s => s.Movement is var (toward, by) ? $", and is moved {by.Plain} toward {Way(toward)}" : "");
        return $"{Joint(joint)} is {hold}{string.Concat(moves)}.";
    }

    private string Plot(Plot plot)
    {
        string Number(double value) => new Typography(plot.DecimalMark).Text(new Quantity(value, plot.Unit), 4);
        var curves = plot.Curves.Select(curve =>
            $"{Number(curve.Values[0])} at {Joint(curve.From)} to {Number(curve.Values[^1])} at {Joint(curve.To)}"
        );
        return $"The diagram of {Run.Math(plot.Symbol).Plain} runs from {string.Join(", and from ", curves)}.";
    }

    private string Gap(SketchGap gap) =>
        $"A gap, {gap.Caption.Plain}, lies between {Joint(gap.Joint)} and {(gap.Against is { } other ? Joint(other) : "a wall")} toward {Way(gap.Toward)}{Slant(gap.Incline, ", whose face is at")}.";

    private string Load(SketchLoad load) =>
        load.Spread is var (to, start, end)
            ? $"A load {load.Caption.Plain} is spread from {Joint(load.Joint)} to {Joint(to)}{(start == 0 ? ", rising from zero," : end == 0 ? ", falling to zero," : "")} toward {Way(load.Toward)}."
            : $"{(load.Piston is null ? "A load" : $"On a piston, {load.Piston.Plain}, a pressure")} {load.Caption.Plain} acts at {Joint(load.Joint)} toward {Way(load.Toward)}{Slant(load.Incline, ", at")}.";
}
