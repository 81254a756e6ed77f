using Grader.Expressions;
using Grader.Expressions.Units;

namespace Grader.Problems.Text;

/// <summary>Chooses the units for a problem's computed values: SI or US customary, to match the units that the problem uses.</summary>
internal static class UsualUnits
{
    /// <summary>Whether the units are US customary. The test is whether the unit of volume that suits them is in³.</summary>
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
