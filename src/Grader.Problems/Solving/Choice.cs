using Grader.Expressions;

namespace Grader.Problems;

/// <summary>A choice as one student gets it.</summary>
/// <param name="Order">The options' names, in the order shown.</param>
/// <param name="Right">The name of the right one.</param>
public sealed record Choice(IReadOnlyList<string> Order, string Right)
{
    /// <summary>Where the right option stands, from 0.</summary>
    internal int Index => Order.TakeWhile(name => name != Right).Count();

    /// <param name="below">Draws a whole number from 0 to one less than its argument.</param>
    internal static Choice Of(Part part, Instance solved, Func<int, int> below)
    {
        var right = part.Options.Where(option => solved.Value(option.When) != 0).ToList();
        string[] order = [.. part.Options.Select(option => option.Name)];

        // The Fisher–Yates shuffle.
        for (var i = order.Length - 1; i > 0 && part.Shuffles; i--)
        {
            var other = below(i + 1);
            (order[i], order[other]) = (order[other], order[i]);
        }

        return right is [var only]
            ? new Choice(order, only.Name)
            : throw part.Value.Node.Error(
                right.Count == 0
                    ? "no option is right. Give one a 'when' that holds."
                    : $"more than one option is right: {string.Join(" and ", right.Select(option => option.Name))}."
            );
    }

    internal Key ToKey(Part part) =>
        new(part.Name, new Quantity(Index + 1, Unit.None), Index + 1, Index + 1, part.Points, part.Sense, part.Bound) { Choice = this };
}
