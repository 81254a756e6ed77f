using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>
/// A bar's figure while it is being drawn: which way its axis runs, and what already stands at each joint.
/// A side is −1 or 1: backward or forward along the axis, or across it.
/// </summary>
internal sealed class BarScene
{
    public const double PlateHalfThickness = 2.5;

    public BarScene(Sketch sketch, Canvas canvas)
    {
        Sketch = sketch;
        Canvas = canvas;
        IsUpright = sketch.IsUpright;
        Layout = new BarLayout(sketch, RoomFor);
    }

    public Sketch Sketch { get; }

    public Canvas Canvas { get; }

    public bool IsUpright { get; }

    public BarLayout Layout { get; }

    public IEnumerable<int> Joints => Enumerable.Range(0, Sketch.Joints.Count);

    /// <summary>Actions that place the labels of loads and movements. They run once every shape is drawn.</summary>
    public List<Action> LoadLabels { get; } = [];

    /// <summary>Actions that place the labels of gaps and members. They run after <see cref="LoadLabels"/>.</summary>
    public List<Action> StructureLabels { get; } = [];

    /// <summary>The sides of joints where a wall, a gap or an arrow already is.</summary>
    public HashSet<(int Joint, int Side)> OccupiedSides { get; } = [];

    /// <summary>How far each joint's plate, wall or lug reaches across the axis.</summary>
    public Dictionary<int, Band> DrawnBands { get; } = [];

    /// <summary>The side toward which a joint's name must step aside, along the axis.</summary>
    public Dictionary<int, int> NameSides { get; } = [];

    public Vec Along => At(1, 0);

    /// <summary>Toward the dimensions: down the page, or to the right.</summary>
    public Vec Across => At(0, 1);

    /// <summary>The point on the page that is u along the axis and v across it.</summary>
    public Vec At(double u, double v) => IsUpright ? new Vec(v, -u) : new Vec(u, v);

    /// <summary>The side along the axis that a direction in the sketch points to; 0 if it is square to the axis.</summary>
    public int SideOf(Vec direction) => Math.Sign(IsUpright ? direction.Y : direction.X);

    /// <summary>
    /// The position along the axis of a joint's face on one side: the surface of its plate, or the joint itself if it has none.
    /// </summary>
    public double FaceOf(int joint, int side)
    {
        var isBare = DrawnBands[joint] == Layout.BandOf(joint);
        return isBare ? Layout.U[joint] : Layout.U[joint] + side * PlateHalfThickness;
    }

    private LabelRoom RoomFor(IEnumerable<Caption> captions)
    {
        var label = Canvas.Typeset(captions);
        return IsUpright
            ? new LabelRoom(Along: label.Height, Across: label.Width)
            : new LabelRoom(Along: label.Width, Across: label.Height);
    }
}
