using Grader.Expressions;
using Grader.Problems.Templates;

namespace Grader.Problems.Readers;

/// <summary>A value that is a result of the model times some factors, such as -2*uy(B), or the size of one, such as abs(uy(B)).</summary>
/// <param name="Sources">The result; or several, where the value is the size of a resultant or of the largest stress.</param>
/// <param name="Dimension">The result's own, without the factors.</param>
internal sealed record ResultMultiple(IReadOnlyList<DirectionSource> Sources, Dimension Dimension)
{
    /// <summary>The sign of the factors; 0 if it may differ between variants.</summary>
    public int Sign { get; init; } = 1;

    public bool IsSize { get; init; }

    public ResultMultiple Size() => this with { IsSize = true };

    /// <summary>
    /// The value multiplied by a factor of the given sign. Null if the value is a size and the factor is not known to be positive,
    /// because the product's sign then says nothing about the result's direction.
    /// </summary>
    public ResultMultiple? Times(int sign)
    {
        if (IsSize && sign != 1)
        {
            return null;
        }

        return this with
        {
            Sign = Sign * sign,
        };
    }
}
