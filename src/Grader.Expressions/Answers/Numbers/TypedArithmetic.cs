using System.Text.RegularExpressions;
using Grader.Expressions.Answers.Text;
using Grader.Expressions.Units;
using Grader.Input;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>
/// Computes the arithmetic in an answer. A single unit at the end belongs to the whole, as in 3/4 mm or 30 - 2.46 kN;
/// otherwise each unit belongs to the number before it, as in 30 kN / 113 mm^2.
/// </summary>
internal sealed partial class TypedArithmetic
{
    private const int DeepestNesting = 20;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly string text;
    private readonly AnswerForm form;
    private int at;
    private int depth;
    private int unitsRead;

    /// <summary>The unit at the very end of the text, if it is the only unit that was typed; otherwise null.</summary>
    private Unit? finalUnit;

    private TypedArithmetic(string text, AnswerForm form)
    {
        this.text = text;
        this.form = form;
    }

    public static TypedValue Read(string text, AnswerForm form)
    {
        NotationSlips.RefuseInArithmetic(text);
        text = MixedUnits.ToArithmetic(text);
        return new TypedArithmetic(text, form).ReadWhole();
    }

    private TypedValue ReadWhole()
    {
        var (value, unit) = ReadSum();
        if (Peek() is not null)
        {
            throw Unexpected();
        }

        if (!double.IsFinite(value))
        {
            throw UnreadableException.NotANumber("This has no finite value: it is too large, or divides by zero.");
        }

        return new TypedValue(value, UnitOfWhole(unit));
    }

    private Unit? UnitOfWhole(Unit computed)
    {
        if (finalUnit is null)
        {
            var hasUnit = unitsRead > 0 || computed != Unit.None;
            return hasUnit ? computed : null;
        }

        if (computed == Unit.None)
        {
            return finalUnit;
        }

        // The result of an inverse sine is already an angle, although no unit was typed. An angle unit at the end then only says how to
        // show the result, so it is not multiplied in.
        return finalUnit.AnglePower == computed.AnglePower ? computed : computed.Times(finalUnit, 1);
    }

    private Quantity ReadSum()
    {
        var sum = ReadProduct();
        while (Peek() is '+' or '-')
        {
            var sign = TakeSign();

            // "5 - -2" and "5 + -2" are arithmetic, but "5 +- 2" may be a tolerance.
            if (Peek() == '+' || (Peek() == '-' && text[at - 1] == '+'))
            {
                throw Unexpected();
            }

            var term = ReadProduct();
            RefuseUnlike(sum.Unit, term.Unit);
            sum = sum with { Value = sum.Value + sign * term.In(sum.Unit).Value };
        }

        return sum;
    }

    private static void RefuseUnlike(Unit first, Unit second)
    {
        if (first.Dimension != second.Dimension || first.AnglePower != second.AnglePower)
        {
            throw UnreadableException.WrongDimension(
                "The terms that are added here are not of one kind. Give each term its unit, or one unit at the end."
            );
        }

        if (TemperatureScale.Of(first) != TemperatureScale.Of(second))
        {
            throw UnreadableException.Ambiguous("This adds temperatures on different scales. Give one temperature.");
        }
    }

    private Quantity ReadProduct()
    {
        var product = ReadWithUnit();
        var followsDivisor = false;
        while (Take(ProductSign()) is { } sign)
        {
            if (followsDivisor && sign.Length == 0)
            {
                throw UnreadableException.Ambiguous("It is not clear how much is under the line. Add brackets.");
            }

            var divides = sign.Value == "/";
            var factor = ReadWithUnit();
            product = divides ? Divided(product, factor) : Multiplied(product, factor);
            followsDivisor = divides;
        }

        return product;
    }

    private static Quantity Multiplied(Quantity left, Quantity right) => new(left.Value * right.Value, left.Unit.Times(right.Unit, 1));

