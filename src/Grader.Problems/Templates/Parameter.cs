using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>One of a template's <c>params</c>: a name whose value is drawn, fixed, or computed from others.</summary>
internal abstract record Parameter(string Name, YamlNode Node)
{
    public ValueKind Kind { get; init; }

    /// <summary>LaTeX, where the name alone would not give the right symbol.</summary>
    public string? Symbol { get; init; }

    /// <summary>Whether students see only its symbol.</summary>
    public bool Hidden { get; init; }

    /// <summary>The formula of a constant or a derived value; null if the value is drawn.</summary>
    public Formula? Definition => this is ListParameter { Options: [var only] } ? only : null;

    /// <summary>The values that its author wrote: the two ends of a range, or the options of a list.</summary>
    public IReadOnlyList<Formula> WrittenValues =>
        this switch
        {
            RangeParameter range => [range.From, range.To],
            ListParameter list => list.Options,
            _ => [],
        };
}

/// <summary>A parameter drawn from <paramref name="From"/> plus a whole number of steps, up to <paramref name="To"/>.</summary>
internal sealed record RangeParameter(string Name, YamlNode Node, Formula From, Formula To, Formula Step) : Parameter(Name, Node);

/// <summary>A parameter drawn from a list. A constant or a derived value is a list of one.</summary>
/// <param name="Unit">The unit to show it in, if its author chose one.</param>
internal sealed record ListParameter(string Name, YamlNode Node, IReadOnlyList<Formula> Options, Unit? Unit) : Parameter(Name, Node)
{
    /// <summary>The word that a placeholder shows for each option, with the option's constant value. Empty if it shows the value.</summary>
    public IReadOnlyList<(string Word, Quantity Value)> Words { get; init; } = [];

    /// <summary>Whether it only chooses a direction, which arrows and words show better than a number.</summary>
    public bool IsSign => Words.Count > 0 && Words.All(word => IsPlusOrMinusOne(word.Value));

    private static bool IsPlusOrMinusOne(Quantity quantity) => quantity.Unit == Expressions.Unit.None && Math.Abs(quantity.Value) == 1;
}

/// <summary>A parameter that is a material. Its properties are the givens <c>name.E</c> and so on.</summary>
/// <param name="Options">The materials that it is drawn from.</param>
/// <param name="Known">The materials that it can be set to.</param>
internal sealed record MaterialParameter(string Name, YamlNode Node, IReadOnlyList<Material> Options, IReadOnlyList<Material> Known)
    : Parameter(Name, Node)
{
    /// <summary>The properties that every option has.</summary>
    public IEnumerable<string> Properties => Material.Dimensions.Keys.Where(EveryOptionHas);

    private bool EveryOptionHas(string property) => Options.All(option => option.Properties.ContainsKey(property));
}
