using System.Text;
using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>An expression as a sum of multiples of other expressions, its atoms, so that (a + b) − a can be labelled b.</summary>
internal sealed record LinearForm(IReadOnlyList<(Expression Atom, double Factor)> Terms)
{
    /// <summary>Like terms whose factors add up to no more than this have cancelled.</summary>
    private const double RoundOff = 1e-12;

    private const int FactorFigures = 6;

    public static LinearForm Zero => new([]);

    public IEnumerable<Expression> Atoms => Terms.Select(term => term.Atom);

    /// <summary>The calls of sin, cos, tan and cot in it.</summary>
    public IEnumerable<Call> TrigonometricCalls => Atoms.SelectMany(atom => atom.All()).OfType<Call>().Where(call => call.IsTrigonometric);

    public bool HasAngle => TrigonometricCalls.Any();

    public static LinearForm operator +(LinearForm left, LinearForm right)
    {
        var terms = new List<(Expression Atom, double Factor)>();
        foreach (var likeTerms in left.Terms.Concat(right.Terms).GroupBy(term => term.Atom.Text))
        {
            var factor = likeTerms.Sum(term => term.Factor);
            if (Math.Abs(factor) > RoundOff)
            {
                terms.Add((likeTerms.First().Atom, factor));
            }
        }

        return new LinearForm(terms);
    }

    public static LinearForm operator -(LinearForm left, LinearForm right) => left + right.Times(-1);

    public static LinearForm Of(Expression? expression) =>
        expression switch
        {
            null or Literal { Quantity.Value: 0 } => Zero,
            Operation { Symbol: "-", Operands: [var negated] } => Of(negated).Times(-1),
            Operation { Operands: [var left, var right] } operation => OfOperation(operation, left, right),
            _ => OfAtom(expression),
        };

    public LinearForm Times(double factor) => new([.. Terms.Select(term => (term.Atom, term.Factor * factor))]);

    /// <summary>A single term without its sign: 2P for −2P. Null for a sum.</summary>
    public Expression? WithoutSign()
    {
        if (Terms is not [var (atom, factor)])
        {
            return null;
        }

        var size = Math.Abs(factor);
        if (size == 1)
        {
            return atom;
        }

        var number = new Literal("", new Quantity(size, Unit.None));
        return new Operation($"{Numerals.Exact(size)}*({atom.Text})", "*", number, atom);
    }

    /// <summary>Writes the positive terms first.</summary>
    public string ToLatex(Symbols symbols)
    {
        var latex = new StringBuilder();
        foreach (var (index, term) in Terms.OrderBy(term => term.Factor < 0).Index())
        {
            if (term.Factor < 0)
            {
                latex.Append('-');
            }
            else if (index > 0)
            {
                latex.Append('+');
            }

            latex.Append(MultipleLatex(Math.Abs(term.Factor), term.Atom, symbols));
        }

        return latex.ToString();
    }

    private static LinearForm OfAtom(Expression atom) => new([(atom, 1)]);

    private static LinearForm OfOperation(Operation operation, Expression left, Expression right) =>
        operation.Symbol switch
        {
            "+" => Of(left) + Of(right),
            "-" => Of(left) - Of(right),
            "*" when PureNumber(left) is { } factor => Of(right).Times(factor),
            "*" when PureNumber(right) is { } factor => Of(left).Times(factor),
            "/" when PureNumber(right) is { } divisor => Of(left).Times(1 / divisor),
            _ => OfAtom(operation),
        };

    private static double? PureNumber(Expression expression) =>
        expression is Literal literal && literal.Quantity.Unit == Unit.None ? literal.Quantity.Value : null;

    private static string MultipleLatex(double size, Expression atom, Symbols symbols)
    {
        var symbol = symbols.Of(atom);
        if (size == 1)
        {
            return symbol;
        }

        var isSimpleFraction = Numerals.Fits(1 / size, 2) && size <= 0.5;
        if (isSimpleFraction)
        {
            return $"{symbol}/{Numerals.Exact(1 / size)}";
        }

        var times = atom is Name ? "" : @"\times ";
        return Numerals.Exact(Numerals.Round(size, FactorFigures)) + times + symbol;
    }
}
