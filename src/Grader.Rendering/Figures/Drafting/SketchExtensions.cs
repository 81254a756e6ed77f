using Grader.Problems;

namespace Grader.Rendering.Figures.Drafting;

/// <summary>The questions about a sketch that figures of every kind ask.</summary>
internal static class SketchExtensions
{
    /// <summary>Whether the member is a cable that runs over pulleys. There is a pulley at each joint between its ends.</summary>
    public static bool IsCable(this SketchMember member) => member.Joints.Count > 2;

    /// <summary>Whether it has a bore all along it.</summary>
    public static bool IsTube(this SketchMember member) => member.Inner.Min() > 0;

    public static bool HasSupportAt(this Sketch sketch, int joint) => sketch.Supports.Any(support => support.Joint == joint);

    public static IEnumerable<SketchLoad> LoadsAt(this Sketch sketch, int joint) => sketch.Loads.Where(load => load.Joint == joint);

    /// <summary>The gaps that are measured from a joint, and not those that close against it.</summary>
    public static IEnumerable<SketchGap> GapsFrom(this Sketch sketch, int joint) => sketch.Gaps.Where(gap => gap.Joint == joint);
}
