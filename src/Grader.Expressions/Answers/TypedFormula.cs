using System.Globalization;

namespace Grader.Expressions;

/// <summary>
/// Reads a formula as people write one, with products that have no sign. In a/bc it is not plain how much is under the line, so
/// every reading is tried: the one of the right dimension is taken, and if there are several that differ, none is.
/// </summary>
internal sealed class TypedFormula
{
    private const int MostReadings = 256;
    private const int DeepestNesting = 30;

    private readonly List<FormulaToken> tokens;
    private readonly DecimalMark mark;

    // For each division by a run of factors: how many of them are taken to be under the line, and how many there are.
    private readonly List<(int Under, int Count)> cuts = [];
    private (int Token, int Cut, int Depth) at;

    private TypedFormula(List<FormulaToken> tokens, DecimalMark mark) => (this.tokens, this.mark) = (tokens, mark);

    private FormulaToken Next => tokens[at.Token];

    public static Reading.Formula Read(string text, AnswerForm form)
    {
        // A label such as "v =" is no part of it, nor the mark that keeps a spreadsheet from running it.
        text = text.Split('=') is [var label, var rest] && label.Length <= 12 ? rest : text;
        var reader = new TypedFormula(FormulaTokens.Of(text.Trim().TrimStart('\'').TrimEnd('.'), form), form.DecimalMark);
        var readings = reader
            .Readings()
            .Select(tree => (Formula: new Reading.Formula(tree, form), Fault: new Dimensions(form).FaultIn(tree)))
            .ToList();
        var fitting = readings.Where(reading => reading.Fault is null).Select(reading => reading.Formula).ToList();
        var probe = form.Symbols.Index().ToDictionary(symbol => symbol.Item.Name, symbol => 0.6 + 0.137 * symbol.Index);
        return fitting.Count == 0 ? throw new UnreadableException("wrong-dimension", readings[0].Fault!)
            : fitting.Find(other =>
                Math.Abs(other.Evaluate(probe) - fitting[0].Evaluate(probe)) > 1e-9 * Math.Abs(fitting[0].Evaluate(probe))
            )
                is { } other
                ? throw UnreadableException.Ambiguous(
                    $"This could be {fitting[0].Text} or {other.Text}. Put brackets around all that is under the line."
                )
            : fitting[0];
    }

    /// <summary>The letters of a symbol such as EA, which students also write apart, each with that symbol and whether it is the first.</summary>
    public static Dictionary<string, (FormulaSymbol Whole, bool IsFirst)> Halves(AnswerForm form) =>
        form
            .Symbols.Where(symbol => symbol.Name.Length == 2 && symbol.Name.All(char.IsAsciiLetterUpper))
            .Where(symbol =>
                symbol.Name[0] != symbol.Name[1] && !form.Symbols.Any(other => other != symbol && other.Name.Any(symbol.Name.Contains))
            )
            .SelectMany(symbol => symbol.Name.Select((letter, i) => ($"{letter}", (symbol, i == 0))))
            .ToDictionary();

    private static Operation Apply(string symbol, params Expression[] operands) =>
        new(string.Join(symbol, operands.Select(o => o.Text)), symbol, operands);

    private static Expression Product(IEnumerable<Expression> factors) => factors.Aggregate((a, b) => Apply("*", a, b));

    private static Literal Number(double value, Unit unit) => new(Numerals.Exact(value), new Quantity(value, unit));

    // The cuts count down like an odometer, from everything under the line to only the first factor.
    private List<Expression> Readings()
    {
        var readings = new List<Expression>();
        while (readings.Count < MostReadings)
        {
            at = default;
            readings.Add(Sum());
            if (Next.Sort != TokenSort.End)
            {
                throw Unexpected();
            }

            var wheel = cuts.FindLastIndex(cut => cut.Under > 1);
            if (wheel < 0)
            {
                return readings;
            }

            cuts[wheel] = cuts[wheel] with { Under = cuts[wheel].Under - 1 };
            cuts.RemoveRange(wheel + 1, cuts.Count - wheel - 1);
        }

        throw UnreadableException.Ambiguous("Put brackets around all that is under each line.");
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
        var found = Next == new FormulaToken(TokenSort.Sign, sign);
        at.Token += found ? 1 : 0;
        return found;
    }

    private Expression Sum()
    {
        var sum = !Take("+") && Take("-") ? Apply("-", Quotient()) : Quotient();
        while (Next is { Sort: TokenSort.Sign, Text: ("+" or "-") and var sign } && Take(sign))
        {
            sum = Apply(sign, sum, Quotient());
        }

        return sum;
    }

