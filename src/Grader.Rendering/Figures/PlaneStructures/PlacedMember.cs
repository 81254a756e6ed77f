using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>A straight member of a plane structure, in its place on the page.</summary>
/// <param name="From">The end at its first joint.</param>
/// <param name="To">The end at its last joint.</param>
/// <param name="Widening">How much wider a tube is drawn on each side, to hold its core.</param>
internal sealed record PlacedMember(SketchMember Member, Vec From, Vec To, double Widening)
{
    private const double WireHalfWidth = 0.6;

    /// <summary>The number of straight segments in the half circle of a rounded end.</summary>
    private const int CapSegments = 8;

    public Vec Along => (To - From).Unit();

    public int LastSample => Member.Outer.Count - 1;

    /// <summary>
    /// Half the member's drawn thickness, before any widening. <paramref name="sample"/> is an index into its Outer sizes.
    /// </summary>
    public static double HalfWidthOf(SketchMember member, int sample) =>
        member.Look switch
        {
            Look.Spring => DraftingSymbols.SpringHalfWidth,
            Look.Wire => WireHalfWidth,
            _ => 1.2 + 2.2 * member.Outer[sample],
        };

    public double HalfWidthAt(int sample) => HalfWidthOf(Member, sample) + Widening;

    /// <summary>The corners of a bar's outline. An end that is not rounded is square.</summary>
    public List<Vec> Outline(bool roundFirstEnd, bool roundLastEnd)
    {
        var firstCap = roundFirstEnd ? Cap(From, -Along, HalfWidthOf(Member, 0)) : [];
        var lastCap = roundLastEnd ? Cap(To, Along, HalfWidthOf(Member, LastSample)) : [];
        return [.. Edge(side: 1, inset: 0), .. lastCap, .. Edge(side: -1, inset: 0).Reverse(), .. firstCap];
    }

    /// <summary>The corners of a tube's bore.</summary>
    public List<Vec> Bore()
    {
        var wall = Widening > 0 ? 2 : 1.3;
        return [.. Edge(side: 1, inset: wall), .. Edge(side: -1, inset: wall).Reverse()];
    }

    private static IEnumerable<Vec> Cap(Vec centre, Vec outward, double radius)
    {
        for (var i = 1; i < CapSegments; i++)
        {
            var angle = i * Math.PI / CapSegments;
            yield return centre + radius * (Math.Cos(angle) * outward.Normal() + Math.Sin(angle) * outward);
        }
    }

    /// <summary>The points along one side, −1 or 1: at the ends, and wherever the thickness changes.</summary>
    private IEnumerable<Vec> Edge(int side, double inset)
    {
        for (var i = 0; i <= LastSample; i++)
        {
            if (i == 0 || i == LastSample || Member.Outer[i] != Member.Outer[i - 1])
            {
                var onCentreLine = From + (double)i / LastSample * (To - From);
                yield return onCentreLine + side * (HalfWidthAt(i) - inset) * Along.Normal();
            }
        }
    }
}
