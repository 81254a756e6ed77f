using Grader.Expressions;
using Grader.Expressions.Units;

namespace Grader.Problems.Text;

/// <summary>The units in which a problem's computed values are written, SI or US customary as its own units are.</summary>
internal static class UsualUnits
{
    /// <summary>Whether they are US customary units, going by the unit of volume that suits them.</summary>
    public static bool AreCustomary(IReadOnlyList<Unit> units)
    {
        var volume = new ValueKind(Dimension.Area * Dimension.Length);
        return UnitTable.Suiting(volume, units).Text == "in^3";
    }

    /// <summary>The first unit of stress that a part asks for, or else ksi or MPa.</summary>
    /// <param name="asked">The parts' units.</param>
    public static Unit ForStress(IReadOnlyList<Unit> asked, IEnumerable<Unit> given)
    {
        var askedStress = asked.FirstOrDefault(unit => unit.Dimension == Dimension.Stress);
        if (askedStress is not null)
        {
            return askedStress;
        }

        var symbol = AreCustomary([.. asked, .. given]) ? "ksi" : "MPa";
        return UnitTable.Symbols[symbol];
    }
}
