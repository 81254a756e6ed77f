using Grader.Expressions;

namespace Grader.Problems;

/// <summary>An expression as a sum of multiples of other expressions, so that (a + b) − a can be labelled b.</summary>
internal sealed record LinearForm(IReadOnlyList<(Expression Atom, double Factor)> Terms)
{
    public IEnumerable<Expression> Atoms => Terms.Select(term => term.Atom);

    /// <summary>The calls of sin, cos, tan and cot in it.</summary>
    public IEnumerable<Call> Angles =>
        Atoms.SelectMany(atom => atom.All()).OfType<Call>().Where(call => call.Function is "sin" or "cos" or "tan" or "cot");

    public bool HasAngle => Angles.Any();

    public static LinearForm operator +(LinearForm a, LinearForm b) =>
        new([
            .. a
                .Terms.Concat(b.Terms)
                .GroupBy(term => term.Atom.Text)
                .Select(like => (like.First().Atom, Factor: like.Sum(term => term.Factor)))
                .Where(term => Math.Abs(term.Factor) > 1e-12),
        ]);

    public static LinearForm operator -(LinearForm a, LinearForm b) => a + b.Times(-1);

    public static LinearForm Of(Expression? expression) =>
        expression switch
        {
            null or Literal { Quantity.Value: 0 } => new([]),
            Operation { Symbol: "-", Operands: [var negated] } => Of(negated).Times(-1),
            Operation { Symbol: "+", Operands: [var left, var right] } => Of(left) + Of(right),
            Operation { Symbol: "-", Operands: [var left, var right] } => Of(left) - Of(right),
            Operation { Symbol: "*", Operands: [Literal { Quantity: var number }, var other] } when number.Unit == Unit.None => Of(other)
                .Times(number.Value),
            Operation { Symbol: "*", Operands: [var other, Literal { Quantity: var number }] } when number.Unit == Unit.None => Of(other)
                .Times(number.Value),
            Operation { Symbol: "/", Operands: [var other, Literal { Quantity: var number }] } when number.Unit == Unit.None => Of(other)
                .Times(1 / number.Value),
            _ => new([(expression, 1)]),
        };

    /// <summary>A single term without its sign: 2P for −2P. Null for a sum.</summary>
    public Expression? Unsigned() =>
        Terms is not [var (atom, factor)] ? null
        : Math.Abs(factor) == 1 ? atom
        : new Operation(
            $"{Numerals.Exact(Math.Abs(factor))}*({atom.Text})",
            "*",
            new Literal("", new Quantity(Math.Abs(factor), Unit.None)),
            atom
        );

    public string ToLatex(Symbols symbols) =>
        string.Concat(
            Terms
                .OrderBy(term => term.Factor < 0)
                .Select(
                    (term, i) =>
                    {
                        var (size, atom) = (Math.Abs(term.Factor), symbols.Of(term.Atom));
                        var multiple =
                            size == 1 ? atom
                            : Numerals.Fits(1 / size, 2) && size <= 0.5 ? $"{atom}/{Numerals.Exact(1 / size)}"
                            : $@"{Numerals.Exact(Numerals.Round(size, 6))}{(term.Atom is Name ? "" : @"\times ")}{atom}";
                        return (
                                term.Factor < 0 ? "-"
                                : i > 0 ? "+"
                                : ""
                            ) + multiple;
                    }
                )
        );

    public LinearForm Times(double factor) => new([.. Terms.Select(term => (term.Atom, term.Factor * factor))]);
}
