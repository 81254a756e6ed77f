using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures;

/// <summary>
/// Draws a displacement (Williot) diagram. The members' changes of length are drawn from the pole, which is the joint's original position.
/// Perpendiculars from their tips meet at the joint's new position.
/// </summary>
internal sealed class WilliotFigure
{
    private const double GreatestWidth = 170;
    private const double GreatestHeight = 120;

    /// <summary>Stands in for a width or height of zero, which cannot be divided by.</summary>
    private const double LeastExtent = 1e-300;

    // A line is left out unless it is longer than this on the page.
    private const double ShortestMovement = 0.5;
    private const double ShortestStretch = 1;

    private const double RightAngleSize = 5;
    private const double ShortestArmOfRightAngle = 12;

    private readonly DisplacementDiagram diagram;
    private readonly Canvas canvas;
    private readonly double scale;
    private readonly Vec centre;

    /// <summary>Where the joint goes to.</summary>
    private readonly Vec displaced;

    /// <summary>Labels wait until every line is drawn.</summary>
    private readonly List<(Caption Caption, Anchor Anchor)> labels = [];

    public WilliotFigure(DisplacementDiagram diagram, Typesetter typesetter)
    {
        this.diagram = diagram;
        canvas = new Canvas(typesetter);
        var endsOfLegs = diagram.Legs.SelectMany(leg => new[] { leg.Start, leg.Start + leg.Stretch });
        var extent = Area.Around([Pole, diagram.Displacement, .. endsOfLegs]);
        scale = Math.Min(GreatestWidth / Math.Max(extent.Width, LeastExtent), GreatestHeight / Math.Max(extent.Height, LeastExtent));
        centre = ToPage(new Vec(extent.Left + extent.Right, extent.Top + extent.Bottom) / 2);
        displaced = ToPage(diagram.Displacement);
    }

    /// <summary>Where the joint was.</summary>
    private static Vec Pole => new(0, 0);

    private static Caption Prime => new(Run.Math("{}'"));

    public Box Draw()
    {
        labels.Add((diagram.Joint + Prime, new Anchor(displaced, (displaced - centre).Unit())));
        labels.Add((diagram.Joint, new Anchor(Pole, (-centre).Unit())));
        foreach (var leg in diagram.Legs)
        {
            DrawLeg(leg);
        }

        canvas.DrawArrow(Pole, displaced, width: 0.6, hollow: true);
        canvas.DrawDisc(Pole, radius: 1.5, Greys.Black);
        foreach (var (caption, anchor) in labels)
        {
            canvas.PlaceLabel(canvas.Typeset(caption), anchor, anchor.Opposite);
        }

        return canvas.Finish();
    }

    public string Describe()
    {
        var stretches = string.Join(" and ", diagram.Legs.Select(leg => leg.Caption.Plain));
        return $"Displacement diagram for {diagram.Joint.Plain}: {stretches} are laid off along their members, "
            + "and perpendiculars from their tips meet at its new place.";
    }

    private Vec ToPage(Vec point) => scale * point.OnPage();

    /// <summary>
    /// Draws one member's leg: its other joint's movement, its change of length, and the perpendicular from the tip of that.
    /// </summary>
    private void DrawLeg(DisplacementDiagram.Leg leg)
    {
        var start = ToPage(leg.Start);
        var tip = ToPage(leg.Start + leg.Stretch);
        var stretch = tip - start;
        var perpendicular = displaced - tip;
        canvas.Draw(new Stroke([tip, displaced], Width: 0.5, Dashed: true));
        if (start.Length > ShortestMovement)
        {
            canvas.Draw(new Stroke([Pole, start], Canvas.ThinWidth, Grey: 0.45));
            labels.Add(("moved as " + leg.OtherJoint, new Anchor(start, (start - centre).Unit())));
        }

        if (stretch.Length > ShortestStretch)
        {
            canvas.DrawArrow(start, tip, width: 1.2);
            var normal = stretch.Unit().Normal();
            var awayFromPerpendicular = normal.Dot(perpendicular) > 0 ? -normal : normal;
            labels.Add((leg.Caption, new Anchor((start + tip) / 2, awayFromPerpendicular)));
        }

        if (Math.Min(stretch.Length, perpendicular.Length) > ShortestArmOfRightAngle)
        {
            var along = RightAngleSize * stretch.Unit();
            var across = RightAngleSize * perpendicular.Unit();
            canvas.Draw(new Stroke([tip - along, tip - along + across, tip + across], Canvas.ThinWidth), blocksLabels: false);
        }
    }
}
