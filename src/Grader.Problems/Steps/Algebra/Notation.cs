using Grader.Expressions;

namespace Grader.Problems.Steps.Algebra;

/// <summary>Writes terms as LaTeX: in symbols, or with the numbers put in.</summary>
/// <param name="Carried">The facts that have no numbers yet, and so stay as letters.</param>
/// <param name="Sketch">The problem's figure, from which free-body diagrams are cut.</param>
internal sealed record Notation(Typography Typography, Units Units, Expansion Carried, Sketch? Sketch)
{
    /// <summary>Results are written to so many figures.</summary>
    public const int Figures = Typography.ResultFigures;

    public const string Implies = @"\quad\Rightarrow\quad";

    /// <summary>Whether the problem is set in symbols, so that its numbers are better left as fractions.</summary>
    public bool IsExact { get; init; }

    public string Symbols(Term term) => string.Join(' ', Pieces(term, numbers: false));

    /// <summary>A fact's value, or as far as it can be worked out while some facts are only letters.</summary>
    public string Result(Fact fact) =>
        Carried.IsSymbol(fact) ? fact.Symbol!
        : Carried.Involves(fact) ? Symbols(Multiplied(fact, fact.Unit))
        : Number(fact.Value, fact.Unit, exact: fact.Definition is null);

    public string Number(double si, Unit unit, bool exact = false)
    {
        var quantity = Quantity.FromSi(si, unit);
        return si == 0 ? "0"
            : IsExact && unit == Unit.None && !Numerals.Fits(si, Figures) && Fraction(Math.Abs(si)) is (var top, > 1 and var bottom)
                ? FormattableString.Invariant($@"{(si < 0 ? "-" : "")}\frac{{{top}}}{{{bottom}}}")
            : Typography.Latex(quantity, Numerals.Fits(quantity.Value, exact ? 9 : Figures + 1) ? null : Figures);
    }

    /// <summary>A term multiplied out, with each coefficient as one number.</summary>
    public Term Multiplied(Term term, Unit unit) => Term.Add(Carried.Of(term)!.Select(part => Units.Written(part, unit) * part.Letters));

    /// <summary>Symbol = symbols = numbers = result, without the stages that would only repeat another.</summary>
    /// <param name="lead">What comes before the symbols, such as the integral that they are the value of.</param>
    /// <param name="sign">What follows the symbol.</param>
    public List<string> Line(Fact fact, string? lead = null, string sign = "=") =>
        Joined(
            [
                [fact.Symbol!],
                lead is null ? [] : [lead],
                .. Stages(fact),
                [Result(fact)],
            ],
            sign
        );

    /// <summary>The same without the result, and perhaps without the symbol.</summary>
    public List<string> Working(Fact fact, bool named) =>
        Joined([named ? [fact.Symbol!] : [], .. Stages(fact).Where(stage => stage is not [var only] || only != Result(fact))], "=");

    /// <summary>Two sides, each with its value.</summary>
    public Equation Comparison(Term left, string sign, Term right, Unit unit)
    {
        List<string> Side(Term term) => Joined([Pieces(term, numbers: false), [Number(term.Value, unit)]], "=");
        var isSaid = sign == "=" && Side(right) is [var only] && only == Number(left.Value, unit);
        return new([.. Side(left), .. isSaid ? [] : Signed(sign, Side(right))]);
    }

    /// <summary>The two sides of a relation, cut where a line may break.</summary>
    public List<string> Relation(Term left, string sign, Term right, bool numbers = false) =>
        [.. Pieces(left, numbers), .. Signed(sign, Pieces(right, numbers))];

    private static IEnumerable<string> Signed(string sign, List<string> pieces) =>
        pieces.Select((piece, i) => i == 0 ? $"{{}}{sign} {piece}" : piece);

    private static List<string> Joined(IEnumerable<List<string>> stages, string sign) =>
        [
            .. stages
                .Where(stage => stage.Count > 0)
                .DistinctBy(stage => string.Join(' ', stage))
                .SelectMany((stage, i) => i == 0 ? stage : Signed(i == 1 ? sign : "=", stage)),
        ];

    private static string Bracketed(string latex) =>
        latex.Contains(@"\frac", StringComparison.Ordinal) ? $@"\left({latex}\right)" : $"({latex})";

    private (double Top, double Bottom) Fraction(double factor) =>
        Enumerable
            .Range(1, IsExact ? 60 : 12)
            .Where(bottom => Math.Abs(factor * bottom - Math.Round(factor * bottom)) < 1e-9 && factor * bottom is > 0.5 and < 100)
            .FirstOrDefault()
            is var whole
                and > 0
            ? (Math.Round(factor * whole), whole)
            : (factor, 1);

    // Putting in the number of a lone symbol would only give the result early.
    private List<string>[] Stages(Fact fact) =>
        fact.Definition is Fact or Product { Factor: -1, Powers: [(Fact, 1)] }
            ? [Pieces(fact.Definition, false)]
            : [Pieces(fact.Definition!, false), Pieces(fact.Definition!, true)];

    // A sum starts with a positive term if it has one.
    private List<string> Pieces(Term term, bool numbers)
    {
        var lead = term.Summands.FirstOrDefault(product => product.Factor > 0);
        var ordered = term.Summands.OrderBy(product => product != lead && term.Summands[0].Factor < 0).ToList();
        return ordered.Count == 0
            ? ["0"]
            :
            [
                .. ordered.Select(
                    (product, i) =>
                        (
                            product.Factor < 0 ? (i > 0 ? "{}- " : "-")
                            : i > 0 ? "{}+ "
                            : ""
                        ) + Unsigned(product, numbers, guarded: i > 0 || product.Factor < 0)
                ),
            ];
    }

