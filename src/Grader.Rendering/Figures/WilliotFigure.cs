using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a displacement diagram: changes of length from a pole, and the perpendiculars that meet where the joint goes.</summary>
internal static class WilliotFigure
{
    public static Figure Of(DisplacementDiagram diagram, Typesetter typesetter)
    {
        var canvas = new Canvas(typesetter);
        var extent = Area.Around([
            default,
            diagram.Displacement,
            .. diagram.Legs.SelectMany(leg => new[] { leg.Start, leg.Start + leg.Stretch }),
        ]);
        var scale = Math.Min(170 / Math.Max(extent.Width, 1e-300), 120 / Math.Max(extent.Height, 1e-300));
        Vec At(Vec point) => scale * PlaneScene.OnPage(point);
        var (end, centre) = (At(diagram.Displacement), At(new Vec(extent.Left + extent.Right, extent.Top + extent.Bottom) / 2));
        var labels = new List<(Caption Text, Vec At, Vec Outward)>
        {
            (diagram.Joint + Prime, end, (end - centre).Unit()),
            (diagram.Joint, default, (-centre).Unit()),
        };
        foreach (var leg in diagram.Legs)
        {
            var (start, tip) = (At(leg.Start), At(leg.Start + leg.Stretch));
            var (along, across) = ((tip - start).Unit(), (end - tip).Unit());
            canvas.Draw(new Stroke([tip, end], 0.5, Dashed: true));
            if (start.Length > 0.5)
            {
                canvas.Draw(new Stroke([default, start], Canvas.Thin, Grey: 0.45));
                labels.Add(("moved as " + leg.OtherJoint, start, (start - centre).Unit()));
            }

            if ((tip - start).Length > 1)
            {
                canvas.Arrow(start, tip, 1.2);
                labels.Add((leg.Caption, (start + tip) / 2, along.Normal().Dot(end - tip) > 0 ? -along.Normal() : along.Normal()));
            }

            if (Math.Min((tip - start).Length, (end - tip).Length) > 12)
            {
                canvas.Draw(new Stroke([tip - 5 * along, tip - 5 * along + 5 * across, tip + 5 * across], Canvas.Thin), solid: false);
            }
        }

        canvas.Arrow(default, end, 0.6, hollow: true);
        canvas.Disc(default, 1.5, 0);
        labels.ForEach(label => canvas.Label(canvas.Text(label.Text), (label.At, label.Outward), (label.At, -label.Outward)));
        return new Figure(
            canvas.Finish(),
            $"Displacement diagram for {diagram.Joint.Plain}: {string.Join(" and ", diagram.Legs.Select(leg => leg.Caption.Plain))} are laid off along their members, and perpendiculars from their tips meet at its new place."
        );
    }

    private static Caption Prime => new(Run.Math("{}'"));
}
