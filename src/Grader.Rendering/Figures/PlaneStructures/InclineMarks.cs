using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws the angle or the slope triangle of a slanting line.</summary>
internal sealed class InclineMarks(PlaneScene scene)
{
    // An angle's radius is chosen to make its arc ArcLength points long. It is then kept between the smallest and largest radius, and to at
    // most a share of the line's length.
    private const double ArcLength = 17;
    private const double SmallestRadius = 22;
    private const double LargestRadius = 40;
    private const double LargestShareOfLine = 0.7;

    private const int ArcSegments = 12;
    private const double HypotenuseLength = 22;
    private const double MarkWidth = 0.5;

    /// <summary>How far an angle's label may move off the line that halves it.</summary>
    private static readonly double[] LabelShifts = [0, 2, -2];

    private readonly Canvas canvas = scene.Canvas;

    /// <summary>
    /// The reference arm, from which a slanting line's angle is measured: the horizontal or vertical unit vector that makes an acute angle
    /// with the line.
    /// </summary>
    public static Vec ReferenceArm(Incline incline, Vec line) =>
        incline is Incline.Angle { FromVertical: true } ? new Vec(0, Math.Sign(line.Y)) : new Vec(Math.Sign(line.X), 0);

    /// <param name="line">From the vertex to the line's far end, on the page.</param>
    /// <param name="hasArm">Whether something is already drawn along the reference arm.</param>
    /// <param name="clearance">Half the thickness of what is drawn along the line.</param>
    public void Draw(Incline incline, Vec vertex, Vec line, bool hasArm, double clearance)
    {
        if (incline is Incline.Angle angle)
        {
            DrawAngle(angle, vertex, line, hasArm, clearance);
            return;
        }

        var isThick = clearance > 2;
        var fractionAlong = isThick ? 0.35 : 0.5;
        DrawSlope((Incline.Slope)incline, vertex + fractionAlong * line, line.Unit(), clearance);
    }

    /// <summary>Where the centre of an angle's label may go, nearest first. A wider label is tried farther out.</summary>
    private static IEnumerable<Vec> CentresBetweenArms(Box label, Arc arc)
    {
        var steps = 7 + (int)(Math.Abs(arc.Bisector.X) * label.Width / 4);
        for (var step = 0; step < steps; step++)
        {
            var onBisector = arc.Vertex + (arc.Radius + 5 + 2 * step) * arc.Bisector;
            foreach (var shift in LabelShifts)
            {
                yield return onBisector + shift * arc.AwayFromLine;
            }
        }
    }

    /// <summary>
    /// A slope triangle beside its line. <paramref name="side"/> is 1 for the side of the line's normal, and −1 for the other.
    /// </summary>
    private static RightTriangle TriangleBeside(Vec middle, Vec along, double clearance, int side)
    {
        var middleOfHypotenuse = middle + side * clearance * along.Normal();
        var start = middleOfHypotenuse - HypotenuseLength / 2 * along;
        var end = middleOfHypotenuse + HypotenuseLength / 2 * along;
        var inLineWithStart = new Vec(start.X, end.Y);
        var inLineWithEnd = new Vec(end.X, start.Y);
        var isOnThatSide = (inLineWithStart - middle).Dot(along.Normal()) * side > 0;
        return new RightTriangle(start, isOnThatSide ? inLineWithStart : inLineWithEnd, end);
    }

    private void DrawAngle(Incline.Angle angle, Vec vertex, Vec line, bool hasArm, double clearance)
    {
        var arm = ReferenceArm(angle, line);
        var along = line.Unit();
        var armAngle = Math.Atan2(arm.Y, arm.X);
        var sweep = Math.Atan2(arm.Cross(along), arm.Dot(along));
        var radius = Math.Min(LargestShareOfLine * line.Length, Math.Clamp(ArcLength / Math.Abs(sweep), SmallestRadius, LargestRadius));

        // The arc stops short of what is drawn along each of its arms.
        var from = armAngle + Math.Sign(sweep) * (hasArm ? clearance / radius : 0);
        var to = armAngle + sweep - Math.Sign(sweep) * clearance / radius;
        var angles = Enumerable.Range(0, ArcSegments + 1).Select(i => from + (to - from) * i / ArcSegments);
        canvas.Draw(new Stroke([.. angles.Select(radians => vertex + radius * Vec.AtAngle(radians))], MarkWidth));
        if (!hasArm)
        {
            canvas.Draw(new Stroke([vertex + (clearance + 2) * arm, vertex + (radius + 7) * arm], Canvas.ThinWidth, Dashed: true));
        }

        var awayFromLine = arm.Normal().Dot(along) > 0 ? -arm.Normal() : arm.Normal();
        var arc = new Arc(vertex, radius, Bisector: Vec.AtAngle(armAngle + sweep / 2), awayFromLine);
        scene.DeferLabel(LabelRank.InclineOrGap, () => LabelAngle(angle.Caption, arc));
    }

