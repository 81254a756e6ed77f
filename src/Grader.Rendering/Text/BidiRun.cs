using Grader.Problems;

namespace Grader.Rendering.Text;

/// <summary>An embedding level, as in Unicode's bidirectional algorithm (UAX #9).</summary>
internal enum BidiLevel
{
    LeftToRight,
    RightToLeft,

    /// <summary>A quantity, formula or foreign phrase that runs left to right inside text that does not.</summary>
    Island,
}

/// <summary>Text in one style and at one level.</summary>
internal sealed record BidiRun(Run Run, BidiLevel Level);
