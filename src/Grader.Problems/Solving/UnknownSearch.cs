using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using MathNet.Numerics.RootFinding;

namespace Grader.Problems.Solving;

/// <summary>
/// Finds one unknown. It scans the whole range, so that no second answer goes unseen, and then closes in with Brent's method.
/// </summary>
internal sealed class UnknownSearch(TemplateInstance instance, Unknown unknown)
{
    /// <summary>The number of intervals into which the scan divides the unknown's range.</summary>
    private const int Intervals = 48;

    /// <summary>The two sides of an equation count as equal when they differ by no more than this share of their size.</summary>
    private const double EquationRoundOff = 1e-12;

    /// <summary>A margin that is below zero by less than this is round-off, and the conditions still hold.</summary>
    private const double MarginRoundOff = 1e-9;

    /// <summary>
    /// Neighbouring residuals that differ by less than this share count as equal, so that round-off is not taken for a hump.
    /// </summary>
    private const double HumpRoundOff = 1e-9;

    /// <summary>At a true root, the residual is at most this share of the residuals on either side.</summary>
    private const double ResidualAtRoot = 1e-7;

    /// <summary>A root is sought within this share of a guess.</summary>
    private const double GuessSpread = 0.01;

    private const int HalvingsForEdge = 24;
    private const int HalvingsForAnswer = 60;

    private InputException? firstError;

    /// <summary>
    /// The residual when the unknown is x: the least margin of the conditions (positive where they all hold), or the difference between the
    /// equation's sides. NaN if the model or a condition cannot be computed at x.
    /// </summary>
    public double Residual(double x)
    {
        var trial = instance.With(unknown.Name, x);
        try
        {
            return unknown.Bound == Bound.None ? DifferenceOfSides(trial) : LeastMargin(trial);
        }
        catch (InputException error)
        {
            firstError ??= error;
            return double.NaN;
        }
    }

    /// <summary>The unknown's value, before any rounding.</summary>
    public double Scan()
    {
        var grid = GridOverRange();
        if (grid.TrueForAll(point => !point.HasModel))
        {
            throw firstError!;
        }

        var edges = EdgesOfModel(grid);
        var humps = HumpsTowardZero(grid);
        var points = grid.Concat(edges)
            .Concat(humps)
            .Where(point => point.HasModel)
            .OrderBy(point => point.X)
            .DistinctBy(point => point.X)
            .ToList();
        if (unknown.Bound == Bound.None)
        {
            return OnlyRoot(points);
        }

        if (unknown.Bound == Bound.AtMost)
        {
            points.Reverse();
        }

        return FirstSafeValue(points);
    }

    /// <summary>The root close to a guess; null if the residual does not change its sign there.</summary>
    public double? RootNear(double guess)
    {
        var below = PointAt(guess - GuessSpread * Math.Abs(guess));
        var above = PointAt(guess + GuessSpread * Math.Abs(guess));
        return above.HasModel && HaveOppositeSigns(below, above) ? RootBetween(below, above) : null;
    }

    /// <summary>The first size in stock, or multiple of the step, that meets the conditions.</summary>
    public double FirstStockSize()
    {
        // A size on the safe side can still fail, where a stiffer member draws more of the load.
        foreach (var size in instance.Sizing(unknown.Name).From(Scan()))
        {
            if (Residual(size) > -MarginRoundOff)
            {
                return size;
            }
        }

        var candidate = unknown.Step is null ? "size in 'stock'" : "multiple of the step";
        throw unknown.Node.Error($"no {candidate} meets all the conditions.");
    }

    private double LeastMargin(TemplateInstance trial) =>
        unknown.Conditions.Min(condition => ConditionMargin.Of(trial, condition.Tree, condition.Node));

    private double DifferenceOfSides(TemplateInstance trial)
    {
        var equation = unknown.Limits[0].Conditions[0];
        var left = trial.Value(equation.Tree.Operands[0], equation.Node);
        var right = trial.Value(equation.Tree.Operands[1], equation.Node);
        return Math.Abs(left - right) <= EquationRoundOff * Math.Abs(right) ? 0 : left - right;
    }

    private Point PointAt(double x) => new(x, Residual(x));

    /// <summary>Points at equal ratios over a positive range, and at equal steps over any other.</summary>
    private List<Point> GridOverRange()
    {
        var (low, high) = instance.RangeOf(unknown);
        List<Point> grid = [PointAt(low)];
        for (var i = 1; i < Intervals; i++)
        {
            var x = low > 0 ? low * Math.Pow(high / low, (double)i / Intervals) : low + (high - low) * i / Intervals;
            grid.Add(PointAt(x));
        }

        grid.Add(PointAt(high));
        return grid;
    }

    /// <summary>The last valid point at each place where the model stops being valid, as when a bore outgrows its tube.</summary>
    private List<Point> EdgesOfModel(List<Point> grid)
    {
        var edges = new List<Point>();
        foreach (var (left, right) in grid.Zip(grid.Skip(1)))
        {
            if (left.HasModel != right.HasModel)
            {
                var inside = left.HasModel ? left.X : right.X;
                var outside = left.HasModel ? right.X : left.X;
                var edge = Bisect(residual => !double.IsNaN(residual), inside, outside, HalvingsForEdge);
                edges.Add(PointAt(edge));
            }
        }

        return edges;
    }

