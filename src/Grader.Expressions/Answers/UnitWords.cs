using Grader.Input;

namespace Grader.Expressions;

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

    private static readonly (string Symbol, string Words)[] Prefixable =
    [
        ("m", "meter metre metro mtr"),
        ("N", "newton"),
        ("Pa", "pascal"),
        ("J", "joule"),
        ("rad", "radian rad"),
        ("lb", "pound"),
    ];

    private static readonly (string Symbol, string Words)[] Others =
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

    // What a misspelt word is likely to have been meant for.
    private static readonly string[] Everyday = (
        "kip kips lbf newton kilonewton meganewton pound kPa MPa GPa psi ksi pascal kilopascal megapascal gigapascal "
        + "inch inches feet meter millimeter centimeter rad deg radian degree percent microstrain celsius fahrenheit kelvin kN mm"
    ).Split(' ');

    private static readonly Dictionary<string, Unit> AnyCase = BuildAnyCase();

    /// <summary>
    /// The unit that a word names, or the two that it runs together, as in kNm; none if it names no unit.
    /// An exact symbol comes first, so mN and MN stay apart, and only then is case ignored.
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

        return ForceTimesLength(word, UnitTable.Symbols)
            ?? (
                AnyCase.TryGetValue(word, out var unit)
                || word.Length > 2 && word[^1] is 's' or 'S' && AnyCase.TryGetValue(word[..^1], out unit)
                    ? new[] { unit }
                    : null
            )
            ?? ForceTimesLength(word, AnyCase)
            ?? [];
    }

    /// <summary>The unit that two words name together: "kilo newtons", "deg C", "pound force".</summary>
    public static Unit? FindJoined(string first, string second)
    {
        var joins =
            first is "k" or "K" or "M" or "G" or "μ" or "°"
            || second.ToLowerInvariant() is "force" or "cent"
            || first.StartsWith("deg", StringComparison.OrdinalIgnoreCase)
            || Prefixes.Any(p => p.Word.Equals(first, StringComparison.OrdinalIgnoreCase));
        return joins && Find(first + second) is [var unit] ? unit : null;
    }

    /// <summary>Why a word that names no unit is refused. It offers only an everyday unit that would suit the part.</summary>
    public static string Unknown(string word, Unit asked)
    {
        if (word.ToLowerInvariant() is "t" or "ton" or "tons")
        {
            return "A ton may be metric, short or long. Use another unit, or tf for the weight of a metric ton.";
        }

        var likely = Everyday.Where(name =>
            word.Length > 2
            && char.ToLowerInvariant(name[0]) == char.ToLowerInvariant(word[0])
            && Find(name)[0].Dimension == asked.Dimension
        );
        return Spelling.Nearest(word, likely) is { } nearest
            ? $"{Fault.Quote(word)} is not a unit that is known here. Did you mean '{nearest}'?"
            : $"{Fault.Quote(word)} is not a unit that is known here.";
    }

    private static Unit[]? ForceTimesLength(string word, IReadOnlyDictionary<string, Unit> units) =>
        Enumerable
            .Range(1, word.Length - 1)
            .Select(i =>
                units.TryGetValue(word[..i], out var force)
                && units.TryGetValue(word[i..], out var length)
                && force.Dimension == Dimension.Force
                && length.Dimension == Dimension.Length
                    ? new[] { force, length }
                    : null
            )
            .FirstOrDefault(pair => pair is not null);

    private static Dictionary<string, Unit> BuildAnyCase()
    {
        // No one answers in millipascals, so mpa is MPa.
        var words = new Dictionary<string, Unit>(StringComparer.OrdinalIgnoreCase)
        {
            ["strain"] = Unit.None,
            ["ε"] = Unit.None,
            ["unitless"] = Unit.None,
            ["dimensionless"] = Unit.None,
            ["millistrain"] = new("", 1e-3, Dimension.None),
            ["‰"] = new("", 1e-3, Dimension.None),
        };
        foreach (var (symbol, unit) in UnitTable.Symbols.Where(s => s.Key is not ("mPa" or "mN" or "MN" or "mJ" or "MJ" or "Mg")))
        {
            words[symbol] = unit;
        }

        foreach (var (symbol, list) in Others)
        {
            Array.ForEach(list.Split(' '), word => words[word] = UnitTable.Symbols[symbol]);
        }

        foreach (var (symbol, list) in new[] { ("in", "μin uin microin microinch microinches"), ("rad", "μrad urad") })
        {
            var millionth = new Unit("", 1e-6, Dimension.None).Times(UnitTable.Symbols[symbol], 1);
            Array.ForEach(list.Split(' '), word => words[word] = millionth);
        }

        foreach (var (symbol, list) in Prefixable)
        {
            foreach (var (prefix, factor) in Prefixes.Append(("", 1)))
            {
                Array.ForEach(list.Split(' '), word =>
                    words[prefix + word] = new Unit("", factor, Dimension.None).Times(UnitTable.Symbols[symbol], 1)
                );
            }
        }

        return words;
    }
}
