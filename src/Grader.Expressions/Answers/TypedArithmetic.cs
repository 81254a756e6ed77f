using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Expressions;

/// <summary>A computed value, and its unit if one was typed.</summary>
internal readonly record struct TypedValue(double Value, Unit? Unit)
{
    public Quantity Or(Unit usual) => new(Value, Unit ?? usual);
}

/// <summary>
/// Computes the arithmetic in an answer. A single unit at the end belongs to the whole, as in 3/4 mm or 30 - 2.46 kN;
/// otherwise each unit belongs to the number before it, as in 30 kN / 113 mm^2.
/// </summary>
internal sealed partial class TypedArithmetic
{
    private const int DeepestNesting = 20;
    private const string TenToThe = NotationSlips.TenToThe;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly string text;
    private readonly AnswerForm form;
    private int at;
    private int depth;
    private int unitsRead;
    private Unit? finalUnit;

    private TypedArithmetic(string text, AnswerForm form)
    {
        this.text = text;
        this.form = form;
    }

    public static TypedValue Read(string text, AnswerForm form)
    {
        NotationSlips.Refuse(text);
        text = DegreesAndMinutes().Replace(text, DecimalDegrees);
        var reader = new TypedArithmetic(FeetAndInches().Replace(text, "(12*(${feet})+(${inches})) in"), form);
        var result = reader.Sum();
        if (reader.Peek() is not null)
        {
            throw reader.Unexpected();
        }

        if (!double.IsFinite(result.Value))
        {
            throw UnreadableException.NotANumber("This has no finite value: it is too large, or divides by zero.");
        }

        // An inverse sine has a unit although none is typed, and one at the end only says how to show it.
        if (reader.finalUnit is { } final && (result.Unit == Unit.None || final.AnglePower != result.Unit.AnglePower))
        {
            return new TypedValue(result.Value, result.Unit == Unit.None ? final : result.Unit.Times(final, 1));
        }

        return new TypedValue(result.Value, reader.unitsRead > 0 || result.Unit != Unit.None ? result.Unit : null);
    }

    private static string DecimalDegrees(Match angle)
    {
        var seconds = angle.Groups["seconds"].Success ? angle.Groups["seconds"].Value : "0";
        return $"({angle.Groups["degrees"]}+{angle.Groups["minutes"]}/60+{seconds}/3600) deg";
    }

    private Quantity Sum()
    {
        var sum = Product();
        while (Peek() is '+' or '-')
        {
            var sign = text[at++] == '-' ? -1 : 1;
            if (Peek() == '+' || Peek() == '-' && text[at - 1] == '+')
            {
                throw Unexpected();
            }

            var term = Product();
            RefuseUnlike(sum.Unit, term.Unit);
            sum = sum with { Value = sum.Value + sign * term.In(sum.Unit).Value };
        }

        return sum;
    }

    private static void RefuseUnlike(Unit first, Unit second)
    {
        if (first.Dimension != second.Dimension || first.AnglePower != second.AnglePower)
        {
            throw new UnreadableException(
                "wrong-dimension",
                "The terms that are added here are not of one kind. Give each term its unit, or one unit at the end."
            );
        }

        if (TemperatureScale.Of(first) != TemperatureScale.Of(second))
        {
            throw UnreadableException.Ambiguous("This adds temperatures on different scales. Give one temperature.");
        }
    }

