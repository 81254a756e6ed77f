using Grader.Expressions.Units;
using Grader.Input;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>The words and symbols that students write for a single unit.</summary>
internal static class UnitWords
{
    private static readonly (string Word, double Factor)[] Prefixes =
    [
        ("nano", 1e-9),
        ("micro", 1e-6),
        ("milli", 1e-3),
        ("centi", 1e-2),
        ("deci", 0.1),
        ("kilo", 1e3),
        ("mega", 1e6),
        ("giga", 1e9),
    ];

    /// <summary>The names of units that may follow one of the <see cref="Prefixes"/>, as in "kilonewton".</summary>
    private static readonly (string Symbol, string Words)[] Prefixable =
    [
        ("m", "meter metre metro mtr"),
        ("N", "newton"),
        ("Pa", "pascal"),
        ("J", "joule"),
        ("rad", "radian rad"),
        ("lb", "pound"),
    ];

    private static readonly (string Symbol, string Words)[] OtherNames =
    [
        ("in", "inch inches \" ''"),
        ("ft", "foot feet '"),
        ("yd", "yard"),
        ("mil", "thou"),
        ("um", "micron мкм 微米"),
        ("lb", "poundforce poundsforce #"),
        ("kip", "klb klbf"),
        ("ksi", "kpsi"),
        ("Msi", "mpsi"),
        ("kg", "kilogram кг"),
        ("s", "sec second"),
        ("deg", "degree 度"),
        ("%", "percent pct"),
        ("microstrain", "με uε ue μe μ μstrain ustrain ppm micro"),
        ("K", "kelvin °k degk degreek degreesk degreekelvin degreeskelvin"),
        ("degC", "c celsius centigrade degcelsius °celsius degreec degreesc degreecelsius degreescelsius"),
        ("degF", "f fahrenheit degfahrenheit °fahrenheit degreef degreesf degreefahrenheit degreesfahrenheit"),
        ("m", "м 米"),
        ("cm", "см 厘米"),
        ("mm", "мм 毫米"),
        ("N", "н 牛 牛顿"),
        ("kN", "кн 千牛"),
        ("Pa", "па 帕"),
        ("kPa", "кпа 千帕"),
        ("MPa", "мпа 兆帕"),
        ("GPa", "гпа 吉帕"),
    ];

    /// <summary>The words for one millionth of a unit.</summary>
    private static readonly (string Symbol, string Words)[] Millionths =
    [
        ("in", "μin uin microin microinch microinches"),
        ("rad", "μrad urad"),
    ];

    // These symbols would clash with others if case were ignored, so they are left out of AnyCase. "mpa" is therefore read as MPa, which
    // is safe because no one answers in millipascals.
    private static readonly string[] CaseSensitiveSymbols = ["mPa", "mN", "MN", "mJ", "MJ", "Mg"];

    // The common units that may be suggested in place of a misspelt word.
    private static readonly string[] EverydayUnits = (
        "kip kips lbf newton kilonewton meganewton pound kPa MPa GPa psi ksi pascal kilopascal megapascal gigapascal "
        + "inch inches feet meter millimeter centimeter rad deg radian degree percent microstrain celsius fahrenheit kelvin kN mm"
    ).Split(' ');

    private static readonly Dictionary<string, Unit> AnyCase = BuildAnyCase();

    /// <summary>
    /// The unit that a word names, or the two units that it runs together, as in kNm; empty if it names no unit. The word is first looked
    /// up with its exact case, so that mN and MN stay distinct, and only then with case ignored.
    /// </summary>
    public static Unit[] Find(string word)
    {
        if (UnitTable.Symbols.TryGetValue(word, out var exact))
        {
            return [exact];
        }

        if (word.ToLowerInvariant() is "mn" or "mj")
        {
            var symbol = char.ToUpperInvariant(word[1]);
            throw UnreadableException.Ambiguous(
                $"{Fault.Quote(word)} could be M{symbol} (mega) or m{symbol} (milli). Write it as one of those."
            );
        }

        if (ForceTimesLength(word, UnitTable.Symbols) is { } exactPair)
        {
            return exactPair;
        }

        if (FindInAnyCaseOrPlural(word) is { } unit)
        {
            return [unit];
        }

        return ForceTimesLength(word, AnyCase) ?? [];
    }