    // The label goes between the arms. If it does not fit there, or several members have the same label, only its symbol is written at the
    // angle, and the legend gives the value.
    private void LabelAngle(Caption caption, Arc arc)
    {
        var whole = canvas.Typeset(caption);
        var symbol = caption.Runs is [{ IsMath: true } symbolRun, _] ? canvas.Typeset(new Caption(symbolRun)) : null;
        var prefersSymbol = IsOnSeveralMembers(caption) && symbol is not null;
        if (!prefersSymbol && canvas.TryPlaceLabelAt(whole, CentresBetweenArms(whole, arc)))
        {
            return;
        }

        if (symbol is not null)
        {
            scene.Legend.Add(caption);
        }

        var label = symbol ?? whole;
        if (!canvas.TryPlaceLabelAt(label, CentresBetweenArms(label, arc)))
        {
            var middleOfArc = arc.Vertex + arc.Radius * arc.Bisector;
            var beyondArm = new Anchor(middleOfArc, arc.AwayFromLine);
            canvas.PlaceLabel(label, beyondArm, beyondArm.Opposite, new Anchor(middleOfArc, arc.Bisector));
        }
    }

    private bool IsOnSeveralMembers(Caption caption)
    {
        var angles = scene.Sketch.Members.Select(member => member.Incline).OfType<Incline.Angle>();
        return angles.Count(angle => angle.Caption.Plain == caption.Plain) > 1;
    }

    private void DrawSlope(Incline.Slope slope, Vec middle, Vec along, double clearance)
    {
        RightTriangle[] choices = [TriangleBeside(middle, along, clearance, side: 1), TriangleBeside(middle, along, clearance, side: -1)];
        var triangle = choices.MaxBy(choice => ScoreOf(choice, middle));
        canvas.Draw(new Stroke([triangle.Start, triangle.Corner, triangle.End], MarkWidth));
        AddLabelOfLeg(slope, triangle.Start, triangle.Corner, middle);
        AddLabelOfLeg(slope, triangle.End, triangle.Corner, middle);
    }

    // Scores a triangle; the higher score wins. Room around its corner outweighs all else, and a tie goes to the triangle under the line.
    private double ScoreOf(RightTriangle triangle, Vec middle)
    {
        var beyondCorner = triangle.Corner + 8 * (triangle.Corner - middle).Unit();
        var forRoom = canvas.IsBlank(beyondCorner, distance: 9) ? 1000 : 0;
        return forRoom + triangle.Corner.Y - middle.Y;
    }

    /// <param name="middle">The point of the slanting line that the triangle stands beside.</param>
    private void AddLabelOfLeg(Incline.Slope slope, Vec end, Vec corner, Vec middle)
    {
        var isLevel = end.Y == corner.Y;
        var length = isLevel ? slope.Run : slope.Rise;
        var outward = isLevel ? new Vec(0, Math.Sign(corner.Y - middle.Y)) : new Vec(Math.Sign(corner.X - middle.X), 0);
        var anchor = new Anchor((end + corner) / 2 - outward, outward);
        scene.DeferLabel(LabelRank.InclineOrGap, () => canvas.PlaceLabel(canvas.Typeset(new Caption($"{length}")), anchor));
    }

    /// <summary>The arc of an angle.</summary>
    /// <param name="Bisector">The unit vector from the vertex that halves the angle.</param>
    /// <param name="AwayFromLine">The unit vector square to the reference arm, on its side away from the slanting line.</param>
    private readonly record struct Arc(Vec Vertex, double Radius, Vec Bisector, Vec AwayFromLine);

    /// <summary>A triangle whose hypotenuse runs from its start to its end, with the right angle at its corner.</summary>
    private readonly record struct RightTriangle(Vec Start, Vec Corner, Vec End);
}
