using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>A bar's figure while it is being drawn: which way its axis runs, and what already stands at each joint.</summary>
internal sealed class BarScene(Sketch sketch, Canvas canvas, bool upright)
{
    public const double PlateHalf = 2.5;

    public Sketch Sketch => sketch;

    public Canvas Canvas => canvas;

    public bool Upright => upright;

    public BarLayout Layout { get; } =
        new(sketch, upright, captions => canvas.Text(captions) is var box && upright ? (box.Height, box.Width) : (box.Width, box.Height));

    /// <summary>Labels wait until every shape is drawn.</summary>
    public List<Action> Labels { get; } = [];

    /// <summary>The sides of joints, −1 or 1, where a wall, a gap or an arrow already is.</summary>
    public HashSet<(int Joint, int Side)> Occupied { get; } = [];

    /// <summary>How far each joint's plate, wall or lug reaches across the axis.</summary>
    public Dictionary<int, Band> Drawn { get; } = [];

    /// <summary>Which way a joint's letter must step aside.</summary>
    public Dictionary<int, int> LetterSides { get; } = [];

    public Vec Along => At(1, 0);

    /// <summary>Toward the dimensions: down the page, or to the right.</summary>
    public Vec Across => At(0, 1);

    public Vec At(double u, double v) => upright ? new Vec(v, -u) : new Vec(u, v);

    public int Side(Vec direction) => Math.Sign(upright ? direction.Y : direction.X);

    /// <summary>Where a joint's side is along the axis, allowing for its plate.</summary>
    public double Face(int joint, int side) => Layout.U[joint] + (Drawn[joint] == Layout.Reach(joint) ? 0 : side * PlateHalf);
}
