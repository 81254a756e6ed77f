using Grader.Problems;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>
/// Positions members across the axis. Members that overlap along the axis are drawn one inside the other if one is a tube that can hold the
/// other. Otherwise they are drawn side by side, in lanes.
/// </summary>
internal static class BarLanes
{
    private const double LaneGap = 22;

    /// <summary>Widens each tube for its cores, and sets each member's centre line.</summary>
    public static void Arrange(List<PlacedBar> bars, Func<IEnumerable<Caption>, LabelRoom> roomFor)
    {
        WidenTubes(bars);
        foreach (var group in OverlappingGroups(bars))
        {
            var inSketchOrder = bars.Where(group.Contains);
            SetCentres(ShareOutLanes(inSketchOrder), roomFor);
        }
    }

    // The thinnest tube goes first, as it may itself be the core of another.
    private static void WidenTubes(List<PlacedBar> bars)
    {
        foreach (var tube in bars.Where(bar => bar.IsHollow).OrderBy(bar => bar.GreatestHalf))
        {
            foreach (var core in bars.Where(bar => bar != tube && bar.Overlaps(tube) && tube.CanHold(bar)))
            {
                tube.WidenFor(core);
            }
        }
    }

    /// <summary>The members in groups along the axis, so that none overlaps a member of another group.</summary>
    private static List<List<PlacedBar>> OverlappingGroups(List<PlacedBar> bars)
    {
        var groups = new List<List<PlacedBar>>();
        foreach (var bar in bars.OrderBy(bar => bar.LowU))
        {
            if (groups.Count == 0 || !groups[^1].Exists(bar.Overlaps))
            {
                groups.Add([]);
            }

            groups[^1].Add(bar);
        }

        return groups;
    }

    /// <summary>Each member takes the first lane that it fits in, but prefers one where it shares a joint.</summary>
    private static List<List<PlacedBar>> ShareOutLanes(IEnumerable<PlacedBar> bars)
    {
        var lanes = new List<List<PlacedBar>>();
        foreach (var bar in bars)
        {
            var fitting = lanes.FindAll(lane => FitsIn(lane, bar));
            var chosen = fitting.Find(lane => SharesJoint(lane, bar)) ?? fitting.FirstOrDefault();
            if (chosen is null)
            {
                lanes.Add([bar]);
            }
            else
            {
                chosen.Add(bar);
            }
        }

        return lanes;
    }

    private static bool FitsIn(List<PlacedBar> lane, PlacedBar bar) =>
        lane.TrueForAll(other => !other.Overlaps(bar) || other.CanHold(bar) || bar.CanHold(other));

    private static bool SharesJoint(List<PlacedBar> lane, PlacedBar bar) => lane.Exists(other => other.Member.Joints.Any(bar.Meets));

    /// <summary>Sets the lanes side by side, and then centres them together on the axis.</summary>
    private static void SetCentres(List<List<PlacedBar>> lanes, Func<IEnumerable<Caption>, LabelRoom> roomFor)
    {
        var totalWidth = 0.0;
        foreach (var (index, lane) in lanes.Index())
        {
            var half = lane.Max(bar => bar.GreatestHalf);
            foreach (var bar in lane)
            {
                bar.Centre = totalWidth + half;
            }

            // The first and last lanes have their notes on the outside. Each lane between them needs room for its notes in the next gap.
            var roomForNotes = index == 0 ? 0 : RoomForNotes(lane, roomFor);
            var gapAfter = index == lanes.Count - 1 ? 0 : LaneGap + roomForNotes;
            totalWidth += 2 * half + gapAfter;
        }

        foreach (var bar in lanes.SelectMany(lane => lane))
        {
            bar.Centre -= totalWidth / 2;
        }
    }

    private static double RoomForNotes(List<PlacedBar> lane, Func<IEnumerable<Caption>, LabelRoom> roomFor)
    {
        var notes = lane.Select(bar => bar.Member.Notes).Where(captions => captions.Count > 0);
        return notes.Select(captions => roomFor(captions).Across).DefaultIfEmpty(0).Max();
    }
}
