using System.Globalization;
using Grader.Expressions.Units;
using Grader.Input;
using Parlot;

namespace Grader.Expressions.Language;

/// <summary>Reads the expression language by recursive descent, from the loosest operator to the tightest.</summary>
internal sealed class ExpressionParser
{
    private const int MostOperators = 400;

    private static readonly string[] Keywords = ["and", "or", "not"];
    private static readonly string[] Comparisons = ["<=", ">=", "==", "!=", "<", ">"];

    private readonly SourceScanner scanner;
    private int operatorCount;

    private ExpressionParser(string text) => scanner = new SourceScanner(text);

    private Cursor Cursor => scanner.Cursor;

    private string Source => scanner.Source;

    /// <exception cref="ExpressionException">It is not an expression.</exception>
    public static Expression Parse(string text) => new ExpressionParser(text).ReadWhole();

    /// <summary>Whether an author may give this name to something that expressions refer to.</summary>
    public static bool IsName(string text) =>
        text.Length > 0 && !char.IsDigit(text[0]) && text.All(IsNameLetter) && !Keywords.Contains(text);

    private static bool IsNameLetter(char c) => char.IsLetterOrDigit(c) || c == '_';

    private Expression ReadWhole()
    {
        var expression = ReadOr();
        if (scanner.SkipSpaces() < Source.Length)
        {
            throw Unexpected();
        }

        return expression;
    }

    private Expression ReadOr() => scanner.Nested(() => ReadChain(ReadAnd, "or"));

    private Expression ReadAnd() => ReadChain(ReadNot, "and");

    private Expression ReadNot()
    {
        var start = scanner.SkipSpaces();
        return Take("not") ? NewOperation(start, "not", scanner.Nested(ReadNot)) : ReadComparison();
    }

    // a < b < c means a < b and b < c.
    private Expression ReadComparison()
    {
        var start = scanner.SkipSpaces();
        var left = ReadSum();
        Expression? chain = null;
        while (TakeAny(Comparisons) is { } symbol)
        {
            var right = ReadSum();
            var comparison = NewOperation(start, symbol, left, right);
            chain = chain is null ? comparison : NewOperation(start, "and", chain, comparison);
            left = right;
        }

        return chain ?? left;
    }

    private Expression ReadSum() => ReadChain(ReadProduct, "+", "-");

    private Expression ReadProduct() => ReadChain(ReadSigned, "*", "/");

    private Expression ReadSigned()
    {
        var start = scanner.SkipSpaces();
        if (!Take("-"))
        {
            return Take("+") ? scanner.Nested(ReadSigned) : ReadPower();
        }

        var operand = scanner.Nested(ReadSigned);
        if (operand is Literal literal)
        {
            // Subtracting from zero, unlike negating, never gives a negative zero.
            var negated = literal.Quantity with { Value = 0 - literal.Quantity.Value };
            return new Literal(scanner.TextFrom(start), negated);
        }

        return NewOperation(start, "-", operand);
    }

    private Expression ReadPower()
    {
        var start = scanner.SkipSpaces();
        var powerBase = ReadPrimary();
        if (TakeAny("²", "³") is { } superscript)
        {
            var power = superscript == "²" ? 2 : 3;
            return NewOperation(start, "^", powerBase, new Literal($"{power}", new Quantity(power, Unit.None)));
        }

        if (Take("^") || Take("**"))
        {
            return NewOperation(start, "^", powerBase, scanner.Nested(ReadSigned));
        }

        return powerBase;
    }

    private Expression ReadPrimary()
    {
        var start = scanner.SkipSpaces();
        if (Take("("))
        {
            var inner = ReadOr();
            Expect(")");
            return inner;
        }

        var startsWithPoint = Cursor.Current == '.' && char.IsAsciiDigit(Cursor.PeekNext());
        if (char.IsAsciiDigit(Cursor.Current) || startsWithPoint)
        {
            return ReadLiteral(start);
        }

        var name = ReadName(start);
        if (!Take("("))
        {
            return new Name(name);
        }

        var arguments = ReadArguments();
        return new Call(scanner.TextFrom(start), name, arguments);
    }

    private string ReadName(int start)
    {
        if (!scanner.ReadWhile(IsNameLetter) || !IsName(scanner.TextFrom(start)))
        {
            throw UnexpectedAt(start);
        }

        // A name may have one dot, to refer to a property of a material: mat.E.
        if (Cursor.Current == '.' && char.IsLetter(Cursor.PeekNext()))
        {
            Cursor.Advance();
            scanner.ReadWhile(IsNameLetter);
        }

        return scanner.TextFrom(start);
    }

    // Reads the arguments of a call, up to and including the closing bracket.
    private List<Expression> ReadArguments()
    {
        var arguments = new List<Expression>();
        while (!Take(")"))
        {
            if (arguments.Count > 0)
            {
                Expect(",");
            }

            arguments.Add(ReadOr());
        }

        return arguments;
    }

