using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>
/// Chooses what is written beside each member of a plane structure, and places it.
/// A note that all the bars share, or all the wires, is written once in the legend instead.
/// </summary>
internal sealed class MemberNotes(PlaneScene scene, PlaneDimensions dimensions)
{
    /// <summary>Text is written along a member only if the text is shorter than this fraction of the member's length.</summary>
    private const double LargestShareOfMember = 0.85;

    private const double GapFromMember = 3;

    /// <summary>
    /// Where a note may go, best first. Fraction is how far along the member; Side is 1 for the preferred side and −1 for the other.
    /// </summary>
    private static readonly (double Fraction, int Side)[] Positions = [(0.5, 1), (0.5, -1), (0.62, 1), (0.38, 1), (0.62, -1), (0.38, -1)];

    private readonly Canvas canvas = scene.Canvas;
    private readonly ILookup<Look, Caption> commonNotes = FindCommonNotes(scene.Sketch);

    /// <summary>
    /// The captions beside a member: its length, unless a dimension line shows it, and its notes that are not in the legend.
    /// </summary>
    public List<Caption> For(SketchMember member)
    {
        var ownNotes = member.Notes.Where(note => !Includes(commonNotes[member.Look], note));
        return [.. dimensions.LengthsBeside(member), .. ownNotes];
    }

    public IEnumerable<Caption> ForLegend()
    {
        foreach (var notes in commonNotes)
        {
            var kind = notes.Key.ToString().ToLowerInvariant();
            foreach (var (index, note) in notes.Index())
            {
                yield return index == 0 ? $"each {kind}: " + note : note;
            }
        }
    }

    /// <summary>Queues captions to be written beside a straight member once every shape is drawn.</summary>
    /// <param name="toEdge">From the member's centre line to its edge, on the side that is preferred.</param>
    /// <param name="mayMove">Whether they may also go on the other side, or away from the middle.</param>
    public void AddBeside(List<Caption> captions, Vec from, Vec to, Vec toEdge, bool mayMove)
    {
        if (captions.Count == 0)
        {
            return;
        }

        var outward = toEdge.Unit();
        var anchors = new List<Anchor>();
        foreach (var (fraction, side) in mayMove ? Positions : Positions.Take(1))
        {
            anchors.Add(new Anchor(from + fraction * (to - from) + side * toEdge, side * outward));
        }

        var slants = Math.Min(Math.Abs(outward.X), Math.Abs(outward.Y)) > 0.1;
        scene.DeferLabel(LabelRank.Member, () => Place(canvas.Typeset(captions), anchors, (to - from).Length, slants));
    }

    private static bool Includes(IEnumerable<Caption> notes, Caption note) => notes.Any(other => other.Plain == note.Plain);

    private static ILookup<Look, Caption> FindCommonNotes(Sketch sketch)
    {
        var common = new List<(Look Look, Caption Note)>();
        foreach (var alike in sketch.Members.GroupBy(member => member.Look).Where(alike => alike.Count() > 1))
        {
            foreach (var note in alike.First().Notes)
            {
                if (alike.All(member => Includes(member.Notes, note)))
                {
                    common.Add((alike.Key, note));
                }
            }
        }

        return common.ToLookup(entry => entry.Look, entry => entry.Note);
    }

    private static Vec CentreBeside(Anchor anchor, Box label) =>
        anchor.At + (GapFromMember + LabelPlacement.HalfExtent(label, anchor.Outward)) * anchor.Outward;

    // Horizontal text beside a slanting member would seem to belong to a neighbour, so the text is written along the member if it fits.
    // Text is also written along a horizontal or vertical member if there is no room for it beside that member.
    private void Place(Box label, List<Anchor> anchors, double memberLength, bool slants)
    {
        if (!slants && canvas.TryPlaceLabelAt(label, anchors.Select(anchor => CentreBeside(anchor, label))))
        {
            return;
        }

        if (label.Width < LargestShareOfMember * memberLength)
        {
            foreach (var anchor in anchors)
            {
                if (canvas.TryPlaceLabelAlong(label, anchor))
                {
                    return;
                }
            }
        }

        canvas.PlaceLabel(label, [.. anchors]);
    }
}
