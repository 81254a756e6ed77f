using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions;

/// <summary>
/// Computes the arithmetic in an answer. A single unit at the end belongs to the whole, as in 3/4 mm or 30 - 2.46 kN;
/// otherwise each unit belongs to the number before it, as in 30 kN / 113 mm^2.
/// </summary>
internal sealed partial class TypedArithmetic
{
    private const int DeepestNesting = 20;
    private const string TenToThe = @"10 ?(?:\^|\*\*)";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly string text;
    private readonly DecimalMark mark;
    private int at;
    private int depth;
    private int unitsRead;
    private Unit? finalUnit;

    private TypedArithmetic(string text, DecimalMark mark) => (this.text, this.mark) = (text, mark);

    /// <summary>The value of the text, and its unit if it has one.</summary>
    public static (double Value, Unit? Unit) Read(string text, DecimalMark mark)
    {
        RefuseAmbiguous(text);
        var reader = new TypedArithmetic(FeetAndInches().Replace(text, "(12*(${feet})+(${inches})) in"), mark);
        var result = reader.Sum();
        if (reader.Peek() is not null)
        {
            throw reader.Unexpected();
        }

        return double.IsFinite(result.Value)
            ? (result.Value, reader.finalUnit ?? (reader.unitsRead > 0 ? result.Unit : null))
            : throw UnreadableException.NotANumber("This has no finite value: it is too large, or divides by zero.");
    }

