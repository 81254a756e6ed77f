using System.Globalization;

namespace Grader.Expressions;

/// <summary>
/// Parses a formula as people write one, with products that have no sign. All of such a product after a / is under the line, so
/// Fl/EA is Fl/(EA) and F/EAl is F/(EAl), whatever the part asks for. Only a leading fraction, as in 1/2 Fl, is a coefficient.
/// </summary>
internal sealed class FormulaParser
{
    private const int DeepestNesting = 30;

    private readonly List<FormulaToken> tokens;
    private readonly DecimalMark mark;
    private readonly FormulaDimensions dimensions;
    private int at;
    private int depth;

    private FormulaParser(List<FormulaToken> tokens, DecimalMark mark, FormulaDimensions dimensions)
    {
        this.tokens = tokens;
        this.mark = mark;
        this.dimensions = dimensions;
    }

    private FormulaToken Next => tokens[at];

    private bool IsAfterBracket => at > 0 && tokens[at - 1].Text == ")";

    public static Expression Parse(List<FormulaToken> tokens, DecimalMark mark, FormulaDimensions dimensions)
    {
        var parser = new FormulaParser(tokens, mark, dimensions);
        var tree = parser.Sum();
        return parser.Next.Sort == TokenSort.End ? tree : throw parser.Unexpected();
    }

    private static Operation Apply(string symbol, params Expression[] operands) =>
        new(string.Join(symbol, operands.Select(o => o.Text)), symbol, operands);

    private static Expression Product(IEnumerable<Factor> factors) =>
        factors.Select(factor => factor.Value).Aggregate((a, b) => Apply("*", a, b));

    private static Expression Times(Expression first, IEnumerable<Factor> factors) =>
        factors.Aggregate(first, (product, factor) => Apply("*", product, factor.Value));

    private static Literal Number(double value, Unit unit) => new(Numerals.Exact(value), new Quantity(value, unit));

    private static bool IsConstant(Expression value) => !value.All().Any(node => node is Name { Text: not "pi" });

    private static bool IsBareNumber(Expression value) =>
        value.All().All(node => node is Operation or Literal { Quantity.Unit.AnglePower: 0 });

    private static UnreadableException TwoReadings(Expression top, List<Factor> run, int under)
    {
        var whole = FormulaText.Of(Apply("/", top, Product(run)), name => name);
        var cut = FormulaText.Of(Times(Apply("/", top, Product(run.Take(under))), run.Skip(under)), name => name);
        return UnreadableException.Ambiguous($"This could be {whole} or {cut}. Put brackets around all that is under the line.");
    }

    // A symbol for an angle carries its own unit, so a number beside it must say whether it is in degrees.
    private static void RefuseUnclearAngle(string function, Expression angle)
    {
        if (IsBareNumber(angle))
        {
            throw UnreadableException.Ambiguous($"Say whether the angle is in degrees: {function}({angle.Text}°).");
        }

        var terms = angle.All().Where(node => node is Operation { IsSum: true }).SelectMany(sum => sum.Operands);
        if (terms.FirstOrDefault(IsBareNumber) is { } number)
        {
            throw UnreadableException.Ambiguous($"Say whether {number.Text} in the angle is in degrees: write {number.Text}°.");
        }

        if (!IsConstant(angle) && angle.All().Any(node => node is Literal { Quantity: { Value: 180, Unit.AnglePower: 0 } }))
        {
            throw UnreadableException.Ambiguous("A symbol for an angle needs no conversion. Leave out π/180.");
        }
    }

    private UnreadableException Unexpected() =>
        new(
            "not-a-formula",
            Next.Sort == TokenSort.End
                ? "The formula is not finished. Check its brackets."
                : $"'{Next.Text}' is not expected where it stands. Check the brackets and signs."
        );

    private bool Take(string sign)
    {
        var found = Next.Sort == TokenSort.Sign && Next.Text == sign;
        at += found ? 1 : 0;
        return found;
    }

    private Expression Sum()
    {
        var sum = !Take("+") && Take("-") ? Apply("-", Quotient()) : Quotient();
        while (Next is { Sort: TokenSort.Sign, Text: "+" or "-" })
        {
            var sign = tokens[at++].Text;
            sum = Apply(sign, sum, Quotient());
        }

        return sum;
    }

    private Expression Quotient()
    {
        var result = Product(Run());
        var latest = result;
        while (true)
        {
            if (Take("*"))
            {
                var run = Run();
                latest = Product(run);
                result = Times(result, run);
            }
            else if (Take("/"))
            {
                var run = Run();
                var under = CountUnderLine(result, latest, run);
                result = Times(Apply("/", result, Product(run.Take(under))), run.Skip(under));
                latest = result;
            }
            else
            {
                return result;
            }
        }
    }