    /// <summary>
    /// The top of each hump. A hump is where the residual moves toward zero and away again, so it may cross zero unseen between the points
    /// of the grid.
    /// </summary>
    private List<Point> HumpsTowardZero(List<Point> grid)
    {
        var tops = new List<Point>();
        for (var i = 1; i < grid.Count - 1; i++)
        {
            if (IsHump(grid[i - 1].Residual, grid[i].Residual, grid[i + 1].Residual))
            {
                var towardZero = -Math.Sign(grid[i].Residual);
                var top = GoldenSection.Peak(x => towardZero * Residual(x), grid[i - 1].X, grid[i + 1].X);
                tops.Add(PointAt(top));
            }
        }

        return tops;
    }

    private bool IsHump(double before, double middle, double after)
    {
        var keepsItsSign = before * middle > 0 && after * middle > 0;
        var mayHideAnAnswer = unknown.Bound == Bound.None || middle < 0;
        var isNearestToZero = Math.Abs(middle) < (1 - HumpRoundOff) * Math.Min(Math.Abs(before), Math.Abs(after));
        return keepsItsSign && mayHideAnAnswer && isNearestToZero;
    }

    /// <param name="points">In order from the unsafe end of the range.</param>
    private double FirstSafeValue(List<Point> points)
    {
        var first = points.FindIndex(point => point.Residual > 0);
        if (first < 0)
        {
            throw unknown.Node.Error($"no value {RangeText()} meets all the conditions.");
        }

        if (first == 0)
        {
            return points[0].X;
        }

        var safe = points[first];
        var failing = points[first - 1];
        var hasNoSlope = safe.Residual <= ConditionMargin.Tie || failing.Residual >= -ConditionMargin.Tie;
        return hasNoSlope ? Bisect(residual => residual > 0, safe.X, failing.X, HalvingsForAnswer) : RootBetween(failing, safe);
    }

    private double OnlyRoot(List<Point> points)
    {
        var roots = AllRoots(points);
        if (roots.Count == 0)
        {
            var quantifier = points.TrueForAll(point => point.Residual == 0) ? "every" : "no";
            throw unknown.Node.Error($"{quantifier} value {RangeText()} satisfies the equation.");
        }

        if (roots.Count > 1)
        {
            var examples = string.Join(" and ", roots.Take(3).Select(ValueText));
            throw unknown.Node.Error($"more than one value satisfies the equation: {examples}. Narrow 'between'.");
        }

        return roots[0];
    }

    private List<double> AllRoots(List<Point> points)
    {
        var roots = new List<double>();
        for (var i = 0; i < points.Count; i++)
        {
            if (points[i].Residual == 0)
            {
                roots.AddRange(RootsAtZero(points, i));
            }
            else if (i > 0 && TrueRootBetween(points[i - 1], points[i]) is { } root)
            {
                roots.Add(root);
            }
        }

        return roots;
    }

    /// <summary>The roots to report for a point whose residual is exactly zero.</summary>
    private List<double> RootsAtZero(List<Point> points, int index)
    {
        var zero = points[index];
        var neighbours = new[] { index - 1, index + 1 }.Where(i => i >= 0 && i < points.Count).Select(i => points[i]).ToList();
        var nonZero = neighbours.FindAll(neighbour => neighbour.Residual != 0);
        if (nonZero.Count == neighbours.Count)
        {
            return [zero.X];
        }

        // The equation may hold over a whole interval, as it does once a gap has closed. The root is then the edge of that interval.
        return nonZero.ConvertAll(neighbour => Bisect(residual => residual == 0, zero.X, neighbour.X, HalvingsForAnswer));
    }

    /// <summary>Null if the residual keeps its sign, or changes it with no zero, as at a pole or a jump.</summary>
    private double? TrueRootBetween(Point a, Point b)
    {
        if (!HaveOppositeSigns(a, b))
        {
            return null;
        }

        var root = RootBetween(a, b);
        var allowed = ResidualAtRoot * Math.Max(Math.Abs(a.Residual), Math.Abs(b.Residual));
        return Math.Abs(Residual(root)) <= allowed ? root : null;
    }

    private static bool HaveOppositeSigns(Point a, Point b) => a.Residual * Math.Sign(b.Residual) < 0;

    private double RootBetween(Point a, Point b)
    {
        // Both axes are scaled to one, as the accuracy of Brent's method is absolute.
        var width = Math.Max(Math.Abs(a.X), Math.Abs(b.X));
        var height = Math.Min(Math.Abs(a.Residual), Math.Abs(b.Residual));
        double ScaledResidual(double scaledX)
        {
            var residual = Residual(scaledX * width);
            return double.IsNaN(residual) ? -1 : residual / height;
        }

        var lower = Math.Min(a.X, b.X) / width;
        var upper = Math.Max(a.X, b.X) / width;
        if (Brent.TryFindRoot(ScaledResidual, lower, upper, accuracy: 1e-15, maxIterations: 100, out var root))
        {
            return root * width;
        }

        return Bisect(residual => residual * Math.Sign(b.Residual) > 0, inside: b.X, outside: a.X, HalvingsForAnswer);
    }

    /// <summary>The last value, on the way from inside to outside, whose residual passes a test.</summary>
    private double Bisect(Func<double, bool> passes, double inside, double outside, int halvings)
    {
        for (var i = 0; i < halvings; i++)
        {
            var middle = (inside + outside) / 2;
            if (passes(Residual(middle)))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        return inside;
    }

    private string ValueText(double value) => Quantity.FromSi(value, unknown.Unit).ToString(4);

    private string RangeText() => $"between {unknown.Low.Tree} and {unknown.High.Tree}";

    /// <summary>A value of the unknown, and the residual there.</summary>
    private readonly record struct Point(double X, double Residual)
    {
        public bool HasModel => !double.IsNaN(Residual);
    }
}
