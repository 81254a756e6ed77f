using Grader.Expressions;

namespace Grader.Problems;

/// <summary>What solving needs, and neither the text nor the figure has shown. It follows the statement as "Data".</summary>
internal sealed class DataList(Captions captions)
{
    private readonly Template template = captions.Instance.Template;

    public List<Caption> List()
    {
        // The model's values are found first, as a parameter that they show needs no entry of its own.
        var model = new ModelData(captions).List();
        var parameters = Parameters();
        var stock = template.Unknowns.Where(unknown => unknown.IsRounded).Select(StockSizes);
        return [.. parameters, .. model, .. new LimitData(captions).List(), .. stock];
    }

    private List<Caption> Parameters()
    {
        var needed = Needed();
        var data = new List<Caption>();
        foreach (var (name, value) in captions.Variant.Givens.Where(given => needed.Contains(given.Key)))
        {
            if (!captions.Secret.Contains(name) && captions.Forms.SignOf(name) is null && IsListed(name, value))
            {
                data.Add(captions.ForGiven(name, value));
            }
        }

        foreach (var parameter in template.Parameters.Where(parameter => needed.Contains(parameter.Name)))
        {
            if (!captions.HasShown(parameter.Name) && template.InputsOf(parameter.Name).Count > 0)
            {
                QuantitiesIn(parameter).ForEach(quantity => captions.WarnUnlessGiven(parameter.Node, quantity));
            }
        }

        return data;
    }

    private HashSet<string> Needed()
    {
        var needed = new HashSet<string>();
        void Need(string name)
        {
            if (!captions.HasShown(name) && needed.Add(name))
            {
                template.InputsOf(name).ForEach(Need);
            }
        }

        var formulas = template
            .Model.Formulas.Concat(template.Unknowns.SelectMany(unknown => unknown.Conditions))
            .Concat(template.Parts.SelectMany(part => part.Formulas));
        formulas.SelectMany(formula => formula.Names).ToList().ForEach(Need);
        return needed;
    }

    // A derived value is left for the student to work out, unless it is made of a number that the student is not told.
    private bool IsListed(string name, Quantity value)
    {
        if (template.InputsOf(name).Count == 0)
        {
            return true;
        }

        var parameter = template.Parameters.First(parameter => parameter.Name == name);
        return Captions.IsExact(value) && !QuantitiesIn(parameter).TrueForAll(captions.Wording.Gives);
    }

    private static List<Quantity> QuantitiesIn(Parameter derived) => [.. FormulaShape.Quantities(((ListParameter)derived).Options[0].Tree)];

    private Caption StockSizes(Unknown unknown)
    {
        var symbol = new Caption(Run.Math(captions.Symbols.Of(unknown.Name)));
        return unknown.Step is { } step
            ? symbol + $" comes in steps of {captions.ValueText(step)}"
            : symbol + $" is one of {string.Join(", ", unknown.Stock.Select(captions.ValueText))}";
    }
}
