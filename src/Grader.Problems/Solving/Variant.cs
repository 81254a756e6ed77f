using Grader.Expressions;

namespace Grader.Problems;

/// <summary>One student's numbers for a template, and the keys that follow. It is stored, and pages and marks are made from it alone.</summary>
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
        return [.. Template.Unknowns.Select(unknown => solved.Sizing(unknown.Name).Finding)];
    }

    /// <summary>Whether it has a value for all that its template needs, and a key for each part.</summary>
    internal bool IsWhole =>
        Keys.Select(key => key.Part).SequenceEqual(Template.PartNames)
        && Keys.Zip(Template.Parts)
            .All(pair =>
                pair.First.Kind == pair.Second.Kind
                && pair.First.Form.Segments.SequenceEqual(pair.Second.SegmentNames)
                && pair.First.Diagram?.Segments.All(segment => segment.Values.Count > 1) != false
                && pair.First.Formula?.Samples.All(sample => pair.Second.Symbols.All(symbol => sample.Symbols.ContainsKey(symbol.Name)))
                    != false
                && (pair.First.Choice?.Order ?? []).Order().SequenceEqual(pair.Second.Options.Select(option => option.Name).Order())
                && pair.First.Choice?.Order.Contains(pair.First.Choice.Right) != false
            )
        && Keys.Sum(key => key.Points) > 0
        && Template.Unknowns.All(unknown => Withheld.ContainsKey(unknown.Name))
        && Template.Parameters.All(p =>
            p is MaterialParameter material
                ? Materials.GetValueOrDefault(p.Name) is not null
                    && material.Properties.All(property => Givens.ContainsKey($"{p.Name}.{property}"))
                : Givens.ContainsKey(p.Name) || Withheld.ContainsKey(p.Name) || Template.Sought.Contains(p.Name)
        );

    /// <summary>With what its template says of reading the answers to each key. Drawing and restoring both end with this.</summary>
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

    /// <summary>What text shows for a material, a case, or a list whose options have names.</summary>
    internal string Word(string name) =>
        Materials.GetValueOrDefault(name)
        ?? Template.Cases.GetValueOrDefault(name)
        ?? ((ListParameter)Template.Parameters.First(p => p.Name == name))
            .Words.MinBy(word => Math.Abs(word.Value.Si - Givens.Concat(Withheld).First(value => value.Key == name).Value.Si))
            .Word;

    internal Instance ToInstance() =>
        new(Template, Givens.Concat(Withheld).Select(value => KeyValuePair.Create(value.Key, value.Value.Si)));
}
