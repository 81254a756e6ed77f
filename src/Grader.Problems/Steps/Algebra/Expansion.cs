using Grader.Expressions;

namespace Grader.Problems.Steps.Algebra;

/// <summary>
/// Multiplies terms out in some facts that have no numbers yet, as a person carries an unknown area or a symbol through the
/// working. The result is a sum of coefficients times whole powers of those facts and of their sines and cosines.
/// </summary>
internal sealed class Expansion(IReadOnlyCollection<Fact> symbols)
{
    private const int MostTerms = 8;

    private readonly Dictionary<Fact, bool> depends = [];
    private readonly Dictionary<Fact, List<Monomial>?> expanded = [];

    public bool IsEmpty => symbols.Count == 0;

    public bool IsSymbol(Fact fact) => symbols.Contains(fact);

    public bool Involves(Term term) =>
        symbols.Count > 0
        && term.Facts()
            .Any(fact =>
                IsSymbol(fact)
                || (depends.TryGetValue(fact, out var known) ? known : depends[fact] = fact.Definition is { } from && Involves(from))
            );

    /// <summary>Null if the term has no such form, as when it divides by a sum.</summary>
    public List<Monomial>? Of(Term term) =>
        term switch
        {
            _ when !Involves(term) => term.IsZero ? [] : [new(term, Term.One)],
            Fact fact when IsSymbol(fact) => [new(Term.One, fact)],
            Fact fact => expanded.TryGetValue(fact, out var known) ? known : expanded[fact] = Settled(Of(fact.Definition!)),
            Sum sum => sum.Terms.Select(Of).Aggregate((a, b) => a is null || b is null ? null : Collected([.. a, .. b])),
            Product product => product.Powers.Select(p => Raised(Of(p.Root), p.Power)).Aggregate(Of(product.Factor), Times),
            Applied { Function: "abs", Arguments: [var inner] } => Of(Math.Sign(inner.Value) * inner),
            Applied { Function: "sin" or "cos", Arguments: [Fact angle] } call when IsSymbol(angle) => [new(Term.One, call)],
            Applied { Function: "tan" or "cot", Arguments: [Fact angle] } call when IsSymbol(angle) =>
            [
                new(Term.One, (Term.Call("sin", angle) / Term.Call("cos", angle)).Pow(call.Function == "tan" ? 1 : -1)),
            ],
            Applied { Function: "sqrt", Arguments: [var square] } when Of(square) is [var only] && only.Powers.All(p => p.Power % 2 == 0) =>
                [new(Term.Call("sqrt", only.Coefficient), Term.One * new Product(1, [.. only.Powers.Select(p => (p.Root, p.Power / 2))]))],

            // The symbols may cancel in the arguments, as in the angle of a bar whose sides are a and 2a.
            Applied call when call.Arguments.Select(Of).ToList() is var arguments && arguments.TrueForAll(a => a is [{ Powers: [] }]) =>
            [
                new(call.Of([.. arguments.Select(a => a![0].Coefficient)]), Term.One),
            ],
            _ => null,
        };

    private static List<Monomial>? Times(List<Monomial>? left, List<Monomial>? right) =>
        left is null || right is null
            ? null
            : Collected([.. from a in left from b in right select new Monomial(a.Coefficient * b.Coefficient, a.Letters * b.Letters)]);

    private static List<Monomial>? Raised(List<Monomial>? sum, int power) =>
        sum is [var only] ? [new(only.Coefficient.Pow(power), only.Letters.Pow(power))]
        : power is > 0 and < 4 ? Enumerable.Repeat(sum, power).Aggregate(Times)
        : null;

    private static List<Monomial>? Collected(List<Monomial> terms)
    {
        var collected = terms
            .GroupBy(term => terms.First(other => Term.Same(other.Letters, term.Letters)))
            .Select(like => new Monomial(Term.Add(like.Select(term => term.Coefficient)), like.Key.Letters))
            .Where(term => term.Coefficient.Value != 0)
            .ToList();
        return collected.Count <= MostTerms ? collected : null;
    }

    // Each coefficient becomes one number, so that the next line does not multiply out all that went before.
    private static List<Monomial>? Settled(List<Monomial>? sum) =>
        sum?.ConvertAll(term => term with { Coefficient = new Fact(null, Unit.None).Define(term.Coefficient) });
}

/// <summary>One term of an expansion: a coefficient times a product of symbols.</summary>
/// <param name="Letters">The product of the symbols, with no factor.</param>
internal sealed record Monomial(Term Coefficient, Term Letters)
{
    public IReadOnlyList<(Term Root, int Power)> Powers => Letters.Summands[0].Powers;

    public Dimension Dimension =>
        Powers.Aggregate(Dimension.None, (product, p) => p.Root is Fact fact ? product * fact.Unit.Dimension.Pow(p.Power)!.Value : product);
}
