using Grader.Expressions;

namespace Grader.Problems;

/// <summary>What became of an unknown in one variant.</summary>
/// <param name="Required">The value before it was rounded to a step or a stock size.</param>
/// <param name="Governs">The limit that decides it; null for the solution of an equation.</param>
public sealed record Finding(string Name, Quantity Value, Quantity Required, string? Governs);

/// <summary>Asks of a solved instance what an unknown's limits demand, and rounds a size to one that can be bought.</summary>
internal sealed class Sizing(Instance instance, Unknown unknown)
{
    /// <summary>A size is not carried to the next step by round-off.</summary>
    private const double RoundOff = 1e-9;

    private readonly Dictionary<Limit, double> byLimit = [];
    private double? exact;

    /// <summary>1 if larger is safer, and −1 if smaller is.</summary>
    public int Safer => unknown.Bound == Bound.AtMost ? -1 : 1;

    /// <summary>What all the limits demand, before any rounding.</summary>
    public double Required => exact ??= unknown.IsRounded ? new Finder(instance, unknown).Scan() : instance.Values[unknown.Name];

    /// <summary>The limit that fails most, just on the unsafe side of what is required.</summary>
    public Limit Governing =>
        unknown.Limits.MinBy(limit =>
            new Finder(instance, unknown with { Limits = [limit] }).Residual(Required - Safer * 1e-6 * Math.Abs(Required))
        )!;

    public Finding Finding =>
        new(
            unknown.Name,
            Quantity.FromSi(instance.Values[unknown.Name], unknown.Unit),
            Quantity.FromSi(Required, unknown.Unit),
            unknown.Bound == Bound.None ? null : Governing.ToString()
        );

    /// <summary>What one limit alone demands: the unsafe end of the range if it always holds.</summary>
    public double RequiredBy(Limit limit) =>
        unknown.Limits.Count == 1 ? Required
        : byLimit.TryGetValue(limit, out var value) ? value
        : byLimit[limit] = new Finder(instance, unknown with { Limits = [limit] }).Scan();

    /// <summary>The values that the unknown may take, from the first on the safe side of one given.</summary>
    public IEnumerable<double> From(double value)
    {
        var edge = Safer * value - RoundOff * Math.Abs(value);
        if (unknown.Step is null)
        {
            return unknown.Stock.Select(instance.Value).Where(size => Safer * size >= edge).OrderBy(size => Safer * size);
        }

        var step = instance.Value(unknown.Step) is var size and > 0
            ? size
            : throw unknown.Step.Node.Error("the step must be greater than zero.");
        return Enumerable.Range(0, 100).Select(i => Safer * (Math.Ceiling(edge / step) + i) * step);
    }

    /// <summary>The value of required(A), required(A, limit) or governs(A, limit).</summary>
    public double Answer(Call call)
    {
        if (call.Operands is not [_, var name])
        {
            return Required;
        }

        var (limit, (low, high)) = (unknown.Limits.First(l => l.Name == name.Text), Finder.Range(instance, unknown));
        return call.Function == Results.Governs ? (Governing == limit ? 1 : 0)
            : RequiredBy(limit) != (Safer > 0 ? low : high) ? RequiredBy(limit)
            : throw new ExpressionException($"this limit still holds at the end of the range of {unknown.Name}. Widen 'between'.");
    }
}
