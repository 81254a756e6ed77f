using Grader.Expressions;

namespace Grader.Problems;

internal abstract record Parameter(string Name, Node Node)
{
    public Kind Kind { get; init; }

    /// <summary>LaTeX, where the name alone would not give the right symbol.</summary>
    public string? Symbol { get; init; }

    /// <summary>Whether students see only its symbol.</summary>
    public bool Hidden { get; init; }
}

/// <summary>Drawn from <paramref name="From"/> plus a whole number of steps, up to <paramref name="To"/>.</summary>
internal sealed record RangeParameter(string Name, Node Node, Formula From, Formula To, Formula Step) : Parameter(Name, Node);

/// <summary>Drawn from a list. A constant or a derived value is a list of one.</summary>
/// <param name="Unit">The unit to show it in, if its author chose one.</param>
internal sealed record ListParameter(string Name, Node Node, IReadOnlyList<Formula> Options, Unit? Unit) : Parameter(Name, Node)
{
    /// <summary>The word that text shows for each option, which is then a constant; empty if it shows the value.</summary>
    public IReadOnlyList<(string Word, Quantity Value)> Words { get; init; } = [];

    /// <summary>Whether it only chooses a direction, which arrows and words show better than a number.</summary>
    public bool IsSign => Words.Count > 0 && Words.All(word => word.Value.Unit == Expressions.Unit.None && Math.Abs(word.Value.Value) == 1);
}

/// <summary>A material drawn from <paramref name="Options"/>; any in <paramref name="Known"/> can be set. Its properties are the givens <c>name.E</c> and so on.</summary>
internal sealed record MaterialParameter(string Name, Node Node, IReadOnlyList<Material> Options, IReadOnlyList<Material> Known)
    : Parameter(Name, Node)
{
    /// <summary>The properties that every option has.</summary>
    public IEnumerable<string> Properties =>
        Material.Dimensions.Keys.Where(property => Options.All(option => option.Properties.ContainsKey(property)));
}
