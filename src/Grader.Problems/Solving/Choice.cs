using Grader.Expressions;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>A multiple-choice question as one student gets it.</summary>
/// <param name="Order">The options' names, in the order shown.</param>
/// <param name="Right">The name of the right one.</param>
public sealed record Choice(IReadOnlyList<string> Order, string Right)
{
    /// <summary>The index of the right option in <see cref="Order"/>.</summary>
    internal int Index => Order.TakeWhile(name => name != Right).Count();

    /// <param name="drawBelow">Draws a whole number from 0 to one less than its argument.</param>
    internal static Choice Of(Part part, TemplateInstance solved, Func<int, int> drawBelow)
    {
        var right = part.Options.Where(option => solved.Value(option.When) != 0).Select(option => option.Name).ToList();
        string[] order = [.. part.Options.Select(option => option.Name)];
        if (part.Shuffles)
        {
            Shuffle(order, drawBelow);
        }

        if (right.Count == 0)
        {
            throw part.Value.Node.Error("no option is right. Give one a 'when' that holds.");
        }

        if (right.Count > 1)
        {
            throw part.Value.Node.Error($"more than one option is right: {string.Join(" and ", right)}.");
        }

        return new Choice(order, right[0]);
    }

    internal Key ToKey(Part part)
    {
        var place = Index + 1;
        return new Key(part.Name, new Quantity(place, Unit.None), place, place, part.Points, part.Sense, part.Bound) { Choice = this };
    }

    // The Fisher–Yates shuffle.
    private static void Shuffle(string[] names, Func<int, int> drawBelow)
    {
        for (var i = names.Length - 1; i > 0; i--)
        {
            var other = drawBelow(i + 1);
            (names[i], names[other]) = (names[other], names[i]);
        }
    }
}
