using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Works out what an unknown's limits demand in a solved instance, and rounds a size to one that can be bought.</summary>
internal sealed class Sizing(TemplateInstance instance, Unknown unknown)
{
    /// <summary>
    /// A value may be past a size by this share of itself and still get that size, so that round-off does not select the next.
    /// </summary>
    private const double RoundOff = 1e-9;

    /// <summary>To find the governing limit, the required value is moved toward its unsafe side by this share of itself.</summary>
    private const double JustUnsafe = 1e-6;

    private const int MostSteps = 100;

    private readonly Dictionary<Limit, double> requiredByLimit = [];
    private double? required;

    /// <summary>1 if larger is safer, and −1 if smaller is.</summary>
    public int Safer => unknown.Bound == Bound.AtMost ? -1 : 1;

    /// <summary>What all the limits demand, before any rounding.</summary>
    public double Required => required ??= FindRequired();

    /// <summary>The limit that fails most, just on the unsafe side of what is required.</summary>
    public Limit Governing => unknown.Limits.MinBy(MarginJustPastRequired)!;

    public Finding ToFinding()
    {
        var value = Quantity.FromSi(instance.Values[unknown.Name], unknown.Unit);
        var unrounded = Quantity.FromSi(Required, unknown.Unit);
        var governs = unknown.Bound == Bound.None ? null : Governing.ToString();
        return new Finding(unknown.Name, value, unrounded, governs);
    }

    /// <summary>What one limit alone demands: the unsafe end of the range if it always holds.</summary>
    public double RequiredBy(Limit limit)
    {
        if (unknown.Limits.Count == 1)
        {
            return Required;
        }

        if (!requiredByLimit.TryGetValue(limit, out var value))
        {
            value = SearchWithOnly(limit).Scan();
            requiredByLimit[limit] = value;
        }

        return value;
    }

    /// <summary>The stock sizes or multiples of the step that are on the safe side of a value, nearest first.</summary>
    public IEnumerable<double> From(double value)
    {
        // Sizes are compared after multiplying by the safe direction, so that greater is always safer.
        var leastSafe = Safer * value - RoundOff * Math.Abs(value);
        if (unknown.Step is null)
        {
            return unknown.Stock.Select(instance.Value).Where(size => Safer * size >= leastSafe).OrderBy(size => Safer * size);
        }

        var step = instance.Value(unknown.Step);
        if (step is not > 0)
        {
            throw unknown.Step.Node.Error("the step must be greater than zero.");
        }

        var firstMultiple = Math.Ceiling(leastSafe / step);
        return Enumerable.Range(0, MostSteps).Select(i => Safer * (firstMultiple + i) * step);
    }

    /// <summary>The value of required(A), required(A, limit) or governs(A, limit).</summary>
    public double ValueOfCall(Call call)
    {
        if (call.Operands is not [_, var limitName])
        {
            return Required;
        }

        var limit = unknown.Limits.First(candidate => candidate.Name == limitName.Text);
        var (low, high) = instance.RangeOf(unknown);
        if (call.Function == ResultFunctions.Governs)
        {
            return Governing == limit ? 1 : 0;
        }

        var value = RequiredBy(limit);
        var unsafeEnd = Safer > 0 ? low : high;
        if (value == unsafeEnd)
        {
            throw new ExpressionException($"this limit still holds at the end of the range of {unknown.Name}. Widen 'between'.");
        }

        return value;
    }

    private double FindRequired() => unknown.IsRounded ? new UnknownSearch(instance, unknown).Scan() : instance.Values[unknown.Name];

    private double MarginJustPastRequired(Limit limit) =>
        SearchWithOnly(limit).Residual(Required - Safer * JustUnsafe * Math.Abs(Required));

    private UnknownSearch SearchWithOnly(Limit limit) => new(instance, unknown with { Limits = [limit] });
}
