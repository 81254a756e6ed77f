using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;

namespace Grader.Rendering.Figures;

/// <summary>Puts a figure into words, for someone who cannot see it.</summary>
internal sealed class FigureDescription(Sketch sketch)
{
    private const int SignificantFigures = 4;

    /// <summary>A sentence for each member, rigid body, distance, support, gap, load and diagram.</summary>
    public string Write()
    {
        var supportsByJoint = sketch.Supports.GroupBy(support => support.Joint);
        string[] sentences =
        [
            .. sketch.Members.Select(DescribeMember),
            .. sketch.Bodies.Where(body => body.Joints.Count > 1).Select(DescribeBody),
            .. sketch.AlongX.Select(measure => DescribeDistance(measure, "x")),
            .. sketch.AlongY.Select(measure => DescribeDistance(measure, "y")),
            .. supportsByJoint.Select(supports => DescribeSupports(supports.Key, [.. supports])),
            .. sketch.Gaps.Select(DescribeGap),
            .. sketch.Loads.Select(DescribeLoad),
            .. sketch.Plots.Select(DescribePlot),
        ];
        return string.Join(' ', sentences);
    }

    private static string DirectionName(Vec direction)
    {
        if (direction.Y == 0)
        {
            return direction.X > 0 ? "+x" : "−x";
        }

        if (direction.X == 0)
        {
            return direction.Y > 0 ? "+y" : "−y";
        }

        var upperOrLower = direction.Y > 0 ? "upper" : "lower";
        var rightOrLeft = direction.X > 0 ? "right" : "left";
        return $"the {upperOrLower} {rightOrLeft}";
    }

    /// <summary>The words in <paramref name="lead"/> followed by the angle or slope; empty if there is no incline.</summary>
    private static string InclinePhrase(string lead, Incline? incline) =>
        incline switch
        {
            Incline.Angle { FromVertical: true } angle => $"{lead} {angle.Caption.Plain} to the vertical",
            Incline.Angle angle => $"{lead} {angle.Caption.Plain} to the horizontal",
            Incline.Slope slope => $"{lead} a slope of {slope.Rise} vertical to {slope.Run} horizontal",
            _ => "",
        };

    private static string KindOfMember(SketchMember member)
    {
        if (member.IsCable())
        {
            return "Cable, over a smooth pulley at each joint between its ends,";
        }

        if (member.Look != Look.Bar)
        {
            return member.Look.ToString();
        }

        if (member.Inner.Any(bore => bore > 0))
        {
            return "Tube";
        }

        return member.Section is null ? "Bar" : $"Bar of {member.Section.Shape.ToString().ToLowerInvariant()} section";
    }

    private static string MovementPhrase(SketchSupport support) =>
        support.Movement is { } movement ? $", and is moved {movement.Caption.Plain} toward {DirectionName(movement.Toward)}" : "";

    private string JointName(int joint) => sketch.Joints[joint].Name.Plain;

    private string JointNames(IEnumerable<int> joints, string separator) => string.Join(separator, joints.Select(JointName));

    private string DescribeMember(SketchMember member)
    {
        var joints = JointNames(member.Joints, " to ");
        var incline = InclinePhrase(" at", member.Incline);
        var notes = string.Concat(NotesOn(member).Select(note => ", " + note));
        return $"{KindOfMember(member)} from {joints}{DirectionPhrase(member)}{incline}{notes}.";
    }

    private string DirectionPhrase(SketchMember member)
    {
        if (sketch.IsBar || (member.IsCable() && member.Incline is null))
        {
            return "";
        }

        var direction = sketch.Joints[member.Joints[1]].Position - sketch.Joints[member.Joints[0]].Position;
        return $", toward {DirectionName(direction)}";
    }

    private List<string> NotesOn(SketchMember member)
    {
        var notes = member.Notes.Select(note => note.Plain).ToList();
        if (member.Section is not null)
        {
            notes.AddRange(member.Section.Sizes.Select(size => size.Caption.Plain));
        }

        foreach (var (first, last) in member.EndNotes.First.Zip(member.EndNotes.Last))
        {
            notes.Add($"tapering from {first.Plain} to {last.Plain}");
        }

        if (member.LineLoad is { } load)
        {
            var towardJoint = load.Intensity.Sum() < 0 ? member.Joints[0] : member.Joints[^1];
            notes.Add($"line load {load.Caption.Plain} toward {JointName(towardJoint)}");
        }

        return notes;
    }

    private string DescribeBody(RigidBody body) => $"A rigid body joins {JointNames(body.Joints, ", ")}.";

    private string DescribeDistance(Measure measure, string axis)
    {
        var from = JointNames(measure.Joints.From, " and ");
        var to = JointNames(measure.Joints.To, " and ");
        return $"Along +{axis} from {from} to {to}: {measure.Caption.Plain}.";
    }

    private string DescribeSupports(int joint, List<SketchSupport> supports)
    {
        var movements = string.Concat(supports.Select(MovementPhrase));
        return $"{JointName(joint)} is {KindOfSupport(supports)}{movements}.";
    }

    private string KindOfSupport(List<SketchSupport> supports)
    {
        if (supports.Count != 1)
        {
            return sketch.IsBar ? "fixed" : "pinned";
        }

        var roller = supports[0];
        if (roller.Incline is null)
        {
            return $"held along {DirectionName(roller.Direction)}";
        }

        var higherSide = roller.Direction.X * roller.Direction.Y < 0 ? "right" : "left";
        return $"on a roller, whose surface rises to the {higherSide}{InclinePhrase(" at", roller.Incline)}";
    }

    private string DescribeGap(SketchGap gap)
    {
        var farSide = gap.Against is { } other ? JointName(other) : "a wall";
        var incline = InclinePhrase(", whose face is at", gap.Incline);
        return $"A gap, {gap.Caption.Plain}, lies between {JointName(gap.Joint)} and {farSide} toward {DirectionName(gap.Toward)}{incline}.";
    }

    private string DescribeLoad(SketchLoad load)
    {
        var joint = JointName(load.Joint);
        var direction = DirectionName(load.Toward);
        if (load.Spread is { } spread)
        {
            var variation = spread switch
            {
                { Start: 0 } => ", rising from zero,",
                { End: 0 } => ", falling to zero,",
                _ => "",
            };
            return $"A load {load.Caption.Plain} is spread from {joint} to {JointName(spread.To)}{variation} toward {direction}.";
        }

        var subject = load.Piston is null ? "A load" : $"On a piston, {load.Piston.Plain}, a pressure";
        return $"{subject} {load.Caption.Plain} acts at {joint} toward {direction}{InclinePhrase(", at", load.Incline)}.";
    }

    private string DescribePlot(Plot plot)
    {
        var curves = plot.Curves.Select(curve => CurvePhrase(curve, plot));
        return $"The diagram of {Run.Math(plot.Symbol).Plain} runs from {string.Join(", and from ", curves)}.";
    }

    private string CurvePhrase(Curve curve, Plot plot)
    {
        var typography = new Typography(plot.DecimalMark);
        var first = typography.Text(new Quantity(curve.Values[0], plot.Unit), SignificantFigures);
        var last = typography.Text(new Quantity(curve.Values[^1], plot.Unit), SignificantFigures);
        return $"{first} at {JointName(curve.From)} to {last} at {JointName(curve.To)}";
    }
}
