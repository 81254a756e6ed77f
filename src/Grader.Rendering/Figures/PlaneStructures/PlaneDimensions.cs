using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>
/// Draws a plane structure's dimensions, each on the side where its extension lines are shortest.
/// A side is the unit vector from the structure toward a dimension line.
/// </summary>
internal sealed class PlaneDimensions
{
    /// <summary>A distance that is beyond the edge of any figure.</summary>
    private const double Far = 1e4;

    /// <summary>A member's length goes beside it if its extension lines would together be longer than this.</summary>
    private const double LongestExtensionLines = 70;

    // A side's cost is the length of its extension lines, in points, plus these.
    private const double CostPerArrow = 200;
    private const double CostOfUnusualSide = 12;

    /// <summary>Labels may cover an extension line within this distance of its joint.</summary>
    private const double UnreservedLength = 22;

    private const double GapBeforeRow = 10;
    private const double ExtensionLineOvershoot = 3;
    private const double ShortestPieceOfLine = 4;

    private readonly PlaneScene scene;
    private readonly Canvas canvas;
    private readonly List<(Measure Measure, Vec Side)> outside = [];
    private readonly List<(Measure Measure, SketchMember Member)> besideMembers = [];

    public PlaneDimensions(PlaneScene scene)
    {
        this.scene = scene;
        canvas = scene.Canvas;
        ChoosePlaces(scene.Sketch.AlongX, usualSide: Vec.UnitY);
        ChoosePlaces(scene.Sketch.AlongY, usualSide: Vec.UnitX);
    }

    /// <summary>The distances that are written beside a member, in place of a dimension.</summary>
    public IEnumerable<Caption> LengthsBeside(SketchMember member) =>
        besideMembers.Where(entry => ReferenceEquals(entry.Member, member)).Select(entry => entry.Measure.Caption);

    /// <summary>
    /// Reserves a strip along each extension line, to keep labels off it. The lines cannot be drawn yet, because their lengths depend on
    /// where the labels go.
    /// </summary>
    public void ReserveExtensionLines()
    {
        foreach (var (measure, side) in outside)
        {
            foreach (var end in EndsOf(measure, side))
            {
                canvas.Reserved.Add(Area.Around(end + UnreservedLength * side, end + Far * side).Grown(0.5));
            }
        }
    }

    public void Draw()
    {
        canvas.Reserved.Clear();
        foreach (var onOneSide in outside.GroupBy(entry => entry.Side, entry => entry.Measure))
        {
            foreach (var row in ShareOutRows(onOneSide))
            {
                DrawRow(row, side: onOneSide.Key);
            }
        }
    }

    /// <summary>
    /// Sorts dimensions into rows, innermost first. Starting with the shortest, each dimension takes the innermost row in which it overlaps
    /// no other.
    /// </summary>
    private static List<List<Measure>> ShareOutRows(IEnumerable<Measure> measures)
    {
        var rows = new List<List<Measure>>();
        foreach (var measure in measures.OrderBy(measure => measure.To - measure.From))
        {
            var row = rows.Find(existing => FitsIn(existing, measure));
            if (row is null)
            {
                rows.Add([measure]);
            }
            else
            {
                row.Add(measure);
            }
        }

        return rows;
    }

    private static bool FitsIn(List<Measure> row, Measure measure) =>
        row.TrueForAll(other => other.To <= measure.From || measure.To <= other.From);

    private void ChoosePlaces(IReadOnlyList<Measure> measures, Vec usualSide)
    {
        // Dimensions that follow on from each other stay in one line.
        var isChain = measures.Zip(measures.Skip(1)).All(pair => pair.First.To <= pair.Second.From);
        foreach (var measure in measures.Where(measure => measure.Joints.From.Count > 0))
        {
            var side = CheaperSide(isChain ? measures : [measure], usualSide);
            var member = isChain ? null : MemberToWriteBeside(measure, side);
            if (member is null)
            {
                outside.Add((measure, side));
            }
            else
            {
                besideMembers.Add((measure, member));
            }
        }
    }

    private Vec CheaperSide(IEnumerable<Measure> measures, Vec usualSide)
    {
        var costOfChanging = measures.Sum(measure => Cost(measure, -usualSide) - Cost(measure, usualSide) + CostOfUnusualSide);
        return costOfChanging < 0 ? -usualSide : usualSide;
    }

    private double Cost(Measure measure, Vec side) =>
        LengthOfExtensionLines(measure, side) + CostPerArrow * CountArrowsInTheWay(measure, side);

    /// <summary>The total length that a measure's extension lines need to reach the outermost joint on a side.</summary>
    private double LengthOfExtensionLines(Measure measure, Vec side) =>
        EndsOf(measure, side).Sum(end => DistanceToOutermostJoint(end, side));

    private double DistanceToOutermostJoint(Vec from, Vec side) => scene.Joints.Max(joint => (scene.PlaceOf(joint) - from).Dot(side));

    // Counts the loads and movements at a measure's ends whose arrows would lie on a horizontal extension line, with no room for a label.
    private int CountArrowsInTheWay(Measure measure, Vec side)
    {
        var loads = scene.Sketch.Loads.Count(load => IsInTheWay(load.Joint, load.Toward));
        var movements = scene.Sketch.Supports.Count(support =>
            support.Movement is { } movement && IsInTheWay(support.Joint, movement.Toward)
        );
        return loads + movements;

        bool IsInTheWay(int joint, Vec toward)
        {
            // Crowding is a cosine, so below 0.9 means that nothing else leaves the joint within about 25° of the extension line.
            var areBothSideways = toward.X * side.X != 0;
            var isAtEnd = measure.Joints.From.Contains(joint) || measure.Joints.To.Contains(joint);
            return areBothSideways && isAtEnd && scene.Crowding(joint, side) < 0.9;
        }
    }