    /// <summary>The unit that two words name together: "kilo newtons", "deg C", "pound force".</summary>
    public static Unit? FindJoined(string first, string second)
    {
        var isPrefixSymbol = first is "k" or "K" or "M" or "G" or "μ" or "°";
        var belongTogether =
            isPrefixSymbol
            || second.ToLowerInvariant() is "force" or "cent"
            || first.StartsWith("deg", StringComparison.OrdinalIgnoreCase)
            || Prefixes.Any(prefix => prefix.Word.Equals(first, StringComparison.OrdinalIgnoreCase));
        return belongTogether && Find(first + second) is [var unit] ? unit : null;
    }

    /// <summary>
    /// The message for a word that names no unit. It suggests a spelling only if that is an everyday unit of the dimension that the part
    /// asks for.
    /// </summary>
    public static string DescribeUnknown(string word, Unit asked)
    {
        if (word.ToLowerInvariant() is "t" or "ton" or "tons")
        {
            return "A ton may be metric, short or long. Use another unit, or tf for the weight of a metric ton.";
        }

        var likely = EverydayUnits.Where(name => CouldBeMeant(name, word, asked));
        var nearest = Spelling.Nearest(word, likely);
        var hint = nearest is null ? "" : $" Did you mean '{nearest}'?";
        return $"{Fault.Quote(word)} is not a unit that is known here.{hint}";
    }

    private static bool CouldBeMeant(string name, string typed, Unit asked)
    {
        var startsAlike = typed.Length > 2 && char.ToLowerInvariant(name[0]) == char.ToLowerInvariant(typed[0]);
        return startsAlike && Find(name)[0].Dimension == asked.Dimension;
    }

    private static Unit? FindInAnyCaseOrPlural(string word)
    {
        if (AnyCase.TryGetValue(word, out var unit))
        {
            return unit;
        }

        var couldBePlural = word.Length > 2 && (word[^1] is 's' or 'S');
        return couldBePlural ? AnyCase.GetValueOrDefault(word[..^1]) : null;
    }

    private static Unit[]? ForceTimesLength(string word, IReadOnlyDictionary<string, Unit> units)
    {
        for (var cut = 1; cut < word.Length; cut++)
        {
            if (!units.TryGetValue(word[..cut], out var force) || !units.TryGetValue(word[cut..], out var length))
            {
                continue;
            }

            if (force.Dimension == Dimension.Force && length.Dimension == Dimension.Length)
            {
                return [force, length];
            }
        }

        return null;
    }

    private static Dictionary<string, Unit> BuildAnyCase()
    {
        var words = new Dictionary<string, Unit>(StringComparer.OrdinalIgnoreCase)
        {
            ["strain"] = Unit.None,
            ["ε"] = Unit.None,
            ["unitless"] = Unit.None,
            ["dimensionless"] = Unit.None,
            ["millistrain"] = new("", 1e-3, Dimension.None),
            ["‰"] = new("", 1e-3, Dimension.None),
        };
        foreach (var (symbol, unit) in UnitTable.Symbols)
        {
            if (!CaseSensitiveSymbols.Contains(symbol))
            {
                words[symbol] = unit;
            }
        }

        foreach (var (symbol, list) in OtherNames)
        {
            AddEach(words, list, UnitTable.Symbols[symbol]);
        }

        foreach (var (symbol, list) in Millionths)
        {
            AddEach(words, list, Multiple(1e-6, symbol));
        }

        foreach (var (symbol, list) in Prefixable)
        {
            foreach (var (prefix, factor) in Prefixes.Append(("", 1)))
            {
                AddEach(words, list, Multiple(factor, symbol), prefix);
            }
        }

        return words;
    }

    private static void AddEach(Dictionary<string, Unit> words, string list, Unit unit, string prefix = "")
    {
        foreach (var word in list.Split(' '))
        {
            words[prefix + word] = unit;
        }
    }

    private static Unit Multiple(double factor, string symbol) => new Unit("", factor, Dimension.None).Times(UnitTable.Symbols[symbol], 1);
}
