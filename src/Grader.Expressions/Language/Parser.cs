using System.Globalization;
using Grader.Input;
using Parlot;

namespace Grader.Expressions;

/// <summary>Reads the expression language by recursive descent, from the loosest operator to the tightest.</summary>
internal sealed class Parser
{
    private const int LongestText = 2000;
    private const int DeepestNesting = 40;
    private const int MostOperators = 400;

    private static readonly string[] Comparisons = ["<=", ">=", "==", "!=", "<", ">"];

    private readonly string source;
    private readonly Scanner scanner;
    private int depth;
    private int operators;

    private Parser(string source)
    {
        this.source =
            source.Length <= LongestText
                ? Pasted.Plain(source)
                : throw new ExpressionException($"the expression is longer than the limit of {LongestText} characters.");
        scanner = new Scanner(this.source);
    }

    public static IReadOnlyList<string> Keywords { get; } = ["and", "or", "not"];

    private Cursor Cursor => scanner.Cursor;

    public static Expression Parse(string text)
    {
        var parser = new Parser(text);
        var expression = parser.Or();
        return parser.AtEnd() ? expression : throw parser.Unexpected();
    }

    public static Unit ParseUnit(string text)
    {
        text = text.Trim();
        var parser = new Parser(text.StartsWith("1/", StringComparison.Ordinal) ? text[1..] : text);
        var unit = parser.ReadUnit(alone: true) ?? Unit.None;
        var unknown = new string([.. parser.source[parser.Cursor.Offset..].SkipWhile(c => !IsUnitLetter(c)).TakeWhile(IsUnitLetter)]);
        return parser.Cursor.Eof
            ? unit
            : throw new ExpressionException(
                $"{Fault.Quote(text)} is not a unit."
                    + (
                        unknown.Length == 0 || UnitTable.Symbols.ContainsKey(unknown)
                            ? " Write it without spaces, like kN/mm, mm^2 or kN*m."
                            : Spelling.Hint(unknown, UnitTable.Symbols.Keys)
                    )
            );
    }

    public static bool IsName(string text) =>
        text.Length > 0 && !char.IsDigit(text[0]) && text.All(IsNameLetter) && !Keywords.Contains(text);

