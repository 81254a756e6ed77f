using Grader.Expressions;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>
/// Lists the values that a student needs and that neither the text nor the figure shows. The list follows the statement as "Data".
/// </summary>
internal sealed class DataList(Captions captions)
{
    private readonly Template template = captions.Template;

    public List<Caption> Entries()
    {
        // The model's values are found first, as a parameter that they show needs no entry of its own.
        var modelValues = new ModelData(captions).Entries();
        var needed = NeededNames();
        var parameters = ParameterEntries(needed);
        WarnOfUntoldNumbers(needed);
        var limits = new LimitData(captions).Entries();
        var stockSizes = template.Unknowns.Where(unknown => unknown.IsRounded).Select(StockSizesEntry).ToList();
        return [.. parameters, .. modelValues, .. limits, .. stockSizes];
    }

    /// <summary>The names not yet shown that the model, the conditions and the parts use, and those that they are computed from.</summary>
    private HashSet<string> NeededNames()
    {
        var conditions = template.Unknowns.SelectMany(unknown => unknown.Conditions);
        var answers = template.Parts.SelectMany(part => part.Formulas);
        var formulas = template.Model.Formulas.Concat(conditions).Concat(answers);
        var pending = new Stack<string>(formulas.SelectMany(formula => formula.Names));
        var needed = new HashSet<string>();
        while (pending.TryPop(out var name))
        {
            if (!captions.HasShown(name) && needed.Add(name))
            {
                template.InputsOf(name).ForEach(pending.Push);
            }
        }

        return needed;
    }

    private List<Caption> ParameterEntries(HashSet<string> needed)
    {
        var entries = new List<Caption>();
        foreach (var (name, value) in captions.Variant.Givens)
        {
            if (needed.Contains(name) && IsListed(name, value))
            {
                entries.Add(captions.ForGiven(name, value));
            }
        }

        return entries;
    }

    private bool IsListed(string name, Quantity value)
    {
        if (captions.Secrets.Names.Contains(name) || captions.Simplifier.SignOf(name) is not null)
        {
            return false;
        }

        if (!IsDerived(name))
        {
            return true;
        }

        // A derived value is left for the student to work out, unless it is made of a number that the student is not told.
        var parameter = template.Parameters.First(parameter => parameter.Name == name);
        return Captions.HasExactDecimal(value) && !QuantitiesIn(parameter).All(captions.Wording.Gives);
    }

    /// <summary>To work out a derived value that is not shown, a student needs every number in its formula.</summary>
    private void WarnOfUntoldNumbers(HashSet<string> needed)
    {
        foreach (var parameter in template.Parameters)
        {
            if (!needed.Contains(parameter.Name) || captions.HasShown(parameter.Name) || !IsDerived(parameter.Name))
            {
                continue;
            }

            foreach (var quantity in QuantitiesIn(parameter))
            {
                captions.WarnUnlessTold(parameter.Node, quantity);
            }
        }
    }

    private bool IsDerived(string name) => template.InputsOf(name).Count > 0;

    private static IEnumerable<Quantity> QuantitiesIn(Parameter derived) =>
        FormulaShape.Quantities(((ListParameter)derived).Options[0].Tree);

    private Caption StockSizesEntry(Unknown unknown)
    {
        var symbol = new Caption(Run.Math(captions.Symbols.Of(unknown.Name)));
        if (unknown.Step is { } step)
        {
            return symbol + $" comes in steps of {captions.ValueText(step)}";
        }

        return symbol + $" is one of {string.Join(", ", unknown.Stock.Select(captions.ValueText))}";
    }
}
