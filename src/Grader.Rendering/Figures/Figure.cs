using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Figures.PlaneStructures;
using Grader.Rendering.Figures.StraightBars;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures;

/// <summary>A problem's figure, and the same in words for someone who cannot see it.</summary>
internal sealed record Figure(Box Picture, string Description)
{
    /// <summary>The scale of a free-body diagram, and of a plane structure that has no dimensions or notes.</summary>
    private const double SmallZoom = 0.75;

    private const double SectionGap = 20;
    private const double SectionRowIndent = 40;
    private const double SectionRowGap = 12;

    /// <summary>Cross-sections go beside a structure only if the figure is then at most this many times the available width.</summary>
    private const double LargestOverflow = 1.12;

    /// <summary>A figure in a worked solution.</summary>
    public static Figure Of(StepItem item, Typesetter typesetter, double width) =>
        item switch
        {
            FreeBody freeBody => OfFreeBody(freeBody.Sketch, typesetter),
            Drawing drawing => Of(drawing.Sketch, typesetter, width),
            _ => OfDisplacements((DisplacementDiagram)item, typesetter),
        };

    /// <summary>The figure of a whole structure.</summary>
    /// <param name="width">The available width. Cross-sections go below the structure if they do not fit beside it.</param>
    public static Figure Of(Sketch sketch, Typesetter typesetter, double width)
    {
        var canvas = new Canvas(typesetter);
        if (sketch.IsBar)
        {
            BarFigure.Draw(sketch, canvas);
        }
        else
        {
            var hasDimensions = sketch.AlongX.Count + sketch.AlongY.Count > 0;
            var hasNotes = sketch.Members.Any(member => member.Notes.Count > 0);
            var zoom = hasDimensions || hasNotes ? 1 : SmallZoom;
            new PlaneFigure(sketch, canvas, zoom).Draw(withAxes: true);
        }

        PutSections(canvas, DrawSections(sketch, typesetter), width);
        return new Figure(canvas.Finish(), new FigureDescription(sketch).Write());
    }

    private static Figure OfFreeBody(Sketch sketch, Typesetter typesetter)
    {
        var canvas = new Canvas(typesetter);
        new PlaneFigure(sketch, canvas, SmallZoom).Draw(withAxes: false);
        return new Figure(canvas.Finish(), $"Free-body diagram. {new FigureDescription(sketch).Write()}");
    }

    private static Figure OfDisplacements(DisplacementDiagram diagram, Typesetter typesetter)
    {
        var williot = new WilliotFigure(diagram, typesetter);
        return new Figure(williot.Draw(), williot.Describe());
    }

    private static List<Box> DrawSections(Sketch sketch, Typesetter typesetter)
    {
        var sections = new List<Box>();
        foreach (var member in sketch.Members)
        {
            if (member.Section is not null)
            {
                var title = sketch.Members.Count == 1 ? new Caption("Section") : "Section " + NameOf(member, sketch);
                sections.Add(SectionInset.Draw(member.Section, title, Shades.OfMaterial(member.Material), typesetter));
            }
        }

        return sections;
    }

    private static Caption NameOf(SketchMember member, Sketch sketch) =>
        new([.. member.Joints.SelectMany(joint => sketch.Joints[joint].Name.Runs)]);

    /// <summary>Puts cross-sections in one row beside the structure, or else in as many rows as they need below it.</summary>
    private static void PutSections(Canvas canvas, List<Box> sections, double width)
    {
        var structure = canvas.Bounds;
        var fitBeside = structure.Width + sections.Sum(section => section.Width + SectionGap) <= LargestOverflow * width;
        var corner = fitBeside ? new Vec(structure.Right + SectionGap, structure.Top) : StartOfNewRow();
        foreach (var section in sections)
        {
            var fitsInRow = fitBeside || corner.X + section.Width <= structure.Left + width;
            if (!fitsInRow)
            {
                corner = StartOfNewRow();
            }

            canvas.Put(section, corner);
            corner += (section.Width + SectionGap) * Vec.UnitX;
        }

        Vec StartOfNewRow() => new(structure.Left + SectionRowIndent, canvas.Bounds.Bottom + SectionRowGap);
    }
}
