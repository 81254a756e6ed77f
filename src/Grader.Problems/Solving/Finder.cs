using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using MathNet.Numerics.RootFinding;

namespace Grader.Problems;

/// <summary>Finds one unknown: it scans the whole range, so that no second answer goes unseen, and then closes in with Brent's method.</summary>
internal sealed class Finder(Instance instance, Unknown unknown)
{
    private const int Intervals = 48;

    /// <summary>The two sides of an equation are equal when they differ by this share of their size.</summary>
    private const double Equal = 1e-12;

    private InputException? firstError;

    /// <summary>The instance with all its unknowns found, in order.</summary>
    /// <param name="near">A solved instance whose unknowns are close to these, to spare the scan.</param>
    /// <param name="pull">How far, from 0 to 1, to move the unknowns not yet found from their safe bounds toward their values in <paramref name="near"/>.</param>
    public static Instance Solve(Instance instance, Instance? near = null, double pull = 0)
    {
        foreach (var unknown in instance.Template.Unknowns)
        {
            var (low, high) = Range(instance, unknown);
            var safe = unknown.Bound switch
            {
                Bound.AtLeast => high,
                Bound.AtMost => low,
                _ => (low + high) / 2,
            };
            instance = instance.With(unknown.Name, safe + pull * (near?.Values[unknown.Name] - safe ?? 0));
        }

        foreach (var unknown in instance.Template.Unknowns)
        {
            var finder = new Finder(instance, unknown);
            var value = near?.Values[unknown.Name];
            instance = instance.With(
                unknown.Name,
                unknown.IsRounded
                    ? (pull == 0 ? value : null) ?? finder.FirstInStock()
                    : (value is null ? null : finder.Near(value.Value)) ?? finder.Scan()
            );
        }

        return instance;
    }

    /// <summary>A fault for each unknown of a solved instance that would change if only a <c>between</c> did.</summary>
    public static IEnumerable<Fault> Arbitrary(Instance solved)
    {
        var unknowns = solved.Template.Unknowns;
        var moved = unknowns.Count > 1 ? Moved(solved) : solved;
        foreach (var unknown in unknowns)
        {
            var (value, (low, high)) = (solved.Values[unknown.Name], Range(solved, unknown));
            if (unknown.Bound != Bound.None && solved.Sizing(unknown.Name).Required == (unknown.Bound == Bound.AtLeast ? low : high))
            {
                yield return unknown.Node.Fault(
                    "the conditions still hold at the end of 'between', so the key is only that end. Widen 'between'."
                );
            }
            else if (moved is null || Math.Abs(moved.Values[unknown.Name] - value) > 1e-7 * Math.Abs(value))
            {
                yield return unknown.Node.Fault(
                    "its value depends on the 'between' of a later unknown. Size coupled members by one unknown."
                );
            }
        }
    }

    public static (double Low, double High) Range(Instance instance, Unknown unknown) =>
        (instance.Value(unknown.Low), instance.Value(unknown.High)) is var (low, high) && low < high
            ? (low, high)
            : throw unknown.Low.Node.Error("the first bound must be less than the second.");