    private static bool IsNameLetter(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static bool IsUnitLetter(char c) => IsNameLetter(c) || c is '%' or '°';

    private Expression Or() => Nested(() => Chain(And, "or"));

    private Expression And() => Chain(Not, "and");

    private Expression Not()
    {
        var start = Start();
        return Take("not") ? Make(start, "not", Nested(Not)) : Comparison();
    }

    // a < b < c means a < b and b < c.
    private Expression Comparison()
    {
        var start = Start();
        var left = Sum();
        Expression? all = null;
        while (Comparisons.FirstOrDefault(Take) is { } symbol)
        {
            var right = Sum();
            var link = Make(start, symbol, left, right);
            (all, left) = (all is null ? link : Make(start, "and", all, link), right);
        }

        return all ?? left;
    }

    private Expression Sum() => Chain(Product, "+", "-");

    private Expression Product() => Chain(Signed, "*", "/");

    private Expression Signed()
    {
        var start = Start();
        if (!Take("-"))
        {
            return Take("+") ? Nested(Signed) : Power();
        }

        var operand = Nested(Signed);
        return operand is Literal { Quantity: var q }
            ? new Literal(From(start), q with { Value = 0 - q.Value })
            : Make(start, "-", operand);
    }

    private Expression Power()
    {
        var start = Start();
        var root = Primary();
        if (Take("²") || Take("³"))
        {
            var power = source[Cursor.Offset - 1] == '²' ? 2 : 3;
            return Make(start, "^", root, new Literal($"{power}", new Quantity(power, Unit.None)));
        }

        return Take("^") || Take("**") ? Make(start, "^", root, Nested(Signed)) : root;
    }

    private Expression Primary()
    {
        var start = Start();
        if (Take("("))
        {
            var inner = Or();
            return Take(")") ? inner : throw Unexpected();
        }

        if (char.IsAsciiDigit(Cursor.Current) || Cursor.Current == '.' && char.IsAsciiDigit(Cursor.PeekNext()))
        {
            return Number(start);
        }

        if (!scanner.ReadWhile(IsNameLetter) || !IsName(From(start)))
        {
            throw Unexpected(start);
        }

        // One dot reaches into a material: mat.E.
        if (Cursor.Current == '.' && char.IsLetter(Cursor.PeekNext()))
        {
            Cursor.Advance();
            scanner.ReadWhile(IsNameLetter);
        }

        var name = From(start);
        if (!Take("("))
        {
            return new Name(name);
        }

        var arguments = new List<Expression>();
        while (!Take(")"))
        {
            arguments.Add(arguments.Count == 0 || Take(",") ? Or() : throw Unexpected());
        }

        return new Call(From(start), name, arguments);
    }

    private Literal Number(int start)
    {
        scanner.ReadWhile(c => char.IsAsciiDigit(c) || c == '.');
        var signed = Cursor.PeekNext() is '+' or '-' ? 1 : 0;
        if (Cursor.Current is 'e' or 'E' && char.IsAsciiDigit(Cursor.PeekNext(1 + signed)))
        {
            Cursor.Advance(1 + signed);
            scanner.ReadWhile(char.IsAsciiDigit);
        }

        if (!double.TryParse(From(start), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
        {
            throw new ExpressionException($"{Fault.Quote(From(start))} is not a number that can be used.");
        }

        // 12e-6 /K is a unit and 1/K divides by a parameter. No one names a parameter degC, so /degC needs no space.
        var spaced = Start() > start + From(start).Length;
        var unit = spaced || Cursor.Current != '/' || Cursor.Match("/degC") || Cursor.Match("/degF") ? ReadUnit(alone: false) : null;
        if (
            unit?.Text is "in" or "ft"
            && start > 1
            && source[start - 1] == '/'
            && char.IsAsciiDigit(source[start - 2])
            && !char.IsLetter(source[..(start - 1)].TrimEnd("0123456789".ToCharArray()).LastOrDefault())
        )
        {
            throw new ExpressionException(
                $"in {Fault.Quote(source)} the unit would belong to the divisor alone. Write a fraction such as 3/4 in as 0.75 in."
            );
        }

        return new Literal(From(start), new Quantity(value, unit ?? Unit.None));
    }

    // Takes factors for as long as they are units: in 20 kN/L the unit is kN. After * the letter s is the distance along a member.
    private Unit? ReadUnit(bool alone)
    {
        var (start, unit) = (Cursor.Offset, Unit.None);
        while (!Cursor.Eof)
        {
            var before = Cursor.Position;
            var divides = scanner.ReadChar('/');
            var multiplies = !divides && before.Offset > start;
            if (
                multiplies && !scanner.ReadChar('*') && !scanner.ReadChar('·')
                || ReadUnitFactor(alone) is not { } factor
                || multiplies && !alone && factor.Text == "s"
            )
            {
                Cursor.ResetPosition(before);
                break;
            }

            unit = unit.Times(factor, (divides ? -1 : 1) * ReadUnitPower());
        }

        return Cursor.Offset > start ? unit with { Text = From(start) } : null;
    }

    private Unit? ReadUnitFactor(bool alone)
    {
        var start = Cursor.Offset;
        if (start > 0 && source[start - 1] == '/' && scanner.ReadChar('('))
        {
            return Nested(() => ReadUnit(alone)) is { } inner && scanner.ReadChar(')') ? inner : null;
        }

        return scanner.ReadWhile(IsUnitLetter) && Cursor.Current is not ('(' or '.')
            ? UnitTable.Symbols.GetValueOrDefault(From(start))
            : null;
    }

    private int ReadUnitPower()
    {
        if (scanner.ReadChar('²') || scanner.ReadChar('³'))
        {
            return source[Cursor.Offset - 1] == '²' ? 2 : 3;
        }

        if (!scanner.ReadChar('^'))
        {
            return 1;
        }

        var bracketed = scanner.ReadChar('(');
        var start = Cursor.Offset;
        scanner.ReadChar('-');
        scanner.ReadWhile(c => char.IsAsciiDigit(c) || c == '.');
        return sbyte.TryParse(From(start), CultureInfo.InvariantCulture, out var power) && (!bracketed || scanner.ReadChar(')'))
            ? power
            : throw new ExpressionException($"in {Fault.Quote(source)}, the power of a unit must be a small whole number.");
    }

    private Expression Chain(Func<Expression> operand, params string[] symbols)
    {
        var start = Start();
        var left = operand();
        while (symbols.FirstOrDefault(Take) is { } symbol)
        {
            var right = operand();
            left = Make(start, symbol, left, right);
        }

        return left;
    }

    private Operation Make(int start, string symbol, params Expression[] operands) =>
        ++operators <= MostOperators
            ? new Operation(From(start), symbol, operands)
            : throw new ExpressionException($"the expression has more than the limit of {MostOperators} operators.");

    private T Nested<T>(Func<T> parse)
    {
        var result =
            ++depth <= DeepestNesting
                ? parse()
                : throw new ExpressionException($"the expression is nested deeper than the limit of {DeepestNesting}.");
        depth--;
        return result;
    }

    private bool Take(string token)
    {
        Start();
        if (!Cursor.Match(token) || char.IsLetter(token[0]) && IsNameLetter(Cursor.PeekNext(token.Length)))
        {
            return false;
        }

        Cursor.Advance(token.Length);
        return true;
    }

    private int Start()
    {
        scanner.SkipWhiteSpaceOrNewLine();
        return Cursor.Offset;
    }

    private bool AtEnd() => Start() >= source.Length;

    private string From(int start) => source[start..Math.Min(Cursor.Offset, source.Length)].TrimEnd();

    private ExpressionException Unexpected(int? offset = null)
    {
        var at = Math.Min(offset ?? Start(), source.Length);
        var (before, rest) = (source[..at].TrimEnd(), source[at..]);
        if (rest.Length == 0)
        {
            return new(
                before.Length == 0 ? "a value is needed." : $"{Fault.Quote(source)} ends too soon: a value or a closing bracket is missing."
            );
        }

        var word = new string([.. rest.TakeWhile(IsUnitLetter)]);
        var afterNumber = before.Length > 0 && char.IsAsciiDigit(before[^1]);
        var hint = rest[0] switch
        {
            '=' => " To compare, write ==.",
            '&' or '|' or '!' => " Write and, or, not.",
            ',' when afterNumber => " Numbers in a template take a decimal point and no grouping.",
            _ when UnitTable.Symbols.ContainsKey(word) => " A unit follows a number directly, and has no spaces in it.",
            _ when afterNumber && word.Length > 0 && !char.IsDigit(word[0]) =>
                $" {Fault.Quote(word)} is not a unit.{Spelling.Hint(word, UnitTable.Symbols.Keys)} A product needs *.",
            _ when word.Length > 0 || rest[0] == '(' => " A product needs *.",
            _ => "",
        };
        return new($"{Fault.Quote(source)} cannot be read from {Fault.Quote(rest)} on.{hint}");
    }
}