    private Literal ReadLiteral(int start)
    {
        var value = ReadNumber(start);
        var numberEnd = Cursor.Offset;
        var isSpaced = scanner.SkipSpaces() > numberEnd;

        // A slash after a number starts a unit only if a space comes before it: 12e-6 /K has a unit, but 1/K divides by a parameter K. No
        // one names a parameter degC or degF, so those two need no space.
        var mayHaveUnit = isSpaced || Cursor.Current != '/' || Cursor.Match("/degC") || Cursor.Match("/degF");
        var unit = mayHaveUnit ? UnitParser.ReadAfterNumber(scanner) : null;
        var isInchesOrFeet = unit?.Text is "in" or "ft";
        if (isInchesOrFeet && IsDenominatorOfFraction(start))
        {
            throw new ExpressionException(
                $"in {Fault.Quote(Source)} the unit would belong to the divisor alone. Write a fraction such as 3/4 in as 0.75 in."
            );
        }

        return new Literal(scanner.TextFrom(start), new Quantity(value, unit ?? Unit.None));
    }

    private double ReadNumber(int start)
    {
        scanner.ReadWhile(c => char.IsAsciiDigit(c) || c == '.');
        var signLength = Cursor.PeekNext() is '+' or '-' ? 1 : 0;
        var hasExponent = (Cursor.Current is 'e' or 'E') && char.IsAsciiDigit(Cursor.PeekNext(1 + signLength));
        if (hasExponent)
        {
            Cursor.Advance(1 + signLength);
            scanner.ReadWhile(char.IsAsciiDigit);
        }

        var numeral = scanner.TextFrom(start);
        if (!double.TryParse(numeral, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
        {
            throw new ExpressionException($"{Fault.Quote(numeral)} is not a number that can be used.");
        }

        return value;
    }

    // The 4 of 3/4 is the denominator of a fraction. The 4 of d3/4 is not, because that 3 belongs to a name.
    private bool IsDenominatorOfFraction(int start)
    {
        var followsDigitAndSlash = start > 1 && Source[start - 1] == '/' && char.IsAsciiDigit(Source[start - 2]);
        if (!followsDigitAndSlash)
        {
            return false;
        }

        var beforeNumerator = Source[..(start - 1)].LastOrDefault(c => !char.IsAsciiDigit(c));
        return !char.IsLetter(beforeNumerator);
    }

    // Reads operands that are separated by operators of the same precedence, and groups them from the left.
    private Expression ReadChain(Func<Expression> readOperand, params string[] symbols)
    {
        var start = scanner.SkipSpaces();
        var left = readOperand();
        while (TakeAny(symbols) is { } symbol)
        {
            var right = readOperand();
            left = NewOperation(start, symbol, left, right);
        }

        return left;
    }

    private Operation NewOperation(int start, string symbol, params Expression[] operands)
    {
        operatorCount++;
        if (operatorCount > MostOperators)
        {
            throw new ExpressionException($"the expression has more than the limit of {MostOperators} operators.");
        }

        return new Operation(scanner.TextFrom(start), symbol, operands);
    }

    /// <summary>Moves past a token, if it comes next.</summary>
    private bool Take(string token)
    {
        scanner.SkipSpaces();
        if (!Cursor.Match(token))
        {
            return false;
        }

        var isStartOfName = char.IsLetter(token[0]) && IsNameLetter(Cursor.PeekNext(token.Length));
        if (isStartOfName)
        {
            return false;
        }

        Cursor.Advance(token.Length);
        return true;
    }

    private string? TakeAny(params ReadOnlySpan<string> tokens)
    {
        foreach (var token in tokens)
        {
            if (Take(token))
            {
                return token;
            }
        }

        return null;
    }

    private void Expect(string token)
    {
        if (!Take(token))
        {
            throw Unexpected();
        }
    }

    private ExpressionException Unexpected() => UnexpectedAt(scanner.SkipSpaces());

    private ExpressionException UnexpectedAt(int offset)
    {
        var at = Math.Min(offset, Source.Length);
        var before = Source[..at].TrimEnd();
        var rest = Source[at..];
        if (rest.Length > 0)
        {
            return new($"{Fault.Quote(Source)} cannot be read from {Fault.Quote(rest)} on.{HintAbout(before, rest)}");
        }

        if (before.Length > 0)
        {
            return new($"{Fault.Quote(Source)} ends too soon: a value or a closing bracket is missing.");
        }

        return new("a value is needed.");
    }

    private static string HintAbout(string before, string rest)
    {
        var word = new string([.. rest.TakeWhile(UnitParser.IsUnitLetter)]);
        var isAfterNumber = before.Length > 0 && char.IsAsciiDigit(before[^1]);
        return rest[0] switch
        {
            '=' => " To compare, write ==.",
            '&' or '|' or '!' => " Write and, or, not.",
            ',' when isAfterNumber => " Numbers in a template take a decimal point and no grouping.",
            _ when UnitTable.Symbols.ContainsKey(word) => " A unit follows a number directly, and has no spaces in it.",
            _ when isAfterNumber && word.Length > 0 && !char.IsDigit(word[0]) =>
                $" {Fault.Quote(word)} is not a unit.{Spelling.Hint(word, UnitTable.Symbols.Keys)} A product needs *.",
            _ when word.Length > 0 || rest[0] == '(' => " A product needs *.",
            _ => "",
        };
    }
}
