using System.Text.RegularExpressions;
using Grader.Expressions.Language;

namespace Grader.Problems.Templates;

/// <summary>Guesses whether a temperature is a reading, from what it is called and from how a template's formulas use it.</summary>
internal sealed partial class TemperatureClues
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly HashSet<string> usedAsChange = [];
    private readonly HashSet<string> usedInSum = [];

    // Only a temperature change is multiplied by a coefficient or applied to a member. A reading appears in a sum or difference.
    public TemperatureClues(Template template)
    {
        var operations = FormulasOf(template).SelectMany(formula => formula.Tree.All()).OfType<Operation>();
        foreach (var operation in operations.Where(operation => !operation.IsComparison))
        {
            var uses = operation.IsSum ? usedInSum : usedAsChange;
            uses.UnionWith(NamesAmong(operation.Operands));
        }

        var appliedToMembers = template.Model.Members.SelectMany(member => member.Formulas).Select(formula => formula.Tree);
        usedAsChange.UnionWith(NamesAmong(appliedToMembers));
    }

    /// <summary>Whether a part's question speaks of a temperature, and not of a change in one.</summary>
    public static bool AsksForReading(string question) => TemperatureWord().IsMatch(question) && !ChangeWord().IsMatch(question);

    /// <summary>Whether a parameter or an unknown looks like a reading.</summary>
    public bool LooksLikeReading(string name, string? symbol)
    {
        var looksLikeChange = usedAsChange.Contains(name) || ChangeName().IsMatch(name) || ChangeName().IsMatch(symbol ?? "");
        return !looksLikeChange && (usedInSum.Contains(name) || ReadingName().IsMatch(name));
    }

    private static IEnumerable<Formula> FormulasOf(Template template) =>
        template
            .Model.Formulas.Concat(template.Parameters.SelectMany(parameter => parameter.WrittenValues))
            .Concat(template.Unknowns.SelectMany(unknown => unknown.Conditions))
            .Concat(template.Parts.SelectMany(part => part.Formulas));

    private static IEnumerable<string> NamesAmong(IEnumerable<Expression> expressions) =>
        expressions.OfType<Name>().Select(name => name.Text);

    [GeneratedRegex(@"^(?:[dD]_?T|Δ|∆|\\?[Dd]elta)|(?i:rise|drop|change|swing|diff|increase|decrease)")]
    private static partial Regex ChangeName();

    [GeneratedRegex("^(?:T|temp|theta)", AnyCase)]
    private static partial Regex ReadingName();

    [GeneratedRegex("temperatur|حرار", AnyCase)]
    private static partial Regex TemperatureWord();

    [GeneratedRegex(
        "change|rise|drop|fall|increase|decrease|difference|range|how m|delta|Δ|∆"
            + "|änderung|differenz|erhöhung|anstieg|تغير|فرق|ارتفاع|انخفاض|زياد",
        AnyCase
    )]
    private static partial Regex ChangeWord();
}