    private Expression Quotient()
    {
        var result = Product(Run());
        while (Next is { Sort: TokenSort.Sign, Text: ("*" or "/") and var sign } && Take(sign))
        {
            var run = Run();
            if (sign == "/" && run.Count > 1 && at.Cut++ == cuts.Count)
            {
                cuts.Add((run.Count, run.Count));
            }

            var under =
                sign == "*" ? 0
                : run.Count > 1 ? cuts[at.Cut - 1].Under
                : 1;
            result = Product([under == 0 ? result : Apply("/", result, Product(run.Take(under))), .. run.Skip(under)]);
        }

        return result;
    }

    // Factors side by side. A number cannot follow another, nor a letter, where it could be a subscript or a power.
    private List<Expression> Run()
    {
        List<Expression> factors = [Signed(Power)];
        while (
            Next.Sort is TokenSort.Symbol or TokenSort.Function
            || Next.Text == "("
            || Next.Sort == TokenSort.Number && tokens[at.Token - 1].Text == ")"
        )
        {
            factors.Add(Power());
        }

        return Next.Sort == TokenSort.Number
            ? throw UnreadableException.Ambiguous($"Write * before {Next.Text} for a product, or ^ for a power.")
            : factors;
    }

    private Expression Signed(Func<Expression> read) => Take("-") ? Apply("-", read()) : read();

    private Expression Power() => Atom() is var root && Take("^") ? Apply("^", root, Signed(Atom)) : root;

    private Expression Atom()
    {
        var token = Next;
        if (token.Sort is TokenSort.End || token.Sort == TokenSort.Sign && token.Text != "(")
        {
            throw Unexpected();
        }

        at.Token++;
        if (++at.Depth > DeepestNesting)
        {
            throw new UnreadableException("too-long", "The formula is nested too deeply.");
        }

        var atom = token.Sort switch
        {
            TokenSort.Number => Number(Value(token.Text), Take("°") ? UnitTable.Symbols["deg"] : Unit.None),
            TokenSort.Symbol => new Name(token.Text),
            TokenSort.Function => Function(token.Text),
            _ => Sum() is var inner && Take(")") ? inner : throw Unexpected(),
        };
        at.Depth--;
        return atom;
    }

    private double Value(string numeral) =>
        numeral.Split(',') is [[not '0', ..], { Length: 3 }] && mark != DecimalMark.Comma
            ? throw UnreadableException.Ambiguous($"{numeral} could have a decimal comma or a thousands separator. Write it with a point.")
        : double.Parse(numeral.Replace(',', '.'), CultureInfo.InvariantCulture) is var value && double.IsFinite(value) ? value
        : throw new UnreadableException("not-a-formula", $"{numeral} is too large.");

    // sin²α, sin 2α and √2 take only what follows at once.
    private Expression Function(string name)
    {
        var power = Take("^") ? Signed(Atom) : null;
        var isTrigonometric = name is "sin" or "cos" or "tan" or "cot" or "sec" or "csc";
        var argument = Atom();
        argument =
            isTrigonometric
            && argument is Literal { Quantity.Unit.AnglePower: 0 }
            && Next.Sort == TokenSort.Symbol
            && tokens[at.Token - 1].Text != ")"
                ? Apply("*", argument, Atom())
                : argument;
        if (
            isTrigonometric
            && (
                argument.All().All(node => node is Operation or Literal { Quantity.Unit.AnglePower: 0 })
                || power is Operation { Symbol: "-" }
            )
        )
        {
            throw UnreadableException.Ambiguous(
                power is Operation
                    ? "Write 1/ before it instead of a negative power."
                    : $"Say whether the angle is in degrees: {name}({argument.Text}°)."
            );
        }

        Expression call = name is "sec" or "csc"
            ? Apply("/", Number(1, Unit.None), new Call(name, name == "sec" ? "cos" : "sin", [argument]))
            : new Call(name, name, [argument]);
        return power is null ? call : Apply("^", call, power);
    }

    private sealed class Dimensions(AnswerForm form) : Checker
    {
        public string? FaultIn(Expression tree)
        {
            try
            {
                return KindOf(tree) is var kind && kind.Fits(form.Unit.Dimension)
                    ? null
                    : $"This is {kind.Dimension}, but {form.Unit.Describe()} is asked for. Check the powers of the symbols.";
            }
            catch (ExpressionException)
            {
                return "The dimensions inside this formula do not agree: terms that are added must be of one kind, and an angle or a power must be a pure number.";
            }
        }

        protected override Kind KindOfName(string name) =>
            new(
                form.Symbols.FirstOrDefault(symbol => symbol.Name == name)?.Dimension
                    ?? (
                        Halves(form).TryGetValue(name, out var half)
                            ? (half.IsFirst ? half.Whole.Dimension / Dimension.Area : Dimension.Area)
                            : Dimension.None
                    )
            );
    }
}
