using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws a plane structure's bars, springs, cables and pins.</summary>
/// <param name="builtInJoints">The joints where a member runs straight into a wall, with no pin.</param>
internal sealed class PlaneMembers(PlaneScene scene, MemberNotes notes, IReadOnlySet<int> builtInJoints)
{
    private const double WireWidth = 1.2;
    private const double GapBetweenMembers = 4;
    private const double CrossPieceHalfThickness = 2;

    // How far a tube, and the cross-piece at its end, reach past the side of its core.
    private const double TubePastCore = 3.5;
    private const double CrossPiecePastCore = 4.5;

    // A line load's arrows stand beside their member, and stop short of its ends.
    private const double LineLoadOffset = 4;
    private const double LineLoadInset = 8;

    private const int SegmentsAroundPulley = 10;

    private readonly Sketch sketch = scene.Sketch;
    private readonly Canvas canvas = scene.Canvas;

    public void Draw()
    {
        var straightMembers = sketch.Members.Where(member => member.Joints.Count == 2);
        foreach (var betweenSameJoints in straightMembers.GroupBy(member => (member.Joints.Min(), member.Joints.Max())))
        {
            var widestBoreFirst = betweenSameJoints.OrderByDescending(member => member.Inner.Min()).ToList();
            DrawMembersBetweenSameJoints(widestBoreFirst);
        }

        foreach (var cable in sketch.Members.Where(member => member.IsCable()))
        {
            DrawCable(cable);
        }

        foreach (var joint in scene.Joints.Where(IsPinned))
        {
            DrawPin(joint);
        }
    }

    private bool IsPinned(int joint) => !builtInJoints.Contains(joint) && !scene.IsFlatEnd(joint);

    private void DrawPin(int joint)
    {
        var hasMember = sketch.Members.Any(member => member.Joints.Contains(joint));
        var isOnlyPointOnBody = scene.IsOnBody(joint) && !hasMember && !sketch.HasSupportAt(joint);
        if (isOnlyPointOnBody)
        {
            canvas.DrawDisc(scene.PlaceOf(joint), radius: 0.9, Greys.Black);
        }
        else
        {
            canvas.DrawDisc(scene.PlaceOf(joint), radius: 1.8, Greys.White);
        }
    }

    // Members that join the same two joints are drawn as a core inside a tube, or else side by side between two cross-pieces.
    private void DrawMembersBetweenSameJoints(List<SketchMember> members)
    {
        var outward = OutwardNormal(members[0]);
        var isTubeAndCore = members.Count == 2 && members[0].Look == Look.Bar && members[0].IsTube();
        if (isTubeAndCore)
        {
            DrawTubeAndCore(members[0], members[1], outward);
        }
        else
        {
            DrawSideBySide(members, outward);
        }
    }

    /// <summary>The unit vector perpendicular to a member, on the side that faces away from the figure's centre.</summary>
    private Vec OutwardNormal(SketchMember member)
    {
        var from = scene.PlaceOf(member.Joints[0]);
        var to = scene.PlaceOf(member.Joints[1]);
        var normal = (to - from).Unit().Normal();
        var pointsInward = normal.Dot((from + to) / 2 - scene.Centre) < -0.01;
        return pointsInward ? -normal : normal;
    }

    private void DrawTubeAndCore(SketchMember tube, SketchMember core, Vec outward)
    {
        var coreHalfWidth = PlacedMember.HalfWidthOf(core, sample: 0);
        var widening = coreHalfWidth + TubePastCore - PlacedMember.HalfWidthOf(tube, sample: 0);
        var placedTube = Place(tube, offset: default, widening);
        DrawStraight(placedTube, isAlone: false);
        AddNotes(placedTube, outward, isAlone: false);

        var placedCore = Place(core, offset: default, widening: 0);
        DrawStraight(placedCore, isAlone: false);
        var captions = CaptionsOf(core);
        if (captions.Count > 0)
        {
            var middle = new Anchor((placedCore.From + placedCore.To) / 2, -outward);
            scene.DeferLabel(LabelRank.Member, () => canvas.PlaceLabelWithDot(canvas.Typeset(captions), middle));
        }

        DrawCrossPieces(tube.Joints, outward, halfLength: coreHalfWidth + CrossPiecePastCore);
    }

    private void DrawSideBySide(List<SketchMember> members, Vec outward)
    {
        var isAlone = members.Count == 1;
        var pitch = 2 * members.Max(member => PlacedMember.HalfWidthOf(member, sample: 0)) + GapBetweenMembers;
        foreach (var (index, member) in members.Index())
        {
            var offset = pitch * ((members.Count - 1) / 2.0 - index) * outward;
            var placed = Place(member, offset, widening: 0);
            DrawStraight(placed, isAlone);
            AddNotes(placed, index == 0 ? outward : -outward, isAlone);
        }

        if (!isAlone)
        {
            DrawCrossPieces(members[0].Joints, outward, halfLength: pitch * members.Count / 2);
        }
    }

