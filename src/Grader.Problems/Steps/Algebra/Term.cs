using Grader.Expressions.Language;
using Grader.Mechanics;

namespace Grader.Problems.Steps.Algebra;

/// <summary>
/// A formula in a worked solution. The same term is printed in symbols, printed in numbers and computed, so the three cannot
/// disagree. The operators tidy as a person would: they drop zeros and ones, collect like terms, and cancel.
/// </summary>
internal abstract class Term
{
    public static Term Zero { get; } = 0;

    public static Term One { get; } = 1;

    /// <summary>In SI.</summary>
    public virtual double Value => Compute(new Scope());

    public bool IsZero => this is Product { Factor: 0 };

    public abstract IEnumerable<Term> Parts { get; }

    /// <summary>The term as a sum of products.</summary>
    public IReadOnlyList<Product> Summands =>
        this is Sum sum ? sum.Terms
        : IsZero ? []
        : [AsProduct()];

    public static implicit operator Term(double number) => new Product(number, []);

    public static Term operator +(Term a, Term b) => Total([.. a.Summands, .. b.Summands]);

    public static Term operator -(Term a, Term b) => a + -b;

    public static Term operator -(Term a) => Total([.. a.Summands.Select(term => new Product(-term.Factor, term.Powers))]);

    public static Term operator *(Term a, Term b)
    {
        var (left, right) = (a.AsProduct(), b.AsProduct());
        Effort.Spend(5 + left.Powers.Count * right.Powers.Count);
        var powers = left.Powers.ToList();
        foreach (var (root, power) in right.Powers)
        {
            var like = powers.FindIndex(other => Same(other.Root, root));
            powers.Insert(like < 0 ? powers.Count : like, (root, power + (like < 0 ? 0 : powers[like].Power)));
            powers.RemoveRange(like + 1, like < 0 ? 0 : 1);
        }

        var factor = left.Factor * right.Factor;
        powers.RemoveAll(item => item.Power == 0 || factor == 0);
        return powers is [(var only, 1)] && Math.Abs(factor) == 1 ? (factor > 0 ? only : -only) : new Product(factor, powers);
    }

    public static Term operator /(Term a, Term b) => a * b.Pow(-1);

    public static Term Add(IEnumerable<Term> terms) => Total([.. terms.SelectMany(term => term.Summands)]);

    /// <summary>One of the functions that templates use.</summary>
    public static Term Call(string function, params Term[] arguments) =>
        new Applied(function, arguments, Functions.ByName[function].Compute);

    public static bool Same(Term a, Term b) =>
        ReferenceEquals(a, b)
        || (a, b) switch
        {
            (Product p, Product q) => p.Factor == q.Factor && p.IsLike(q),
            (Sum s, Sum t) => s.Terms.Count == t.Terms.Count && s.Terms.All(term => t.Terms.Any(other => Same(term, other))),
            (Applied f, Applied g) => f.Function == g.Function
                && f.Parts.Count() == g.Parts.Count()
                && f.Parts.Zip(g.Parts, Same).All(same => same),
            _ => false,
        };

    public Term Pow(int power) =>
        AsProduct() is var product && power == 1
            ? this
            : One * new Product(Math.Pow(product.Factor, power), [.. product.Powers.Select(p => (p.Root, p.Power * power))]);

    public abstract double Compute(Scope scope);

    /// <summary>The facts that it names, not looking into their definitions.</summary>
    public IEnumerable<Fact> Facts()
    {
        Effort.Spend(2);
        return this is Fact fact ? [fact] : Parts.SelectMany(part => part.Facts());
    }

    private static Term Total(List<Product> terms)
    {
        var collected = new List<Product>();
        foreach (var term in terms)
        {
            if (collected.FindIndex(term.IsLike) is var like and >= 0)
            {
                collected[like] = new Product(Sum.Cleaned([collected[like].Factor, term.Factor]), collected[like].Powers);
            }
            else
            {
                collected.Add(term);
            }
        }

        collected.RemoveAll(term => term.Factor == 0);
        return collected switch
        {
            [] => new Product(0, []),
            [{ Factor: 1, Powers: [(var only, 1)] }] => only,
            [var only] => only,
            _ => new Sum(collected),
        };
    }

    // −a − b is −(a + b) inside a product.
    private Product AsProduct() =>
        this as Product
        ?? (this is Sum sum && sum.Terms.All(term => term.Factor < 0) ? new Product(-1, [(-this, 1)]) : new Product(1, [(this, 1)]));
}

/// <summary>A number times whole powers of other terms.</summary>
internal sealed class Product(double factor, IReadOnlyList<(Term Root, int Power)> powers) : Term
{
    public double Factor => factor;

    public IReadOnlyList<(Term Root, int Power)> Powers => powers;

    public override IEnumerable<Term> Parts => powers.Select(item => item.Root);

    /// <summary>Whether the two differ only in their numerical factors.</summary>
    public bool IsLike(Product other)
    {
        Effort.Spend(1 + powers.Count);
        return powers.Count == other.Powers.Count && powers.All(p => other.Powers.Any(q => p.Power == q.Power && Same(p.Root, q.Root)));
    }

    public override double Compute(Scope scope)
    {
        Effort.Spend(2 + powers.Count);
        var value = factor;
        foreach (var (root, power) in powers)
        {
            value *= Math.Pow(root.Compute(scope), power);
        }

        return value;
    }
}

/// <summary>A sum of products.</summary>
internal sealed class Sum(IReadOnlyList<Product> terms) : Term
{
    private const double RoundOff = 1e-12;

    public IReadOnlyList<Product> Terms => terms;

    public override IEnumerable<Term> Parts => terms;

    /// <summary>The total, or zero if it is only round-off.</summary>
    public static double Cleaned(double[] values) =>
        values.Sum() is var total && Math.Abs(total) <= RoundOff * values.Max(Math.Abs) ? 0 : total;

    public override double Compute(Scope scope) => Cleaned([.. terms.Select(term => term.Compute(scope))]);
}

/// <summary>A function applied to some terms, or a power that a product cannot hold.</summary>
internal sealed class Applied(string function, Term[] arguments, Func<double[], double> compute) : Term
{
    /// <summary>The first argument to the power of the second.</summary>
    public const string Power = "^";

    public string Function => function;

    public IReadOnlyList<Term> Arguments => arguments;

    public override IEnumerable<Term> Parts => arguments;

    public static Term Raised(Term root, Term power) =>
        power is Product { Powers: [], Factor: var number } && double.IsInteger(number) && Math.Abs(number) < 100
            ? root.Pow((int)number)
            : new Applied(Power, [root, power], x => Math.Pow(x[0], x[1]));

    public Applied Of(Term[] others) => new(function, others, compute);

    public override double Compute(Scope scope) => compute(Array.ConvertAll(arguments, argument => argument.Compute(scope)));
}

/// <summary>An integral from zero to some distance along a member.</summary>
internal sealed class Integral(Term integrand, Fact variable, Term upper) : Term
{
    public Term Integrand => integrand;

    public Fact Variable => variable;

    public Term Upper => upper;

    public override IEnumerable<Term> Parts => [integrand, upper];

    // Not the solver's quadrature, so that the two check each other.
    public override double Compute(Scope scope) =>
        upper.Compute(scope) is var end and not 0
            ? MathNet.Numerics.Integrate.GaussKronrod(s => scope.At(variable, s, integrand), 0, end, 1e-9, maximumDepth: 9)
            : 0;
}