    private static void RefuseAmbiguous(string text)
    {
        var range = Range().Match(text);
        double End(string group) => double.Parse(range.Groups[group].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var cause =
            range.Success && End("from") < End("to") ? "This could be a range or a subtraction. Give one number."
            : HyphenatedFraction().IsMatch(text) ? "This could be a mixed number or a subtraction. Write it as 1 1/2 or as a decimal."
            : LostPower().IsMatch(text) ? "The power of ten is not clear. Write it as in 2.5*10^-4 or 2.5e-4."
            : RaisedPoint().IsMatch(text) ? "The raised dot could be a decimal point or a product. Write . or * instead."
            : DivisorWithPower().IsMatch(text) ? "It is not clear whether the power of ten multiplies or divides. Add brackets."
            : null;
        if (cause is not null)
        {
            throw UnreadableException.Ambiguous(cause);
        }
    }

    private Quantity Sum()
    {
        var sum = Product();
        while (Peek() is '+' or '-')
        {
            var sign = text[at++] == '-' ? -1 : 1;
            var term = Peek() is '+' or '-' && text[at] != '-' || text[at - 1] == '+' && Peek() == '-' ? throw Unexpected() : Product();
            sum =
                sum.Unit.Dimension == term.Unit.Dimension && sum.Unit.AnglePower == term.Unit.AnglePower
                    ? sum with
                    {
                        Value = sum.Value + sign * term.In(sum.Unit).Value,
                    }
                    : throw new UnreadableException(
                        "wrong-dimension",
                        $"This adds {sum.Unit.Describe()} and {term.Unit.Describe()}. Give each term its unit, or one unit at the end."
                    );
        }

        return sum;
    }

    private Quantity Product()
    {
        var product = WithUnit();
        while (Take(ProductSign()) is { } sign)
        {
            var (factor, divides) = (WithUnit(), sign.Value.Contains('/', StringComparison.Ordinal));
            product =
                divides && factor.Value == 0
                    ? throw UnreadableException.NotANumber("This divides by zero.")
                    : new Quantity(
                        divides ? product.Value / factor.Value : product.Value * factor.Value,
                        product.Unit.Times(factor.Unit, divides ? -1 : 1)
                    );
        }

        return product;
    }

    private Quantity WithUnit()
    {
        var value = Signed();
        if (TypedUnit.Read(text, ref at) is not { } unit)
        {
            return value;
        }

        if (unitsRead++ == 0 && Peek() is null)
        {
            finalUnit = unit;
            return value;
        }

        return value with
        {
            Unit = value.Unit.Times(unit, 1),
        };
    }

    private Quantity Signed()
    {
        var sign = Peek() is '+' or '-' && text[at++] == '-' ? -1 : 1;
        var value = Primary();
        if (Take(PowerSign()) is not null)
        {
            var power = Nested(Signed);
            value =
                power.Unit == Unit.None ? Raised(value, power.Value) : throw UnreadableException.NotANumber("A power cannot have a unit.");
        }

        return value with
        {
            Value = sign * value.Value,
        };
    }

    private static Quantity Raised(Quantity root, double power) =>
        root.Unit == Unit.None
            ? new Quantity(Math.Pow(root.Value, power), Unit.None)
            : new Quantity(
                Math.Pow(root.Si, power),
                new Unit("", 1, root.Unit.Dimension.Pow(power) ?? throw UnreadableException.NotANumber("No unit has this power."))
            );

    private Quantity Primary()
    {
        if (Peek() == '(')
        {
            at++;
            var inner = Nested(Sum);
            at += Peek() == ')' ? 1 : throw Unexpected();
            return inner;
        }

        if (Take(Root()) is not null)
        {
            return Raised(Nested(Primary), 0.5);
        }

        if (Take(Pi()) is not null)
        {
            return new Quantity(Math.PI, Unit.None);
        }

        if (Take(MixedNumber()) is { } mixed)
        {
            double Piece(int group) => double.Parse(mixed.Groups[group].Value, CultureInfo.InvariantCulture);
            return Piece(2) < Piece(3)
                ? new Quantity(Piece(1) + Piece(2) / Piece(3), Unit.None)
                : throw UnreadableException.Ambiguous("This is not a mixed number, such as 1 1/2. Give one number.");
        }

        var numeral = Take(Numeral()) ?? throw Unexpected();
        var exponent = numeral.Groups["exponent"];
        var value = TypedNumeral.Read(numeral.Groups["digits"].Value, mark, exponent.Success || PowerOfTenNext().IsMatch(text, at));
        var scaled = exponent.Success
            ? FormattableString.Invariant($"{value:F30}e{exponent.Value.Replace(" ", "", StringComparison.Ordinal)}")
            : null;
        return new Quantity(
            scaled is null || !double.IsFinite(value) ? value : double.Parse(scaled, CultureInfo.InvariantCulture),
            Unit.None
        );
    }

    private Quantity Nested(Func<Quantity> read)
    {
        var value = ++depth <= DeepestNesting ? read() : throw UnreadableException.NotANumber("This has too many brackets.");
        depth--;
        return value;
    }

    private char? Peek()
    {
        at += at < text.Length && text[at] == ' ' ? 1 : 0;
        return at < text.Length ? text[at] : null;
    }

    private Match? Take(Regex token)
    {
        Peek();
        var match = token.Match(text, at);
        at += match.Length;
        return match.Success ? match : null;
    }

    private UnreadableException Unexpected()
    {
        var rest = text[at..].TrimStart(' ', '/', '(', '*');
        var word = new string([.. rest.TakeWhile(char.IsLetter)]);
        return !text.Any(char.IsAsciiDigit) ? UnreadableException.NotANumber("There is no number here. Write it in digits.")
            : rest.Length == 0 ? UnreadableException.NotANumber("This ends too soon: a number or a bracket is missing.")
            : word is "or" or "and" or "to" || char.IsAsciiDigit(rest[0]) || rest[0] is ',' or ';' or '±' or '+' or '-'
                ? UnreadableException.Ambiguous("There is more than one value here. Give one number.")
            : word.Length > 0 && text[..at].Any(char.IsAsciiDigit)
                ? new("unknown-unit", $"{Fault.Quote(word)} is not a unit.{UnitWords.Hint(word)} Give one number, with its sign and unit.")
            : UnreadableException.NotANumber($"This cannot be read from {Fault.Quote(rest)} on. Give one number, with its sign and unit.");
    }

    [GeneratedRegex(
        @"\G(?<digits>" + TypedNumeral.Pattern + @")(?: ?[eE] ?(?:(?<exponent>(?:[+-] ?)?[0-9]+)|\((?<exponent>[+-]?[0-9]+)\)))?"
    )]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G([0-9]+) ([0-9]{1,2}) ?/ ?([0-9]+)(?![0-9.,^])")]
    private static partial Regex MixedNumber();

    // The sign may be left out before a power of ten, a root or pi: 27.5(10^3), 2.75 10^4, 20√2.
    [GeneratedRegex(@"\G(?:\*(?!\*)|[×·/]|[xXхХ](?= ?[0-9(.])|(?=\(?" + TenToThe + @"|\(10\) ?\^|√|sqrt|π|pi\b))")]
    private static partial Regex ProductSign();

    [GeneratedRegex(@"\G ?[*×·xX]? ?\(?" + TenToThe)]
    private static partial Regex PowerOfTenNext();

    [GeneratedRegex(@"\G(?:\^|\*\*)")]
    private static partial Regex PowerSign();

    [GeneratedRegex(@"\G(?:√|sqrt)", AnyCase)]
    private static partial Regex Root();

    [GeneratedRegex(@"\G(?:π|pi\b)", AnyCase)]
    private static partial Regex Pi();

    [GeneratedRegex(
        @"(?<![0-9.,])(?<feet>[0-9]+) ?(?:'|ft\.?|feet|foot)(?: ?- ?| |, )?(?<inches>[0-9][0-9./ ]*?) ?(?:""|''|inches|inch|in\.?)$",
        AnyCase
    )]
    private static partial Regex FeetAndInches();

    [GeneratedRegex(
        @"^(?<from>[0-9]+(?:[.,][0-9]+)?)(?<unit> ?\p{L}+)? ?- ?(?<to>[0-9]+(?:[.,][0-9]+)?)(?(unit)\k<unit>|(?: ?\p{L}[^ ]*)?)$"
    )]
    private static partial Regex Range();

    [GeneratedRegex(@"^[+-]?[0-9]+-[0-9]+/[0-9]+")]
    private static partial Regex HyphenatedFraction();

    [GeneratedRegex(@"[0-9] ?[*×·xX] ?10(?: ?-[0-9]|[1-9](?![0-9.,]))|[0-9]\.10 ?\^|[0-9] ?[*×·xX] ?10[eE][+-]?[0-9]")]
    private static partial Regex LostPower();

    [GeneratedRegex(@"(?<![0-9.,])[0-9]+·(?!10 ?\^)[0-9]")]
    private static partial Regex RaisedPoint();

    [GeneratedRegex(@"/ ?[0-9.,]+ ?[×·xX]? ?\(?(?<![0-9.,])" + TenToThe)]
    private static partial Regex DivisorWithPower();
}
