using Grader.Expressions;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>
/// Decides whether a fair variant is also a preferred one: rounded working earns the marks, and a known mistake does not. A template is
/// never refused for failing these preferences.
/// </summary>
internal static class VariantPreferences
{
    /// <summary>Rounded working must stay within this share of the band, as a student's route is not quite the solution's.</summary>
    private const double SafeShare = 0.7;

    /// <summary>A mistake that changes the answer by no more than this share has no bearing on it.</summary>
    private const double NegligibleChange = 1e-6;

    public static bool AreMet(Variant variant, TemplateInstance solved)
    {
        var diagnosis = new Diagnosis(variant, solved);
        var numbers = variant.Template.Parts.Where(part => part.Kind == PartKind.Number && diagnosis.KeyOf(part).Value.Value != 0).ToList();
        return !numbers.Exists(part => RoundingMisses(diagnosis, part)) && !numbers.Exists(part => RewardsMistake(diagnosis, part));
    }

    // Whether the answer leaves the safe share of the band when each result in the worked solution is rounded to three figures.
    private static bool RoundingMisses(Diagnosis diagnosis, Part part)
    {
        var key = diagnosis.KeyOf(part);
        var roundedAnswer = diagnosis.Book?.Answer(part).Compute(new Scope([], ToThreeFigures));
        var error = roundedAnswer is null ? 0 : roundedAnswer.Value / key.Value.Unit.Factor - key.Value.Value;
        return part.Bound == Bound.None && Math.Abs(error) > SafeShare * (key.High - key.Low) / 2;
    }

    private static double ToThreeFigures(Fact fact, double value)
    {
        var isWrittenDown = fact.Symbol is not null && double.IsFinite(value);
        return isWrittenDown ? Numerals.Round(value / fact.Unit.Factor, 3) * fact.Unit.Factor : value;
    }

    // Whether some known mistake changes the answer, but by so little that it is still accepted.
    private static bool RewardsMistake(Diagnosis diagnosis, Part part)
    {
        var key = diagnosis.KeyOf(part);
        var wrongValues = Mistake.All.SelectMany(mistake => diagnosis.WrongValues(mistake, part));
        return wrongValues.Any(value =>
            key.Accepts(value / key.Value.Unit.Factor) && Math.Abs(value / key.Value.Si - 1) > NegligibleChange
        );
    }
}
