using Grader.Expressions;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>
/// A value to find. If its Bound is None, it is the solution of its one condition, which is an equation. Otherwise it is the smallest
/// (AtLeast) or largest (AtMost) value that meets all its limits.
/// </summary>
/// <param name="Low">The lower end of the range in which it is looked for.</param>
/// <param name="High">The upper end of that range.</param>
internal sealed record Unknown(
    string Name,
    YamlNode Node,
    Formula Low,
    Formula High,
    Bound Bound,
    IReadOnlyList<Limit> Limits,
    Unit Unit,
    string? Symbol
)
{
    /// <summary>What the value must be a whole multiple of.</summary>
    public Formula? Step { get; init; }

    /// <summary>The only values that it may take; empty for any.</summary>
    public IReadOnlyList<Formula> Stock { get; init; } = [];

    public bool IsRounded => Step is not null || Stock.Count > 0;

    public IEnumerable<Formula> Conditions => Limits.SelectMany(limit => limit.Conditions);
}

/// <summary>One or more conditions that an unknown must meet, under one name.</summary>
/// <param name="Name">The author's name for the limit, or else its index in the list, counted from 1.</param>
internal sealed record Limit(string Name, IReadOnlyList<Formula> Conditions)
{
    public override string ToString()
    {
        var isUnnamed = Name.All(char.IsAsciiDigit);
        return isUnnamed ? string.Join(" and ", Conditions.Select(condition => condition.Tree)) : Name;
    }
}
