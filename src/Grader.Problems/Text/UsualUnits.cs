using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The units in which a problem's computed values are written, SI or US customary as its own units are.</summary>
internal static class UsualUnits
{
    public static bool AreCustomary(IReadOnlyList<Unit> units) =>
        UnitTable.Suiting(new Kind(Dimension.Area * Dimension.Length), units).Text == "in^3";

    /// <param name="asked">The parts' units.</param>
    public static Unit ForStress(IReadOnlyList<Unit> asked, IEnumerable<Unit> given)
    {
        var askedStress = asked.FirstOrDefault(unit => unit.Dimension == Dimension.Stress);
        return askedStress ?? UnitTable.Symbols[AreCustomary([.. asked, .. given]) ? "ksi" : "MPa"];
    }
}
