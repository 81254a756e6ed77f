using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>A figure being drawn. It records which areas are occupied, so that each label can be put where it overlaps nothing.</summary>
internal sealed class Canvas(Typesetter typesetter)
{
    public const double ThinWidth = 0.4;
    public const double OutlineWidth = 0.8;
    public const double LabelSize = 8.5;

    private const double LabelLineGap = 1.5;
    private const double JointNameSize = LabelSize + 1;
    private const double DeepestJointName = 2;
    private const int DiscSides = 20;
    private const int AreasPerEffortStep = 8;

    private readonly List<Ink> inks = [];

    /// <summary>The areas that labels must keep out of, as something is drawn there.</summary>
    private readonly List<Area> taken = [];

    private readonly List<Area> labels = [];

    /// <summary>Areas that labels must keep out of, although nothing is drawn there yet.</summary>
    public List<Area> Reserved { get; } = [];

    /// <summary>The rectangle around all that is drawn so far.</summary>
    public Area Bounds { get; private set; }

    /// <summary>Makes a label of one line for each caption. It is not yet on the canvas.</summary>
    public Box Typeset(params IEnumerable<Caption> lines)
    {
        var boxes = lines.Select(line => typesetter.Line(line.Runs, LabelSize)).ToList();
        return Box.Stack(boxes, LabelLineGap);
    }

    /// <summary>Makes the label of a joint, which is larger than others and has little room under it.</summary>
    public Box TypesetJointName(Caption name)
    {
        var box = typesetter.Line(name.Runs, JointNameSize);
        return box with { Descent = Math.Min(box.Descent, DeepestJointName) };
    }

    /// <param name="blocksLabels">Whether labels must keep off it.</param>
    public void Draw(Stroke stroke, bool blocksLabels = true)
    {
        inks.Add(stroke);
        var area = Area.Around(stroke.Points).Grown(stroke.Width / 2);
        Bounds = inks.Count == 1 ? area : Bounds.Union(area);
        if (blocksLabels)
        {
            taken.AddRange(Footprint.OfStroke(stroke, area));
        }
    }

    public void DrawLine(Vec from, Vec to, double width = ThinWidth) => Draw(new Stroke([from, to], width));

    public void DrawDisc(Vec centre, double radius, double fill)
    {
        var rim = Enumerable.Range(0, DiscSides).Select(i => centre + radius * Vec.AtAngle(i * Math.Tau / DiscSides));
        Draw(new Stroke([.. rim], Width: 0.6, fill));
    }

    /// <summary>Puts something finished, such as text or a smaller figure, with its top left corner at a point.</summary>
    public void Put(Box box, Vec corner)
    {
        var area = new Area(corner.X, corner.Y, corner.X + box.Width, corner.Y + box.Height);
        inks.Add(box.WithTopLeft(corner.X, corner.Y));
        Bounds = Bounds.Union(area);
        labels.Add(area);
        taken.Add(area);
    }

    /// <summary>Puts a label in the given area, and keeps later labels a little way from it.</summary>
    public void PutLabel(Box label, Area place)
    {
        inks.Add(label.WithTopLeft(place.Left, place.Top));
        Bounds = Bounds.Union(place);
        labels.Add(place);
        taken.Add(place.Grown(1));
    }

    /// <param name="footprint">Small areas that together cover the label.</param>
    public void PutSlantingLabel(Turned label, Area bounds, List<Area> footprint)
    {
        inks.Add(label);
        Bounds = Bounds.Union(bounds);
        labels.AddRange(footprint);
        taken.AddRange(footprint.Select(piece => piece.Grown(1.5)));
    }

    /// <summary>Keeps labels off an area.</summary>
    public void Take(Area area) => taken.Add(area);

    /// <summary>Whether a label may go in an area: none of it is taken or reserved.</summary>
    public bool IsClear(Area area)
    {
        Effort.Spend(1 + taken.Count / AreasPerEffortStep);
        return !taken.Exists(area.Overlaps) && !Reserved.Exists(area.Overlaps);
    }

    /// <summary>Whether nothing is drawn within some distance of a point.</summary>
    public bool IsBlank(Vec point, double distance) => !taken.Exists(Area.Around(point).Grown(distance).Overlaps);

    public bool CrossesLabel(Vec from, Vec to) => Footprint.OfLine(from, to, halfWidth: 0.5).Any(piece => labels.Exists(piece.Overlaps));

    /// <summary>The extent of all that is drawn within an area, or partly so; null if nothing is.</summary>
    public Area? ExtentWithin(Area within)
    {
        Area? extent = null;
        foreach (var area in taken.Where(within.Overlaps))
        {
            extent = extent?.Union(area) ?? area;
        }

        return extent;
    }

    /// <summary>Everything drawn, as one box with its baseline along its top edge.</summary>
    public Box Finish()
    {
        var movedToOrigin = new Placed(new Vec(-Bounds.Left, -Bounds.Top), inks);
        return new Box(Bounds.Width, Ascent: 0, Descent: Bounds.Height, [movedToOrigin]);
    }
}
