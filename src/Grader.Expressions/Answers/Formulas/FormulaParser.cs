using System.Globalization;
using Grader.Expressions.Answers.Text;
using Grader.Expressions.Language;
using Grader.Expressions.Units;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>
/// Parses a formula as people write one, in which a product needs no multiplication sign. The whole of such a product after a / is the
/// denominator, so Fl/EA is Fl/(EA) and F/EAl is F/(EAl), whatever the part asks for. The exception is a leading fraction, as in 1/2 Fl,
/// which is a coefficient. <see cref="ImplicitProduct"/> has the details.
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
        var tree = parser.ReadSum();
        if (parser.Next.Kind != TokenKind.End)
        {
            throw parser.Unexpected();
        }

        return tree;
    }

    private Expression ReadSum()
    {
        var sum = Take("+") ? ReadTerm() : ReadSigned(ReadTerm);
        while (Next is { Kind: TokenKind.Sign, Text: "+" or "-" })
        {
            var sign = Next.Text;
            at++;
            sum = FormulaNodes.Apply(sign, sum, ReadTerm());
        }

        return sum;
    }

    private Expression ReadTerm()
    {
        var term = ReadImplicitProduct().ToExpression();
        var sinceLastTimes = term;
        while (true)
        {
            if (Take("*"))
            {
                var factors = ReadImplicitProduct();
                term = factors.Multiply(term);
                sinceLastTimes = factors.ToExpression();
            }
            else if (Take("/"))
            {
                term = ReadImplicitProduct().Divide(term, sinceLastTimes, dimensions);
                sinceLastTimes = term;
            }
            else
            {
                return term;
            }
        }
    }

    // Reads factors that have no sign between them. A number straight after another number is refused. So is a number straight after a
    // letter, because it could be a subscript or a power.
    private ImplicitProduct ReadImplicitProduct()
    {
        List<WrittenFactor> factors = [ReadFactor(() => ReadSigned(ReadPower))];
        while (IsFactorNext())
        {
            factors.Add(ReadFactor(ReadPower));
        }

        if (Next.Kind == TokenKind.Number)
        {
            throw UnreadableException.Ambiguous($"Write * before {Next.Text} for a product, or ^ for a power.");
        }

        return new ImplicitProduct(factors);
    }

    private bool IsFactorNext() =>
        Next.Kind switch
        {
            TokenKind.Symbol or TokenKind.Function => true,

            // In (a+b).5 the point could be a product's dot.
            TokenKind.Number => IsAfterBracket && Next.Text[0] != '.',
            _ => Next.Text == "(",
        };

    private WrittenFactor ReadFactor(Func<Expression> read)
    {
        var first = Next;
        var value = read();
        return new WrittenFactor(value, first.IsSpaced, IsBracketed: first.Text == "(", IsFunction: first.Kind == TokenKind.Function);
    }

    private Expression ReadSigned(Func<Expression> read) => Take("-") ? FormulaNodes.Apply("-", read()) : read();

    private Expression ReadPower()
    {
        var powerBase = ReadAtom();
        return Take("^") ? FormulaNodes.Apply("^", powerBase, ReadSigned(ReadAtom)) : powerBase;
    }

    private Expression ReadAtom()
    {
        var token = Next;
        var isMisplacedSign = token.Kind == TokenKind.Sign && token.Text != "(";
        if (token.Kind == TokenKind.End || isMisplacedSign)
        {
            throw Unexpected();
        }

        at++;
        depth++;
        if (depth > DeepestNesting)
        {
            throw new UnreadableException("too-long", "The formula is nested too deeply.");
        }

        var atom = token.Kind switch
        {
            TokenKind.Number => FinishNumber(token.Text),
            TokenKind.Symbol => new Name(token.Text),
            TokenKind.Function => FinishCall(token.Text),
            _ => FinishBrackets(),
        };
        depth--;
        return atom;
    }

    private Expression FinishBrackets()
    {
        var inner = ReadSum();
        if (!Take(")"))
        {
            throw Unexpected();
        }

        return inner;
    }

    private Literal FinishNumber(string numeral)
    {
        if (mark != DecimalMark.Comma && CouldGroupThousands(numeral))
        {
            throw UnreadableException.Ambiguous($"{numeral} could have a decimal comma or a thousands separator. Write it with a point.");
        }

        var value = double.Parse(numeral.Replace(',', '.').Replace(TypedText.ArabicDecimalMark, '.'), CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            throw UnreadableException.NotAFormula($"{numeral} is too large.");
        }

        var unit = Take("°") ? UnitTable.Symbols["deg"] : Unit.None;
        return FormulaNodes.Number(value, unit);
    }

    // The comma in 1,500 could separate thousands. The commas in 0,500 and 1,5 could not.
    private static bool CouldGroupThousands(string numeral)
    {
        var mantissa = numeral.Split('e')[0];
        var groups = mantissa.Split(',');
        return groups.Length == 2 && groups[1].Length == 3 && !mantissa.StartsWith('0');
    }

    // The argument of a function need not be in brackets, as in sin²α, sin 2α and √2. It is then only what comes straight after the
    // function.
    private Expression FinishCall(string name)
    {
        if (name == "log")
        {
            throw UnreadableException.Ambiguous("'log' could be to the base e or 10. Write ln or log10.");
        }

        var power = Take("^") ? ReadSigned(ReadAtom) : null;
        var argument = ReadAtom();
        if (name is "sin" or "cos" or "tan" or "cot" or "sec" or "csc")
        {
            if (power is Operation { Symbol: "-" })
            {
                throw UnreadableException.Ambiguous("Write 1/ before it instead of a negative power.");
            }

            argument = FinishAngle(name, argument);
        }

        var call = NewCall(name, argument);
        return power is null ? call : FormulaNodes.Apply("^", call, power);
    }

    // The expression language has no secant or cosecant.
    private static Expression NewCall(string name, Expression argument) =>
        name switch
        {
            "sec" => Reciprocal(new Call(name, "cos", [argument])),
            "csc" => Reciprocal(new Call(name, "sin", [argument])),
            _ => new Call(name, name, [argument]),
        };

    private static Operation Reciprocal(Expression value) => FormulaNodes.Apply("/", FormulaNodes.Number(1, Unit.None), value);

    /// <param name="angle">What has been read of the angle: in sin 2α, only the 2.</param>
    private Expression FinishAngle(string function, Expression angle)
    {
        var isCoefficient = angle is Literal && IsBareNumber(angle) && !IsAfterBracket && Next.Kind == TokenKind.Symbol;
        if (isCoefficient)
        {
            angle = FormulaNodes.Apply("*", angle, ReadAtom());
        }

        RefuseUnclearAngle(function, angle);

        // In sin 90° - α, the angle could be either 90° or 90° - α.
        var isLooseNumber = angle is Literal && !IsAfterBracket;
        if (isLooseNumber && (Next.Text is "+" or "-") && CouldBeAngle(tokens[at + 1]))
        {
            throw UnreadableException.Ambiguous($"Put brackets around the whole angle of {function}.");
        }

        return angle;
    }

    private bool CouldBeAngle(FormulaToken token) =>
        token.Kind == TokenKind.Symbol && dimensions.Of(new Name(token.Text)) == Dimension.None;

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

        var hasBare180 = angle.All().OfType<Literal>().Any(literal => literal.Quantity.Value == 180 && IsBareNumber(literal));
        if (hasBare180 && !FormulaNodes.IsConstant(angle))
        {
            throw UnreadableException.Ambiguous("A symbol for an angle needs no conversion. Leave out π/180.");
        }
    }

    // Whether the expression is made only of numbers that have no degree sign.
    private static bool IsBareNumber(Expression value) =>
        value.All().All(node => node is Operation or Literal { Quantity.Unit.AnglePower: 0 });

    /// <summary>Moves past a sign, if it comes next.</summary>
    private bool Take(string sign)
    {
        if (Next.Kind != TokenKind.Sign || Next.Text != sign)
        {
            return false;
        }

        at++;
        return true;
    }

    private UnreadableException Unexpected()
    {
        if (Next.Kind == TokenKind.End)
        {
            return UnreadableException.NotAFormula("The formula is not finished. Check its brackets.");
        }

        return UnreadableException.NotAFormula($"'{Next.Text}' is not expected where it stands. Check the brackets and signs.");
    }
}