    /// <summary>
    /// The member beside which a measure is written, because the measure is its length and a dimension line would be too far away. Null if
    /// the measure should be drawn as a dimension.
    /// </summary>
    private SketchMember? MemberToWriteBeside(Measure measure, Vec side)
    {
        var isTooFarOff = LengthOfExtensionLines(measure, side) > LongestExtensionLines;
        var hasEndWithOneJoint = measure.Joints.From.Count == 1 || measure.Joints.To.Count == 1;
        var members = scene.Sketch.Members.Where(member => IsLengthOf(member, measure, side)).ToList();
        return isTooFarOff && hasEndWithOneJoint && members.Count == 1 ? members[0] : null;
    }

    private bool IsLengthOf(SketchMember member, Measure measure, Vec side)
    {
        if (member.Joints.Count != 2)
        {
            return false;
        }

        var joinsItsEnds = member.Joints.Any(measure.Joints.From.Contains) && member.Joints.Any(measure.Joints.To.Contains);
        var line = scene.PlaceOf(member.Joints[1]) - scene.PlaceOf(member.Joints[0]);
        var isParallel = Math.Abs(line.Dot(side)) < 0.5;
        return joinsItsEnds && isParallel;
    }

    /// <summary>Where a measure's extension lines start.</summary>
    private List<Vec> EndsOf(Measure measure, Vec side)
    {
        IReadOnlyList<int>[] ends = [measure.Joints.From, measure.Joints.To];
        return [.. ends.Where(joints => joints.Count > 0).Select(joints => StartOfExtensionLine(joints, side))];
    }

    // An extension line starts at whichever of the joints at its end is nearest the dimension line. A cable's end or a gap's face is chosen
    // only if there is no other joint, because it is drawn away from its true position.
    private Vec StartOfExtensionLine(IReadOnlyList<int> joints, Vec side) => scene.PlaceOf(joints.MaxBy(joint => Nearness(joint, side)));

    private double Nearness(int joint, Vec side)
    {
        var isEndOfCable = scene.LoneMember(joint) is { } member && member.IsCable();
        var nearness = scene.PlaceOf(joint).Dot(side);
        return isEndOfCable || scene.IsFlatEnd(joint) ? nearness - Far : nearness;
    }

    private void DrawRow(List<Measure> row, Vec side)
    {
        var ends = row.SelectMany(measure => EndsOf(measure, side)).Distinct().ToList();
        var rowPosition = PositionOfRow(ends, side);
        foreach (var end in ends)
        {
            DrawExtensionLine(end, OnRow(end) + ExtensionLineOvershoot * side);
        }

        var lines = new List<DimensionLine>();
        foreach (var measure in row)
        {
            var onRow = EndsOf(measure, side).ConvertAll(OnRow);
            canvas.DrawDimension(onRow[0], onRow[1]);
            lines.Add(new DimensionLine(onRow[0], onRow[1], measure.Caption));
        }

        LabelRow(lines, side);

        Vec OnRow(Vec end) => end + (rowPosition - end.Dot(side)) * side;
    }

    /// <summary>
    /// The position of a row, measured along its side's vector. The row lies just past all that is drawn between its extension lines.
    /// </summary>
    private double PositionOfRow(List<Vec> ends, Vec side)
    {
        var betweenExtensionLines = Area.Around([.. ends, .. ends.Select(end => end + Far * side)]).Grown(3);
        var drawn = canvas.ExtentWithin(betweenExtensionLines) ?? canvas.Bounds;
        return drawn.Corners.Max(side.Dot) + GapBeforeRow;
    }

    // If any label of a horizontal row is too wide for its dimension, every label in the row is set with its symbol above its value.
    private void LabelRow(List<DimensionLine> lines, Vec side)
    {
        var isHorizontal = side.X == 0;
        var isTight = isHorizontal && lines.Exists(line => canvas.Typeset(line.Caption).Width + 6 > (line.To - line.From).Length);
        foreach (var line in lines)
        {
            var label = isTight ? TypesetSymbolOverValue(line.Caption) : canvas.Typeset(line.Caption);
            canvas.PlaceLabel(label, new Anchor((line.From + line.To) / 2 + 1.5 * side, side));
        }
    }

    private Box TypesetSymbolOverValue(Caption caption)
    {
        if (caption.Runs is not [{ IsMath: true } symbol, var equalsAndValue])
        {
            return canvas.Typeset(caption);
        }

        var value = equalsAndValue.Text.TrimStart('\u00A0', '=');
        return canvas.Typeset(new Caption(symbol) + " =", new Caption(value));
    }

    // An extension line is broken where it would cross something.
    private void DrawExtensionLine(Vec from, Vec to)
    {
        var along = (to - from).Unit();
        foreach (var (start, end) in FindBlankStretches(from, to))
        {
            if (end - start > ShortestPieceOfLine)
            {
                canvas.DrawLine(from + start * along, from + end * along);
            }
        }
    }

    /// <summary>The stretches of a line that cross nothing already drawn, as distances in whole points from the line's start.</summary>
    private List<(int Start, int End)> FindBlankStretches(Vec from, Vec to)
    {
        var along = (to - from).Unit();
        var length = (to - from).Length;
        var stretches = new List<(int Start, int End)>();
        int? start = null;
        for (var step = 0; step <= Math.Ceiling(length); step++)
        {
            if (step < length && canvas.IsBlank(from + step * along, distance: 1.5))
            {
                start ??= step;
            }
            else if (start is not null)
            {
                stretches.Add((start.Value, step - 1));
                start = null;
            }
        }

        return stretches;
    }

    private readonly record struct DimensionLine(Vec From, Vec To, Caption Caption);
}
