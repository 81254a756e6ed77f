using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>
/// One student's numbers for a template, and the keys that follow. It is stored, and pages and marks are made from it alone.
/// </summary>
/// <param name="Seed">Draws this variant again from the same template.</param>
/// <param name="Givens">In the template's order.</param>
/// <param name="Materials">The material drawn for each material parameter.</param>
/// <param name="Withheld">The unknowns and hidden parameters, which students never see.</param>
public sealed record Variant(
    Template Template,
    long Seed,
    IReadOnlyDictionary<string, Quantity> Givens,
    IReadOnlyDictionary<string, string> Materials,
    IReadOnlyDictionary<string, Quantity> Withheld,
    IReadOnlyList<Key> Keys
)
{
    /// <summary>For each unknown, its value and the limit that governs it. Students never see these.</summary>
    public IReadOnlyList<Finding> Findings()
    {
        var solved = ToInstance();
        return [.. Template.Unknowns.Select(unknown => solved.Sizing(unknown.Name).ToFinding())];
    }

    /// <summary>Whether it has a value for all that its template needs, and a key for each part.</summary>
    internal bool IsWhole =>
        Keys.Select(key => key.Part).SequenceEqual(Template.PartNames)
        && Keys.Zip(Template.Parts).All(pair => Fits(pair.First, pair.Second))
        && Keys.Sum(key => key.Points) > 0
        && Template.Unknowns.All(unknown => Withheld.ContainsKey(unknown.Name))
        && Template.Parameters.All(HasValueFor);

    /// <summary>
    /// Adds to each key the template's rules for reading its answers. This is the last step of drawing or restoring a variant.
    /// </summary>
    internal Variant WithReadingRules()
    {
        Key WithRules(Part part, Key key) =>
            key with
            {
                Signs = part.Signs,
                Temperature = Template.Temperatures.Of(part),
                ActualDirections = part.DirectionSources.Count > 0 ? new ActualDirections(part, this) : null,
            };
        return this with { Keys = [.. Template.Parts.Zip(Keys, WithRules)] };
    }

    /// <summary>The word that a placeholder shows for a material, a case, or a list parameter whose options have names.</summary>
    internal string WordFor(string name) => Materials.GetValueOrDefault(name) ?? Template.Cases.GetValueOrDefault(name) ?? OptionWord(name);

    internal TemplateInstance ToInstance() =>
        new(Template, Givens.Concat(Withheld).Select(value => KeyValuePair.Create(value.Key, value.Value.Si)));

    /// <summary>Whether a key is of its part's kind, and has the part's segments, symbols and options.</summary>
    private static bool Fits(Key key, Part part) =>
        key.Kind == part.Kind && HasSegmentsOf(key, part) && HasSymbolsOf(key, part) && HasOptionsOf(key, part);

    private static bool HasSegmentsOf(Key key, Part part) =>
        key.Form.Segments.SequenceEqual(part.SegmentNames)
        && (key.Diagram is null || key.Diagram.Segments.All(segment => segment.Values.Count > 1));

    private static bool HasSymbolsOf(Key key, Part part)
    {
        bool HasEverySymbol(FormulaKey.Sample sample) => part.Symbols.All(symbol => sample.Symbols.ContainsKey(symbol.Name));
        return key.Formula is null || key.Formula.Samples.All(HasEverySymbol);
    }

    private static bool HasOptionsOf(Key key, Part part)
    {
        var inKey = key.Choice?.Order ?? [];
        var inPart = part.Options.Select(option => option.Name);
        return inKey.Order().SequenceEqual(inPart.Order()) && (key.Choice is null || key.Choice.Order.Contains(key.Choice.Right));
    }

    private bool HasValueFor(Parameter parameter)
    {
        var name = parameter.Name;
        if (parameter is MaterialParameter material)
        {
            return Materials.GetValueOrDefault(name) is not null
                && material.Properties.All(property => Givens.ContainsKey($"{name}.{property}"));
        }

        return Givens.ContainsKey(name) || Withheld.ContainsKey(name) || Template.Sought.Contains(name);
    }

    /// <summary>The name of the option that is nearest to a list parameter's value.</summary>
    private string OptionWord(string name)
    {
        var list = (ListParameter)Template.Parameters.First(parameter => parameter.Name == name);
        var drawn = Givens.Concat(Withheld).First(value => value.Key == name).Value;
        return list.Words.MinBy(word => Math.Abs(word.Value.Si - drawn.Si)).Word;
    }
}
