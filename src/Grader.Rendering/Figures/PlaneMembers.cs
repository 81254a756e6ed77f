using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a plane structure's rigid bodies, bars, springs, cables and pins.</summary>
internal sealed class PlaneMembers(PlaneScene scene)
{
    private const double BodyGrey = 0.66;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    /// <summary>Joints in a line make a beam, and any others a plate around them.</summary>
    public void DrawBodies()
    {
        foreach (var body in sketch.Bodies)
        {
            var points = body.Joints.Select(joint => scene[joint]).ToList();
            var along = (points.MaxBy(point => (point - points[0]).Length) - points[0]).Unit();
            var straight = points.TrueForAll(point => Math.Abs((point - points[0]).Cross(along)) < 0.5);
            var margin = straight
                ? new Area(-1, -1, 1, 1).Corners.Select(corner => corner.X * along + corner.Y * along.Normal())
                : Enumerable.Range(0, 24).Select(i => 1.2 * Vec.AtAngle(i * Math.PI / 12));
            canvas.Draw(
                new Stroke(
                    Hull([.. points.SelectMany(point => margin.Select(way => point + PlaneScene.BeamHalf * way))]),
                    Canvas.Outline,
                    BodyGrey
                )
            );
        }
    }

    /// <param name="builtIn">The joints where a member runs straight into a wall, with no pin.</param>
    public void Draw(IReadOnlySet<int> builtIn, Func<SketchMember, List<Caption>> notes)
    {
        bool Pinned(int joint) => !builtIn.Contains(joint) && !scene.IsFace(joint);
        foreach (var together in sketch.Members.Where(m => m.Joints.Count == 2).GroupBy(m => (m.Joints.Min(), m.Joints.Max())))
        {
            DrawTogether([.. together.OrderByDescending(member => member.Inner.Min())], Pinned, notes);
        }

        foreach (var cable in sketch.Members.Where(member => member.Joints.Count > 2))
        {
            DrawCable(cable, notes(cable));
        }

        foreach (var joint in scene.Joints.Where(Pinned))
        {
            var isPin =
                !scene.IsOnBody(joint) || sketch.Members.Any(m => m.Joints.Contains(joint)) || sketch.Supports.Any(s => s.Joint == joint);
            canvas.Disc(scene[joint], isPin ? 1.8 : 0.9, isPin ? 1 : 0);
        }
    }

    // Andrew's monotone chain.
    private static List<Vec> Hull(List<Vec> points)
    {
        static IEnumerable<Vec> Half(IEnumerable<Vec> ordered)
        {
            var chain = new List<Vec>();
            foreach (var point in ordered)
            {
                while (chain.Count > 1 && (chain[^1] - chain[^2]).Cross(point - chain[^2]) <= 1e-9)
                {
                    chain.RemoveAt(chain.Count - 1);
                }

                chain.Add(point);
            }

            return chain.SkipLast(1);
        }

        var sorted = points.OrderBy(point => point.X).ThenBy(point => point.Y).ToList();
        return [.. Half(sorted), .. Half(Enumerable.Reverse(sorted))];
    }

    private static double Half(SketchMember member, int sample) =>
        member.Look switch
        {
            Look.Spring => 6,
            Look.Wire => 0.6,
            _ => 1.2 + 2.2 * member.Outer[sample],
        };

    // Members between the same two joints are a core in its tube, or else stand side by side between cross-pieces.
    private void DrawTogether(List<SketchMember> members, Func<int, bool> pinned, Func<SketchMember, List<Caption>> notes)
    {
        var (first, last) = (members[0].Joints[0], members[0].Joints[1]);
        var across = (scene[last] - scene[first]).Unit().Normal();
        across = across.Dot((scene[first] + scene[last]) / 2 - scene.Centre) < -0.01 ? -across : across;
        var nested = members is [{ Look: Look.Bar } tube, _] && tube.Inner.Min() > 0;
        var pitch = nested ? 0 : 2 * members.Max(member => Half(member, 0)) + 4;
        foreach (var (i, member) in members.Index())
        {
            var offset = pitch * ((members.Count - 1) / 2.0 - i) * across;
            var (from, to) = (scene[member.Joints[0]] + offset, scene[member.Joints[1]] + offset);
            var extra = nested && i == 0 ? Half(members[1], 0) + 3.5 - Half(member, 0) : 0;
            DrawStraight(member, from, to, extra, members.Count == 1 ? pinned : _ => false);
            var (side, half) = (i == 0 ? across : -across, Half(member, member.Outer.Count / 2) + extra);
            List<Caption> captions =
            [
                .. notes(member),
                .. member.EndNotes.First.Select(size => size + " at " + sketch.Joints[member.Joints[0]].Name),
                .. member.EndNotes.Last.Select(size => size + " at " + sketch.Joints[member.Joints[1]].Name),
                .. member.LineLoad is { } load ? [load.Caption] : Array.Empty<Caption>(),
            ];
            if (captions.Count > 0 && nested && i == 1)
            {
                scene.Labels.Add((3, () => canvas.Pointer(canvas.Text(captions), (from + to) / 2, side)));
            }
            else
            {
                Note(captions, from, to, half * side, members.Count == 1);
            }
        }

        foreach (var joint in members.Count > 1 ? members[0].Joints : [])
        {
            var (reach, depth) = ((nested ? Half(members[1], 0) + 4.5 : pitch * members.Count / 2) * across, 2 * across.Normal());
            canvas.Draw(
                new Stroke(
                    [
                        scene[joint] + reach + depth,
                        scene[joint] + reach - depth,
                        scene[joint] - reach - depth,
                        scene[joint] - reach + depth,
                    ],
                    Canvas.Outline,
                    0.45
                )
            );
        }
    }