    private static Instance? Moved(Instance solved)
    {
        try
        {
            return Solve(solved, solved, 0.25);
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Positive where the condition holds, and as smooth as its sides are.
    private static double Margin(Instance at, Expression condition, Node node)
    {
        switch (condition)
        {
            case Operation { Symbol: "and" or "or" } both:
                var margins = both.Operands.Select(operand => Margin(at, operand, node));
                return both.Symbol == "and" ? margins.Min() : margins.Max();
            case Operation { Symbol: "<" or "<=" or ">" or ">=", Operands: [var left, var right] } comparison:
                var (a, b) = (at.Value(left, node), at.Value(right, node));
                var excess = (a - b) / (a == 0 || b == 0 ? 1 : Math.Abs(a) + Math.Abs(b));

                // Sides that stay equal, as in contact(g) <= 0, give no slope to follow.
                return Math.Abs(a - b) <= 1e-15 * Math.Abs(a) ? (comparison.Symbol.Length == 2 ? 1e-300 : -1e-300)
                    : comparison.Symbol[0] == '>' ? excess
                    : -excess;
            default:
                return at.Value(condition, node) != 0 ? 1 : -1;
        }
    }

    /// <summary>The margin of the conditions, or the difference between the equation's sides. NaN where the model cannot exist.</summary>
    public double Residual(double x)
    {
        var at = instance.With(unknown.Name, x);
        try
        {
            if (unknown.Bound != Bound.None)
            {
                return unknown.Conditions.Min(condition => Margin(at, condition.Tree, condition.Node));
            }

            var equation = unknown.Limits[0].Conditions[0];
            var (left, right) = (at.Value(equation.Tree.Operands[0], equation.Node), at.Value(equation.Tree.Operands[1], equation.Node));
            return Math.Abs(left - right) <= Equal * Math.Abs(right) ? 0 : left - right;
        }
        catch (InputException error)
        {
            firstError ??= error;
            return double.NaN;
        }
    }

    private double? Near(double guess)
    {
        var (a, b) = (guess - 0.01 * Math.Abs(guess), guess + 0.01 * Math.Abs(guess));
        var (atA, atB) = (Residual(a), Residual(b));
        return atA * Math.Sign(double.IsNaN(atB) ? 0 : atB) < 0 ? Root((a, atA), (b, atB)) : null;
    }

    // A size on the safe side can still fail, where a stiffer member draws more of the load.
    private double FirstInStock() =>
        instance.Sizing(unknown.Name).From(Scan()).Where(size => Residual(size) > -1e-9).Select(size => (double?)size).FirstOrDefault()
        ?? throw unknown.Node.Error($"no {(unknown.Step is null ? "size in 'stock'" : "multiple of the step")} meets all the conditions.");

    /// <summary>The unknown's value, before any rounding.</summary>
    public double Scan()
    {
        var (low, high) = Range(instance, unknown);
        var points = Enumerable
            .Range(0, Intervals + 1)
            .Select(i =>
                i == 0 ? low
                : i == Intervals ? high
                : low > 0 ? low * Math.Pow(high / low, (double)i / Intervals)
                : low + (high - low) * i / Intervals
            )
            .Select(x => (X: x, Y: Residual(x)))
            .ToList();
        if (points.TrueForAll(point => double.IsNaN(point.Y)))
        {
            throw firstError!;
        }

        points =
        [
            .. points
                .Concat(Edges(points))
                .Concat(Peaks(points))
                .Where(point => !double.IsNaN(point.Y))
                .OrderBy(point => point.X)
                .DistinctBy(point => point.X),
        ];
        return unknown.Bound == Bound.None
            ? OnlyRoot(points)
            : FirstSafe(unknown.Bound == Bound.AtLeast ? points : [.. Enumerable.Reverse(points)]);
    }

    // Where the model stops existing, as when a bore outgrows its tube, the last value that it exists for.
    private IEnumerable<(double X, double Y)> Edges(List<(double X, double Y)> points) =>
        points
            .Zip(points.Skip(1))
            .Where(pair => double.IsNaN(pair.First.Y) != double.IsNaN(pair.Second.Y))
            .Select(pair =>
                double.IsNaN(pair.First.Y) ? (Inside: pair.Second.X, Outside: pair.First.X) : (Inside: pair.First.X, Outside: pair.Second.X)
            )
            .Select(pair => LastWhere(y => !double.IsNaN(y), pair.Inside, pair.Outside, 24))
            .Select(x => (x, Residual(x)));

    // A hump that comes near zero between samples may cross it.
    private IEnumerable<(double X, double Y)> Peaks(List<(double X, double Y)> points) =>
        Enumerable
            .Range(1, points.Count - 2)
            .Where(i =>
                points[i - 1].Y * points[i].Y > 0 && points[i + 1].Y * points[i].Y > 0 && (unknown.Bound == Bound.None || points[i].Y < 0)
            )
            .Where(i => Math.Abs(points[i].Y) < (1 - 1e-9) * Math.Min(Math.Abs(points[i - 1].Y), Math.Abs(points[i + 1].Y)))
            .Select(i => GoldenSection.Peak(x => -Math.Sign(points[i].Y) * Residual(x), points[i - 1].X, points[i + 1].X))
            .Select(x => (x, Residual(x)));

    private double FirstSafe(List<(double X, double Y)> points) =>
        points.FindIndex(point => point.Y > 0) switch
        {
            < 0 => throw unknown.Node.Error($"no value {Between()} meets all the conditions."),
            0 => points[0].X,
            var first => points[first].Y <= 1e-300 || points[first - 1].Y >= -1e-300
                ? LastWhere(y => y > 0, points[first].X, points[first - 1].X, 60)
                : Root(points[first - 1], points[first]),
        };

    private double OnlyRoot(List<(double X, double Y)> points)
    {
        var roots = new List<double>();
        for (var i = 0; i < points.Count; i++)
        {
            var neighbours = new[] { i - 1, i + 1 }.Where(n => n >= 0 && n < points.Count).Select(n => points[n]).ToList();
            if (points[i].Y == 0)
            {
                // Where the equation holds over a stretch, as once a gap has closed, the answer is where it starts to.
                roots.AddRange(
                    neighbours.TrueForAll(n => n.Y != 0)
                        ? [points[i].X]
                        : neighbours.Where(n => n.Y != 0).Select(n => LastWhere(y => y == 0, points[i].X, n.X, 60))
                );
            }
            else if (
                i > 0
                && points[i - 1].Y * Math.Sign(points[i].Y) < 0
                && Root(points[i - 1], points[i]) is var root
                && Math.Abs(Residual(root)) <= 1e-7 * Math.Max(Math.Abs(points[i - 1].Y), Math.Abs(points[i].Y))
            )
            {
                // A change of sign with no zero is a pole or a jump.
                roots.Add(root);
            }
        }

        return roots switch
        {
            [var only] => only,
            [] => throw unknown.Node.Error(
                points.TrueForAll(p => p.Y == 0)
                    ? $"every value {Between()} satisfies the equation."
                    : $"no value {Between()} satisfies the equation."
            ),
            _ => throw unknown.Node.Error(
                $"more than one value satisfies the equation: {string.Join(" and ", roots.Take(3).Select(Shown))}. Narrow 'between'."
            ),
        };
    }

    private double Root((double X, double Y) a, (double X, double Y) b)
    {
        // Both axes are scaled to one, as the method's accuracy is absolute.
        var (width, height) = (Math.Max(Math.Abs(a.X), Math.Abs(b.X)), Math.Min(Math.Abs(a.Y), Math.Abs(b.Y)));
        double Scaled(double t) => Residual(t * width) is var y && double.IsNaN(y) ? -1 : y / height;
        return Brent.TryFindRoot(Scaled, Math.Min(a.X, b.X) / width, Math.Max(a.X, b.X) / width, 1e-15, 100, out var root)
            ? root * width
            : LastWhere(y => y * Math.Sign(b.Y) > 0, b.X, a.X, 60);
    }

    private double LastWhere(Func<double, bool> holds, double inside, double outside, int halvings)
    {
        for (var i = 0; i < halvings; i++)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = holds(Residual(middle)) ? (middle, outside) : (inside, middle);
        }

        return inside;
    }

    private string Shown(double value) => Quantity.FromSi(value, unknown.Unit).ToString(4);

    private string Between() => $"between {unknown.Low.Tree} and {unknown.High.Tree}";
}
