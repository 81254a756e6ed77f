using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>Finds answers that hang on so little that a student who rounds as they work could come down on the other side.</summary>
internal static class CloseCalls
{
    /// <summary>Two sides of a comparison, or what two limits demand, must differ by this share.</summary>
    private const double Margin = 0.03;

    /// <summary>How far a size worked out with three figures may be off.</summary>
    private const double SizeError = 0.005;

    /// <summary>Where the first close call is written, if there is one.</summary>
    public static Node? In(Instance solved) =>
        solved.Template.Unknowns.FirstOrDefault(unknown => unknown.IsRounded && IsBetweenSizes(solved, unknown))?.Node
        ?? solved.Template.Parts.SelectMany(part => part.Options).FirstOrDefault(o => IsClose(solved, o.When.Tree, o.When.Node))?.When.Node;

    // Steps so fine that the neighbours are within the band do no harm.
    private static bool IsBetweenSizes(Instance solved, Unknown unknown)
    {
        var (sizing, size) = (solved.Sizing(unknown.Name), solved.Values[unknown.Name]);
        return new[] { 1 - SizeError, 1 + SizeError }.Any(factor =>
            !(Math.Abs(sizing.From(factor * sizing.Required).FirstOrDefault(double.NaN) - size) <= SizeError * Math.Abs(size))
        );
    }

    private static bool IsClose(Instance solved, Expression condition, Node node)
    {
        switch (condition)
        {
            case Operation { Symbol: "and" or "or" or "not" }:
                return condition.Operands.Any(operand => IsClose(solved, operand, node));
            case Operation { IsComparison: true, Operands: [var left, var right] } when Results.UsesModel(condition):
                // An exact tie, as in a member that carries nothing, is plain to see.
                var size = Math.Max(Magnitudes.Of(solved, left, node), Magnitudes.Of(solved, right, node));
                var difference = Math.Abs(solved.Value(left, node) - solved.Value(right, node));
                return difference > 1e-9 * size && difference < Margin * size;
            case Call { Function: Results.Governs, Operands: [var name, _] }:
                var sizing = solved.Sizing(name.Text);
                var limits = solved.Template.Unknowns.First(unknown => unknown.Name == name.Text).Limits;
                return limits.Count(limit => Math.Abs(sizing.RequiredBy(limit) - sizing.Required) < Margin * Math.Abs(sizing.Required)) > 1;
            case Call { Function: "closed", Operands: [var gap] }:
                return new[] { 1 - Margin, 1 + Margin }.Any(factor => Flips(solved, condition, node, gap.Text, factor));
            default:
                return false;
        }
    }

    private static bool Flips(Instance solved, Expression condition, Node node, string gap, double factor)
    {
        var nudge = new Nudge(factor, Change: s =>
            s with
            {
                Gaps = [.. s.Gaps.Select(g => g.Name == gap ? g with { Size = factor * g.Size } : g)],
            }
        );
        try
        {
            return new Instance(solved.Template, solved.Values, nudge).Value(condition, node) != solved.Value(condition, node);
        }
        catch (InputException)
        {
            return true;
        }
    }
}