    // Beside a slanting member, level text would seem to belong to a neighbour, so it is written along the member if it fits.
    // So is text that has no room beside an upright one.
    private void Note(List<Caption> captions, Vec from, Vec to, Vec aside, bool eitherSide)
    {
        (double Fraction, int Side)[] places = eitherSide
            ? [(0.5, 1), (0.5, -1), (0.62, 1), (0.38, 1), (0.62, -1), (0.38, -1)]
            : [(0.5, 1)];
        var anchors = Array.ConvertAll(places, place =>
            (At: from + place.Fraction * (to - from) + place.Side * aside, Outward: place.Side * aside.Unit())
        );
        var slants = Math.Min(Math.Abs(aside.Unit().X), Math.Abs(aside.Unit().Y)) > 0.1;
        void Place()
        {
            var text = canvas.Text(captions);
            var level = anchors.Select(a =>
                a.At + (3 + (Math.Abs(a.Outward.X) * text.Width + Math.Abs(a.Outward.Y) * text.Height) / 2) * a.Outward
            );
            if (
                (slants || !canvas.TryAt(text, level))
                && !(text.Width < 0.85 * (to - from).Length && anchors.Any(anchor => canvas.TryAlong(text, anchor.At, anchor.Outward)))
            )
            {
                canvas.Label(text, anchors);
            }
        }

        scene.Labels.AddRange(captions.Count > 0 ? [(3, Place)] : []);
    }

    /// <param name="extra">How much wider a tube is drawn, to hold its core.</param>
    private void DrawStraight(SketchMember member, Vec from, Vec to, double extra, Func<int, bool> rounded)
    {
        var (along, last) = ((to - from).Unit(), member.Outer.Count - 1);
        IEnumerable<Vec> Edge(int side, double less) =>
            Enumerable
                .Range(0, last + 1)
                .Where(i => i == 0 || i == last || member.Outer[i] != member.Outer[i - 1])
                .Select(i => from + (double)i / last * (to - from) + side * (Half(member, i) + extra - less) * along.Normal());
        IEnumerable<Vec> Cap(int end, Vec centre, Vec outward) =>
            Enumerable
                .Range(1, rounded(member.Joints[end]) ? 7 : 0)
                .Select(i =>
                    centre + Half(member, end * last) * (Math.Cos(i * Math.PI / 8) * outward.Normal() + Math.Sin(i * Math.PI / 8) * outward)
                );
        switch (member.Look)
        {
            case Look.Spring:
                canvas.Spring(from, to);
                break;
            case Look.Wire:
                canvas.Line(from, to, 1.2);
                break;
            default:
                canvas.Draw(
                    new Stroke(
                        [.. Edge(1, 0), .. Cap(1, to, along), .. Edge(-1, 0).Reverse(), .. Cap(0, from, -along)],
                        0.7,
                        Conventions.Shade(member.Material)
                    )
                );
                if (member.Inner.Min() > 0)
                {
                    canvas.Draw(
                        new Stroke([.. Edge(1, extra > 0 ? 2 : 1.3), .. Edge(-1, extra > 0 ? 2 : 1.3).Reverse()], Canvas.Thin, 1),
                        solid: false
                    );
                }

                break;
        }

        if (member.LineLoad is var (intensity, _))
        {
            var aside = (Half(member, last / 2) + extra + 4) * along.Normal();
            canvas.LineLoad(intensity, from + aside + 8 * along, to + aside - 8 * along);
        }
    }

    private void DrawCable(SketchMember cable, List<Caption> notes)
    {
        Vec[] centres = [.. cable.Joints.Select(joint => scene[joint])];
        var path = new List<Vec> { centres[0] };
        for (var i = 1; i < centres.Length - 1; i++)
        {
            Vec Direction(int from) =>
                PlaneScene.OnPage(sketch.Joints[cable.Joints[from + 1]].Position - sketch.Joints[cable.Joints[from]].Position);
            var (on, off, centre) = (scene.Rim(cable, i, Direction(i - 1)), scene.Rim(cable, i, Direction(i)), centres[i]);
            var (start, sweep) = (Math.Atan2(on.Y, on.X), Math.Atan2(on.Cross(off), on.Dot(off)));
            canvas.Disc(centre, PlaneScene.PulleyRadius - 0.5, 0.93);
            canvas.Disc(centre, PlaneScene.PulleyRadius - 2.5, 0.8);
            path.AddRange(
                Enumerable.Range(0, 11).Select(step => centre + PlaneScene.PulleyRadius * Vec.AtAngle(start + sweep * step / 10))
            );
        }

        path.Add(centres[^1]);
        canvas.Draw(new Stroke(path, 1.2));
        var (from, to) = path.Zip(path.Skip(1)).MaxBy(piece => (piece.Second - piece.First).Length);
        var across = (to - from).Unit().Normal();
        Note(notes, from, to, across.Dot((from + to) / 2 - scene.Centre) < 0 ? -across : across, eitherSide: true);
    }
}
