using Grader.Expressions.Units;

namespace Grader.Problems.Templates;

/// <summary>The signature of a function that asks about the model, such as <c>force(AB)</c>.</summary>
/// <param name="Subject">What its first argument names; null if it takes none.</param>
/// <param name="Kind">The kind of its value.</param>
internal sealed record ResultFunction(Subject? Subject, ValueKind Kind)
{
    public DistanceArgument Distance { get; init; }

    /// <summary>The narrowest scope in which a formula may call it.</summary>
    public FormulaScope Scope { get; init; } = FormulaScope.Results;

    public int FewestArguments => NameArguments + (Distance == DistanceArgument.Required ? 1 : 0);

    public int MostArguments => NameArguments + (Distance == DistanceArgument.None ? 0 : 1);

    private int NameArguments => Subject is null ? 0 : 1;
}

/// <summary>Whether a function takes a distance along a member, after the member's name.</summary>
internal enum DistanceArgument
{
    None,
    Optional,
    Required,
}