    /// <param name="top">All of the term before the /.</param>
    /// <param name="latest">The end of that, since its last *.</param>
    private int CountUnderLine(Expression top, Expression latest, List<Factor> run)
    {
        if (run.Count == 1)
        {
            return 1;
        }

        // The brackets in F/(EA)l can have no other purpose than to end the denominator.
        if (run[0].IsBracketed && (run[0].Value is Operation { Symbol: "*" } || run[0].Value is Name && !run[1].IsBracketed))
        {
            return 1;
        }

        var startsWithNumber = IsConstant(run[0].Value) && (run[0].Value is not Name || run[1].IsSpaced);
        if (startsWithNumber && (IsConstant(top) || IsConstant(latest) && run[1].IsSpaced))
        {
            // 1/2 F is half of F, but people write 1/2π and 1/2cos α for either.
            var isUnclear = !run[1].IsSpaced && (IsConstant(run[1].Value) || run[1].IsFunction);
            return isUnclear ? throw TwoReadings(top, run, 1) : 1;
        }

        // A pure number after a space or a bracket makes as much sense above the line as under it.
        var tail = Dimension.None;
        for (var i = run.Count - 1; i > 0; i--)
        {
            tail *= dimensions.Of(run[i].Value);
            if (tail == Dimension.None && (run[i].IsSpaced || run[i].IsBracketed || run[i - 1].IsBracketed))
            {
                throw TwoReadings(top, run, i);
            }
        }

        return run.Count;
    }

    // Factors side by side. A number cannot follow another, nor a letter, where it could be a subscript or a power.
    private List<Factor> Run()
    {
        List<Factor> factors = [NextFactor(() => Signed(Power))];
        while (Next.Sort is TokenSort.Symbol or TokenSort.Function || Next.Text == "(" || IsNumberAfterBracket())
        {
            factors.Add(NextFactor(Power));
        }

        return Next.Sort == TokenSort.Number
            ? throw UnreadableException.Ambiguous($"Write * before {Next.Text} for a product, or ^ for a power.")
            : factors;
    }

    // In (a+b).5 the point could be a product's dot.
    private bool IsNumberAfterBracket() => Next.Sort == TokenSort.Number && IsAfterBracket && Next.Text[0] != '.';

    private Factor NextFactor(Func<Expression> read)
    {
        var first = Next;
        return new Factor(read(), first.IsSpaced, first.Text == "(", first.Sort == TokenSort.Function);
    }

    private Expression Signed(Func<Expression> read) => Take("-") ? Apply("-", read()) : read();

    private Expression Power()
    {
        var root = Atom();
        return Take("^") ? Apply("^", root, Signed(Atom)) : root;
    }

    private Expression Atom()
    {
        var token = Next;
        if (token.Sort is TokenSort.End || token.Sort == TokenSort.Sign && token.Text != "(")
        {
            throw Unexpected();
        }

        at++;
        if (++depth > DeepestNesting)
        {
            throw new UnreadableException("too-long", "The formula is nested too deeply.");
        }

        var atom = token.Sort switch
        {
            TokenSort.Number => Number(Value(token.Text), Take("°") ? UnitTable.Symbols["deg"] : Unit.None),
            TokenSort.Symbol => new Name(token.Text),
            TokenSort.Function => Function(token.Text),
            _ => Bracketed(),
        };
        depth--;
        return atom;
    }

    private Expression Bracketed()
    {
        var inner = Sum();
        return Take(")") ? inner : throw Unexpected();
    }

    private double Value(string numeral)
    {
        if (numeral.Split('e')[0].Split(',') is [[not '0', ..], { Length: 3 }] && mark != DecimalMark.Comma)
        {
            throw UnreadableException.Ambiguous($"{numeral} could have a decimal comma or a thousands separator. Write it with a point.");
        }

        var value = double.Parse(numeral.Replace(',', '.').Replace(TypedText.ArabicDecimalMark, '.'), CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : throw new UnreadableException("not-a-formula", $"{numeral} is too large.");
    }

    private bool IsAngle(FormulaToken token) => token.Sort == TokenSort.Symbol && dimensions.Of(new Name(token.Text)) == Dimension.None;

    // sin²α, sin 2α and √2 take only what follows at once.
    private Expression Function(string name)
    {
        if (name == "log")
        {
            throw UnreadableException.Ambiguous("'log' could be to the base e or 10. Write ln or log10.");
        }

        var power = Take("^") ? Signed(Atom) : null;
        var argument = Atom();
        if (name is "sin" or "cos" or "tan" or "cot" or "sec" or "csc")
        {
            if (power is Operation { Symbol: "-" })
            {
                throw UnreadableException.Ambiguous("Write 1/ before it instead of a negative power.");
            }

            if (argument is Literal { Quantity.Unit.AnglePower: 0 } && Next.Sort == TokenSort.Symbol && !IsAfterBracket)
            {
                argument = Apply("*", argument, Atom());
            }

            RefuseUnclearAngle(name, argument);
            if (argument is Literal && !IsAfterBracket && Next.Text is "+" or "-" && IsAngle(tokens[at + 1]))
            {
                throw UnreadableException.Ambiguous($"Put brackets around the whole angle of {name}.");
            }
        }

        Expression call = name is "sec" or "csc"
            ? Apply("/", Number(1, Unit.None), new Call(name, name == "sec" ? "cos" : "sin", [argument]))
            : new Call(name, name, [argument]);
        return power is null ? call : Apply("^", call, power);
    }

    /// <summary>One of some factors that stand side by side, and how it was written.</summary>
    private sealed record Factor(Expression Value, bool IsSpaced, bool IsBracketed, bool IsFunction);
}