    private static Quantity Divided(Quantity dividend, Quantity divisor)
    {
        if (divisor.Value == 0)
        {
            throw UnreadableException.NotANumber("This divides by zero.");
        }

        return new Quantity(dividend.Value / divisor.Value, dividend.Unit.Times(divisor.Unit, -1));
    }

    private Quantity ReadWithUnit()
    {
        var quantity = ReadSignedPower();
        if (TypedUnit.Read(text, ref at) is not { } unit)
        {
            return quantity;
        }

        unitsRead++;
        if (unitsRead == 1 && Peek() is null)
        {
            finalUnit = unit;
            return quantity;
        }

        var combined = quantity.Unit == Unit.None ? unit : quantity.Unit.Times(unit, 1);
        return new Quantity(quantity.Value, combined);
    }

    private Quantity ReadSignedPower()
    {
        var sign = Peek() is '+' or '-' ? TakeSign() : 1;
        var quantity = ReadPrimary();
        if (Take(PowerSign()) is not null)
        {
            var power = Nested(ReadSignedPower);
            if (power.Unit != Unit.None)
            {
                throw UnreadableException.NotANumber("A power cannot have a unit.");
            }

            quantity = Raised(quantity, power.Value);
        }

        return new Quantity(sign * quantity.Value, quantity.Unit);
    }

    private static Quantity Raised(Quantity root, double power)
    {
        if (root.Unit == Unit.None)
        {
            return new Quantity(Math.Pow(root.Value, power), Unit.None);
        }

        var dimension = root.Unit.Dimension.Pow(power) ?? throw UnreadableException.NotANumber("No unit has this power.");
        return new Quantity(Math.Pow(root.Si, power), new Unit("", 1, dimension));
    }

    private Quantity ReadPrimary()
    {
        if (Peek() == '(')
        {
            return ReadBracketed();
        }

        if (Take(Root()) is not null)
        {
            return Raised(Nested(ReadPrimary), 0.5);
        }

        if (Take(FunctionName()) is { } function)
        {
            return Nested(() => ReadCall(function));
        }

        if (Take(Pi()) is not null)
        {
            return new Quantity(Math.PI, Unit.None);
        }

        return new Quantity(ReadNumber(), Unit.None);
    }

    private double ReadNumber()
    {
        if (Take(MixedNumber()) is { } mixed)
        {
            return TypedNumeral.ValueOfMixed(mixed);
        }

        var numeral = Take(Numeral()) ?? throw Unexpected();
        var isBeforePowerOfTen = PowerOfTenNext().IsMatch(text, at);
        return TypedNumeral.ValueOf(numeral, form.DecimalMark, isBeforePowerOfTen);
    }

    private Quantity ReadBracketed()
    {
        at++;
        var inner = Nested(ReadSum);
        var innerEnd = at;
        if (Peek() != ')')
        {
            throw Unexpected();
        }

        at = innerEnd + 1;
        return inner;
    }

    // Units inside a function's argument are not counted in unitsRead, so that the kN in 25 sin(30°) kN is still the only unit and
    // applies to the whole answer.
    private Quantity ReadCall(Match function)
    {
        var outerUnitsRead = unitsRead;

        // The count is raised while the argument is read, so that no unit inside it is taken for the only unit of the answer.
        unitsRead++;
        var start = at;
        var argument = ReadPrimary();
        var isBracketed = text[start..at].TrimStart().StartsWith('(');
        if (!isBracketed && Take(AngleUnit()) is { } angle)
        {
            var symbol = angle.Groups["radians"].Success ? "rad" : "deg";
            argument = argument with { Unit = UnitTable.Symbols[symbol] };
        }

        unitsRead = outerUnitsRead;
        var hasPi = AnyPi().IsMatch(text.AsSpan(start, at - start));
        return TypedFunction.Apply(function, argument, hasPi);
    }

    private Quantity Nested(Func<Quantity> read)
    {
        depth++;
        if (depth > DeepestNesting)
        {
            throw UnreadableException.NotANumber("This has too many brackets.");
        }

        var quantity = read();
        depth--;
        return quantity;
    }