    private Quantity Product()
    {
        var product = WithUnit();
        var divides = false;
        while (Take(ProductSign()) is { } sign)
        {
            if (divides && sign.Length == 0)
            {
                throw UnreadableException.Ambiguous("It is not clear how much is under the line. Add brackets.");
            }

            divides = sign.Value == "/";
            var factor = WithUnit();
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
            Unit = value.Unit == Unit.None ? unit : value.Unit.Times(unit, 1),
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

        if (Take(FunctionName()) is { } function)
        {
            return Nested(() => Applied(function));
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
        var isScientific = exponent.Success || PowerOfTenNext().IsMatch(text, at);
        var value = TypedNumeral.Read(numeral.Groups["digits"].Value, form.DecimalMark, isScientific);
        var scaled = exponent.Success
            ? FormattableString.Invariant($"{value:F30}e{exponent.Value.Replace(" ", "", StringComparison.Ordinal)}")
            : null;
        return new Quantity(
            scaled is null || !double.IsFinite(value) ? value : double.Parse(scaled, CultureInfo.InvariantCulture),
            Unit.None
        );
    }

    // The units inside a function's argument are its own, so that kN in 25 sin(30°) kN still belongs to the whole.
    private Quantity Applied(Match function)
    {
        var outerUnits = unitsRead++;
        var start = at;
        var argument = Primary();
        if (text[start..at].TrimStart() is not ['(', ..] && Take(AngleUnit()) is { } angle)
        {
            argument = argument with { Unit = UnitTable.Symbols[angle.Groups["radians"].Success ? "rad" : "deg"] };
        }

        unitsRead = outerUnits;
        return TypedFunction.Apply(function, argument, hasPi: AnyPi().IsMatch(text.AsSpan(start, at - start)));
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
        if (!text.Any(char.IsAsciiDigit))
        {
            return UnreadableException.NotANumber("There is no number here. Write it in digits.");
        }

        if (rest.Length == 0)
        {
            return UnreadableException.NotANumber("This ends too soon: a number or a bracket is missing.");
        }

        if (word is "or" or "and" or "to" || char.IsAsciiDigit(rest[0]) || rest[0] is ',' or ';' or '±' or '+' or '-')
        {
            return UnreadableException.Ambiguous("This is not one clear value. Give one number, with its sign and unit.");
        }

        if (word.Length > 0 && text[..at].Any(char.IsAsciiDigit) && UnitWords.Find(word).Length == 0)
        {
            return new("unknown-unit", $"{UnitWords.Unknown(word, form.Unit)} Give one number, with its sign and unit.");
        }

        return UnreadableException.NotANumber($"This cannot be read from {Fault.Quote(rest)} on. Give one number, with its sign and unit.");
    }

    [GeneratedRegex(
        @"\G(?<digits>" + TypedNumeral.Pattern + @")(?: ?[eE] ?(?:(?<exponent>(?:[+-] ?)?[0-9]+)|\((?<exponent>[+-]?[0-9]+)\)))?"
    )]
    private static partial Regex Numeral();

    [GeneratedRegex(@"\G([0-9]+) ([0-9]{1,2}) ?/ ?([0-9]+)(?![0-9.,^])")]
    private static partial Regex MixedNumber();

    // The sign may be left out before a power of ten, a root, pi or a function: 27.5(10^3), 2.75 10^4, 20√2, 25 sin 30°, (π/4)(20)^2.
    [GeneratedRegex(
        @"\G(?:\*(?!\*)|[×·/]|[xXхХ](?= ?(?:[0-9(.√π]|"
            + TypedFunction.Names
            + "))"
            + @"|(?<=[π)]|pi)(?=\()|(?=\(?"
            + TenToThe
            + @"|\(10\) ?\^|√|sqrt|π|pi\b|"
            + TypedFunction.Names
            + "))"
    )]
    private static partial Regex ProductSign();

    [GeneratedRegex(@"\G ?[*×·xXхХ]? ?\(?10\)? ?(?:\^|\*\*)")]
    private static partial Regex PowerOfTenNext();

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

    [GeneratedRegex(
        @"(?<![0-9.,])(?<feet>[0-9]+)[ -]?(?:'|ft\.?|feet|foot)(?: ?- ?| |, )?(?<inches>[0-9][0-9./ ]*?)[ -]?(?:""|''|inches|inch|in\.?)$",
        AnyCase
    )]
    private static partial Regex FeetAndInches();

    [GeneratedRegex(
        @"(?<![0-9.,])(?<degrees>[0-9]+) ?(?:°|deg(?:rees?)?) ?(?<minutes>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:'(?!')|min(?:utes?)?\b)"
            + @"(?: ?(?<seconds>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:""|''|sec(?:onds?)?\b))?",
        AnyCase
    )]
    private static partial Regex DegreesAndMinutes();
}
