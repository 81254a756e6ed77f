using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>What makes a fair variant a worse one than another. No template is refused for it.</summary>
internal static class Preferences
{
    /// <summary>Rounded working must stay within this share of the band, as a student's route is not quite the solution's.</summary>
    private const double SafeShare = 0.7;

    public static bool AreMet(Variant variant, Instance solved)
    {
        var diagnosis = new Diagnosis(variant, solved);
        var numbers = variant.Template.Parts.Where(part => part.Kind == PartKind.Number && diagnosis.KeyOf(part).Value.Value != 0).ToList();
        return !numbers.Exists(part => RoundingMisses(diagnosis, part)) && !numbers.Exists(part => RewardsMistake(diagnosis, part));
    }

    // The worked solution again, with each of its results written down to three figures.
    private static bool RoundingMisses(Diagnosis diagnosis, Part part)
    {
        var key = diagnosis.KeyOf(part);
        var rounding = new Scope([], (fact, value) =>
            fact.Symbol is null || !double.IsFinite(value) ? value : Numerals.Round(value / fact.Unit.Factor, 3) * fact.Unit.Factor
        );
        var error = diagnosis.Book?.Answer(part).Compute(rounding) / key.Value.Unit.Factor - key.Value.Value;
        return part.Bound == Bound.None && Math.Abs(error ?? 0) > SafeShare * (key.High - key.Low) / 2;
    }

    // A mistake that changes the answer, but by too little to cost the marks.
    private static bool RewardsMistake(Diagnosis diagnosis, Part part)
    {
        var key = diagnosis.KeyOf(part);
        return Mistake
            .All.SelectMany(mistake => diagnosis.Values(mistake, part))
            .Any(value => key.Accepts(value / key.Value.Unit.Factor) && Math.Abs(value / key.Value.Si - 1) > 1e-6);
    }
}