    private PlacedMember Place(SketchMember member, Vec offset, double widening) =>
        new(member, scene.PlaceOf(member.Joints[0]) + offset, scene.PlaceOf(member.Joints[1]) + offset, widening);

    private void DrawCrossPieces(IReadOnlyList<int> joints, Vec across, double halfLength)
    {
        var reach = halfLength * across;
        var depth = CrossPieceHalfThickness * across.Normal();
        foreach (var centre in joints.Select(scene.PlaceOf))
        {
            Vec[] corners = [centre + reach + depth, centre + reach - depth, centre - reach - depth, centre - reach + depth];
            canvas.Draw(new Stroke(corners, Canvas.OutlineWidth, Shades.Plate));
        }
    }

    /// <param name="isAlone">Whether the member is the only one between its joints.</param>
    private void DrawStraight(PlacedMember placed, bool isAlone)
    {
        switch (placed.Member.Look)
        {
            case Look.Spring:
                canvas.DrawSpring(placed.From, placed.To);
                break;
            case Look.Wire:
                canvas.DrawLine(placed.From, placed.To, WireWidth);
                break;
            default:
                DrawBar(placed, isAlone);
                break;
        }

        if (placed.Member.LineLoad is { } load)
        {
            var aside = (placed.HalfWidthAt(placed.LastSample / 2) + LineLoadOffset) * placed.Along.Normal();
            var inset = LineLoadInset * placed.Along;
            canvas.DrawLineLoad(load.Intensity, placed.From + aside + inset, placed.To + aside - inset);
        }
    }

    private void DrawBar(PlacedMember placed, bool isAlone)
    {
        var member = placed.Member;
        var roundFirstEnd = isAlone && IsPinned(member.Joints[0]);
        var roundLastEnd = isAlone && IsPinned(member.Joints[1]);
        canvas.Draw(new Stroke(placed.Outline(roundFirstEnd, roundLastEnd), Width: 0.7, Shades.OfMaterial(member.Material)));
        if (member.IsTube())
        {
            canvas.Draw(new Stroke(placed.Bore(), Canvas.ThinWidth, Greys.White), blocksLabels: false);
        }
    }

    private void AddNotes(PlacedMember placed, Vec side, bool isAlone)
    {
        var toEdge = placed.HalfWidthAt(placed.Member.Outer.Count / 2) * side;
        notes.AddBeside(CaptionsOf(placed.Member), placed.From, placed.To, toEdge, mayMove: isAlone);
    }

    /// <summary>A straight member's notes, then the sizes at the ends of its taper, and then its line load.</summary>
    private List<Caption> CaptionsOf(SketchMember member)
    {
        var captions = notes.For(member);
        captions.AddRange(member.EndNotes.First.Select(size => size + " at " + sketch.Joints[member.Joints[0]].Name));
        captions.AddRange(member.EndNotes.Last.Select(size => size + " at " + sketch.Joints[member.Joints[1]].Name));
        if (member.LineLoad is { } load)
        {
            captions.Add(load.Caption);
        }

        return captions;
    }

    private void DrawCable(SketchMember cable)
    {
        List<Vec> path = [scene.PlaceOf(cable.Joints[0])];
        for (var index = 1; index < cable.Joints.Count - 1; index++)
        {
            var pulley = scene.PlaceOf(cable.Joints[index]);
            canvas.DrawDisc(pulley, PlaneScene.PulleyRadius - 0.5, fill: 0.93);
            canvas.DrawDisc(pulley, PlaneScene.PulleyRadius - 2.5, fill: 0.8);
            path.AddRange(ArcAroundPulley(cable, index));
        }

        path.Add(scene.PlaceOf(cable.Joints[^1]));
        canvas.Draw(new Stroke(path, WireWidth));

        // The notes go beside the longest straight piece.
        var (from, to) = path.Zip(path.Skip(1)).MaxBy(piece => (piece.Second - piece.First).Length);
        var outward = scene.AwayFromCentre((to - from).Unit().Normal(), (from + to) / 2);
        notes.AddBeside(notes.For(cable), from, to, outward, mayMove: true);
    }

    /// <param name="index">The pulley's index among the cable's joints.</param>
    private IEnumerable<Vec> ArcAroundPulley(SketchMember cable, int index)
    {
        var before = sketch.Joints[cable.Joints[index - 1]].Position;
        var pulley = sketch.Joints[cable.Joints[index]].Position;
        var after = sketch.Joints[cable.Joints[index + 1]].Position;
        var arriving = scene.RimOffset(cable, index, (pulley - before).OnPage());
        var leaving = scene.RimOffset(cable, index, (after - pulley).OnPage());
        var startAngle = Math.Atan2(arriving.Y, arriving.X);
        var sweep = Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving));
        var centre = scene.PlaceOf(cable.Joints[index]);
        for (var step = 0; step <= SegmentsAroundPulley; step++)
        {
            yield return centre + PlaneScene.PulleyRadius * Vec.AtAngle(startAngle + sweep * step / SegmentsAroundPulley);
        }
    }
}