    /// <param name="guarded">Whether a sign comes before it, so that a negative number needs brackets.</param>
    private string Unsigned(Product product, bool numbers, bool guarded)
    {
        bool IsPlain(Term root) =>
            root is Fact { Symbol: null, Value: > 0 } number && number.Unit == Unit.None && !Carried.Involves(number);
        var powers = product.Powers.Where(p => !IsPlain(p.Root)).OrderBy(p => p.Root is Applied or Integral).ToList();
        double Plain(int sign) =>
            product
                .Powers.Where(p => IsPlain(p.Root) && Math.Sign(p.Power) == sign)
                .Aggregate(1.0, (value, p) => value * Math.Pow(p.Root.Value, Math.Abs(p.Power)));
        var factor = Math.Abs(product.Factor) * Plain(1);
        var (top, bottom) =
            powers.Count == 0
            || powers.TrueForAll(p => p.Power > 0) && Fraction(factor).Top > 1 && Numerals.Fits(factor, 3) && Carried.IsEmpty
                ? (factor, 1)
                : Fraction(factor);
        bottom *= Plain(-1);
        string Row(double number, List<(Term Root, int Power)> items, bool free)
        {
            var alone = items.Count + (number == 1 ? 0 : 1) == 1;
            List<string> factors =
            [
                .. number != 1 || items.Count == 0 ? [Number(number, Unit.None)] : Array.Empty<string>(),
                .. items.Select(p =>
                    Factor(p.Root, Math.Abs(p.Power), numbers, alone && free) is var text
                    && !numbers
                    && items.Count > 1
                    && p is { Root: Fact { Symbol: null }, Power: 1 or -1 }
                        ? $"({text})"
                        : text
                ),
            ];
            return factors.Aggregate(
                (a, b) =>
                    a
                    + (char.IsAsciiDigit(b[0]) || numbers && HasNumber(a) && (!IsExact || !char.IsAsciiLetter(b[0])) ? @" \times " : @"\,")
                    + b
            );
        }

        var (over, under) = (powers.FindAll(p => p.Power > 0), powers.FindAll(p => p.Power < 0));
        return under.Count == 0 && bottom == 1
            ? Row(top, over, free: !guarded && over is not [(Sum, _)])
            : $@"\frac{{{Row(top, over, true)}}}{{{Row(bottom, under, true)}}}";
    }

    private static bool HasNumber(string latex) =>
        char.IsAsciiDigit(latex[0])
        || latex[0] is '(' or '|'
        || latex.Contains(@"\mathrm", StringComparison.Ordinal)
        || latex.Contains(@"\pi", StringComparison.Ordinal)
        || latex.Contains(@"\circ", StringComparison.Ordinal);

    /// <param name="bare">Whether nothing stands beside it, so that it needs no brackets.</param>
    private string Factor(Term root, int power, bool numbers, bool bare)
    {
        if (root is Applied { Function: "sin" or "cos" or "tan" or "cot", Arguments: [var angle] } call)
        {
            return $@"\{call.Function}{(power == 1 ? " " : $"^{{{power}}}\\,")}{(angle is Fact { Value: >= 0 } ? Whole(angle, numbers) : Bracketed(Whole(angle, numbers)))}";
        }

        var (text, compound) = root switch
        {
            Fact fact when fact.IsLetter || Carried.IsSymbol(fact) || !numbers && fact.Symbol is not null => (fact.Symbol!, false),
            Fact fact when Carried.Involves(fact) => (Result(fact), Carried.Of(fact) is not [{ Coefficient.Value: > 0 }] || power != 1),
            Fact fact => (
                Result(fact),
                fact.Value < 0 || power != 1 && (fact.Unit != Unit.None || Result(fact).Contains('{', StringComparison.Ordinal))
            ),
            Applied function => (Function(function, numbers), power != 1),
            Integral integral => (
                $@"\int_0^{{{Whole(integral.Upper, numbers)}}} {Factor(integral.Integrand, 1, numbers, integral.Integrand is not Sum)}\,d{integral.Variable.Symbol}",
                power != 1
            ),
            _ => (Whole(root, numbers), true),
        };
        text = compound && (!bare || power != 1) ? Bracketed(text) : text;
        return power == 1
            ? text
            : $"{(compound || !text.Contains('^', StringComparison.Ordinal) && !text.EndsWith('\'') ? text : Bracketed(text))}^{{{power}}}";
    }

    private string Whole(Term term, bool numbers) => string.Join(' ', Pieces(term, numbers));

    private string Function(Applied call, bool numbers)
    {
        string[] arguments = [.. call.Arguments.Select(argument => Whole(argument, numbers))];
        return call.Function switch
        {
            "sqrt" => $@"\sqrt{{{arguments[0]}}}",
            "cbrt" => $@"\sqrt[3]{{{arguments[0]}}}",
            "abs" => $@"\left|{arguments[0]}\right|",
            Applied.Power => $"{Bracketed(arguments[0])}^{{{arguments[1]}}}",
            "asin" or "acos" or "atan" => $@"\arc{call.Function[1..]}{Bracketed(arguments[0])}",
            _ => $@"\operatorname{{{call.Function}}}{Bracketed(string.Join(Typography.Separator, arguments))}",
        };
    }
}
