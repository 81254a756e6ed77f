using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A problem's figure, and the same in words for someone who cannot see it.</summary>
internal sealed record Figure(Box Picture, string Description)
{
    /// <summary>A picture in a worked solution.</summary>
    public static Figure Of(StepItem item, Typesetter typesetter, double width)
    {
        if (item is not FreeBody { Sketch: var sketch })
        {
            return item is Drawing drawing
                ? Of(drawing.Sketch, typesetter, width)
                : WilliotFigure.Of((DisplacementDiagram)item, typesetter);
        }

        var canvas = new Canvas(typesetter);
        new PlaneFigure(new PlaneScene(sketch, canvas, room: 0.75)).Draw(axes: false);
        return new Figure(canvas.Finish(), $"Free-body diagram. {new Narration(sketch)}");
    }

    /// <param name="width">The room that there is. Cross-sections go below the structure if they do not fit beside it.</param>
    public static Figure Of(Sketch sketch, Typesetter typesetter, double width)
    {
        var canvas = new Canvas(typesetter);
        if (sketch.IsBar)
        {
            new BarFigure(new BarScene(sketch, canvas, sketch.IsUpright)).Draw();
        }
        else
        {
            new PlaneFigure(
                new PlaneScene(
                    sketch,
                    canvas,
                    room: sketch.AlongX.Count + sketch.AlongY.Count == 0 && sketch.Members.All(m => m.Notes.Count == 0) ? 0.75 : 1
                )
            ).Draw(axes: true);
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

        return new Figure(canvas.Finish(), new Narration(sketch).ToString());
    }
}
