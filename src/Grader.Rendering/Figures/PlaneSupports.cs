using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a plane structure's pins, rollers, walls and gaps, each turned away from what it holds.</summary>
internal sealed class PlaneSupports(PlaneScene scene)
{
    private const double Height = 13;
    private const double GroundHalf = 14;

    private static readonly Vec[] Sides = [Vec.UnitY, -Vec.UnitY, -Vec.UnitX, Vec.UnitX];

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    /// <summary>The joints where a member runs square into a wall, which needs no pin.</summary>
    public HashSet<int> BuiltIn { get; } = [];

    public void Draw()
    {
        // A joint that is only moved stands on nothing.
        var held = sketch
            .Supports.GroupBy(s => s.Joint)
            .Where(g => g.Count(s => s.Movement is not null) < 2)
            .Select(g => (Joint: g.Key, Supports: g.ToList()))
            .ToList();
        var grounds = held.ToDictionary(h => h.Joint, h => Ground(h.Joint, h.Supports));
        bool IsSquare(int joint) =>
            sketch.Supports.Count(s => s.Joint == joint && s.Movement is null) == 2
            && scene.LoneMember(joint) is not null
            && scene.Crowding(joint, -grounds[joint]) > 0.9999;
        foreach (var (joint, supports) in held)
        {
            var (at, down) = (scene[joint], grounds[joint]);
            if (IsSquare(joint) && held.TrueForAll(other => scene.IsOnBody(other.Joint) || IsSquare(other.Joint)))
            {
                BuiltIn.Add(joint);
                canvas.Wall(at - GroundHalf * down.Normal(), at + GroundHalf * down.Normal(), down);
                scene.Use(joint, down.Normal());
                scene.Use(joint, -down.Normal());
            }
            else
            {
                DrawBearing(joint, down, supports);
            }

            scene.Use(joint, down);
        }

        sketch.Gaps.ToList().ForEach(DrawGap);
    }

    private Vec Ground(int joint, List<SketchSupport> supports)
    {
        Vec[] ways = supports is [var roller]
            ? [.. new[] { -1, 1 }.Select(sign => sign * PlaneScene.OnPage(roller.Direction)).OrderBy(way => -way.Y)]
            : Sides;
        if (supports[0].Ground is { } hint)
        {
            return ways.MaxBy(PlaneScene.OnPage(hint).Dot);
        }

        // Supports in a row, with the structure all on one side, share a wall.
        bool Shared(Vec way) =>
            scene.Joints.All(other => (scene[other] - scene[joint]).Dot(way) < 0.5)
            && sketch.Supports.Any(s => s.Joint != joint && Math.Abs((scene[s.Joint] - scene[joint]).Dot(way)) < 0.5);
        double Cost(Vec way) =>
            Shared(way) && scene.Joints.Any(other => (scene[other] - scene[joint]).Dot(way) < -0.5) ? -2
            : supports.Count == 1 && way.Y > 0.3 && scene.Crowding(joint, way) < 0.8 ? -1
            : scene.LoneMember(joint) is not null ? Math.Round(scene.Crowding(joint, way), 1)
            : Math.Max(0.3, Math.Round(scene.Crowding(joint, way), 1));
        return ways.MinBy(Cost);
    }

    private void DrawBearing(int joint, Vec down, List<SketchSupport> supports)
    {
        var (at, across) = (scene[joint], down.Normal());
        var foot = at + (Height + (scene.IsOnBody(joint) ? 2 : 0)) * down;
        canvas.Draw(
            new Stroke(
                [at - 1.5 * down + 2 * across, foot + 8 * across, foot - 8 * across, at - 1.5 * down - 2 * across],
                Canvas.Outline,
                0.95
            )
        );
        scene.Use(joint, down + 0.6 * across);
        scene.Use(joint, down - 0.6 * across);
        if (supports.Count == 1)
        {
            canvas.Disc(foot + 2.5 * down + 4.5 * across, 2.3, 1);
            canvas.Disc(foot + 2.5 * down - 4.5 * across, 2.3, 1);
            foot += 5 * down;
        }

        DrawGround(foot, down, supports[0].Incline);
    }

    // A slope's angle is shown at its lower end, where the surface is carried on.
    private void DrawGround(Vec middle, Vec behind, Incline? incline)
    {
        var along = behind.Normal().Y > 0 ? behind.Normal() : -behind.Normal();
        canvas.Wall(middle - GroundHalf * along, middle + GroundHalf * along, behind);
        if (incline is not null)
        {
            var end = middle + (GroundHalf + 36) * along;
            canvas.Line(middle + GroundHalf * along, end);
            scene.Mark(incline, end, -36 * along, hasArm: false, clearance: 0);
        }
    }

    private void DrawGap(SketchGap gap)
    {
        var toward = PlaneScene.OnPage(gap.Toward);
        var near = scene[gap.Joint] + scene.Radius(gap.Joint) * toward;
        var far = gap.Against is { } other ? scene[other] - scene.Radius(other) * toward : near + PlaneScene.GapWidth * toward;
        if (gap.Against is { } partner)
        {
            scene.Use(partner, -toward);
        }
        else
        {
            DrawGround(far, toward, gap.Incline);
        }

        scene.Use(gap.Joint, toward);
        var aside = toward.Normal().Dot(near - scene.Centre) < 0 ? -toward.Normal() : toward.Normal();
        aside = gap.Incline is not null && aside.Y > 0 ? -aside : aside;
        var reach = gap.Against is null ? GroundHalf + 9 : 18;
        canvas.Line(near + 5 * aside, near + (reach + 3) * aside);
        canvas.Line(far + 5 * aside, far + (reach + 3) * aside);
        canvas.Dimension(near + reach * aside, far + reach * aside);
        scene.Labels.Add(
            (0, () =>
                canvas.Label(
                    canvas.Text(gap.Caption),
                    ((near + far) / 2 + (reach + 3) * aside, aside),
                    (far + reach * aside + 6 * toward, aside),
                    (far + (reach + 8) * aside + 10 * toward, toward),
                    (near + reach * aside - 10 * toward, -toward)
                )
            )
        );
    }
}