    /// <summary>Moves past one space, and returns the next character; null at the end.</summary>
    private char? Peek()
    {
        SkipSpace();
        return at < text.Length ? text[at] : null;
    }

    private void SkipSpace()
    {
        if (at < text.Length && text[at] == ' ')
        {
            at++;
        }
    }

    /// <summary>Moves past the + or − that comes next, and returns 1 or −1.</summary>
    private int TakeSign()
    {
        var sign = text[at] == '-' ? -1 : 1;
        at++;
        return sign;
    }

    /// <summary>Moves past a token, if it comes next.</summary>
    private Match? Take(Regex token)
    {
        SkipSpace();
        var match = token.Match(text, at);
        at += match.Length;
        return match.Success ? match : null;
    }

    private UnreadableException Unexpected()
    {
        var rest = text[at..].TrimStart(' ', '/', '(', '*');
        var word = new string([.. rest.TakeWhile(char.IsLetter)]);
        if (!text.Any(char.IsAsciiDigit))
        {
            return UnreadableException.NotANumber("There is no number here. Write it in digits.");
        }

        if (rest.Length == 0)
        {
            return UnreadableException.NotANumber("This ends too soon: a number or a bracket is missing.");
        }

        var startsSecondValue =
            (word is "or" or "and" or "to") || char.IsAsciiDigit(rest[0]) || (rest[0] is ',' or ';' or '±' or '+' or '-');
        if (startsSecondValue)
        {
            return UnreadableException.Ambiguous("This is not one clear value. Give one number, with its sign and unit.");
        }

        var isWordAfterNumber = word.Length > 0 && text[..at].Any(char.IsAsciiDigit);
        if (isWordAfterNumber && UnitWords.Find(word).Length == 0)
        {
            return UnreadableException.UnknownUnit(
                $"{UnitWords.DescribeUnknown(word, form.Unit)} Give one number, with its sign and unit."
            );
        }

        return UnreadableException.NotANumber($"This cannot be read from {Fault.Quote(rest)} on. Give one number, with its sign and unit.");
    }

    [GeneratedRegex(@"\G" + TypedNumeral.Pattern)]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G" + TypedNumeral.MixedPattern)]
    private static partial Regex MixedNumber();

    // The "×10^" of 2.5×10^3, however it is written.
    [GeneratedRegex(@"\G ?[*×·xXхХ]? ?\(?10\)? ?(?:\^|\*\*)")]
    private static partial Regex PowerOfTenNext();

    [GeneratedRegex(
        @"\G(?:\*(?!\*)|[×·/]"
            // The letter x, Latin or Cyrillic, before a value.
            + $"|[xXхХ](?= ?(?:[0-9(.√π]|{TypedFunction.Names}))"
            // No sign, between pi or a bracket and a bracket: (π/4)(20)^2.
            + @"|(?<=[π)]|pi)(?=\()"
            // No sign, before a power of ten, a root, pi or a function: 27.5(10^3), 2.75 10^4, 20√2, 25 sin 30°.
            + $@"|(?=\(?{NotationSlips.TenToThe}|\(10\) ?\^|√|sqrt|π|pi\b|{TypedFunction.Names}))"
    )]
    private static partial Regex ProductSign();

    [GeneratedRegex(@"\G(?:\^|\*\*)")]
    private static partial Regex PowerSign();

    [GeneratedRegex(@"\G(?:√|sqrt)", AnyCase)]
    private static partial Regex Root();

    [GeneratedRegex(@"\G(?:π|pi\b)", AnyCase)]
    private static partial Regex Pi();

    [GeneratedRegex(@"π|pi\b", AnyCase)]
    private static partial Regex AnyPi();

    [GeneratedRegex(@"\G" + TypedFunction.Pattern)]
    private static partial Regex FunctionName();

    [GeneratedRegex(@"\G(?:°|deg(?:rees?)?\b|(?<radians>rad\b))", AnyCase)]
    private static partial Regex AngleUnit();
}
