namespace Grader.Expressions.Units;

/// <summary>
/// The units that templates may name. One-letter symbols that authors use for parameters (g, h, t, L, A) are left out,
/// so that <c>2 m*g</c> multiplies by the parameter g.
/// </summary>
internal static class UnitTable
{
    // The inch, the pound and standard gravity are exact by definition.
    private const double Inch = 0.0254;
    private const double Foot = 12 * Inch;
    private const double Gravity = 9.80665;
    private const double Pound = 0.45359237 * Gravity;
    private const double Psi = Pound / Inch / Inch;

    private static readonly string[] CustomarySymbols =
    [
        "in",
        "ft",
        "yd",
        "mil",
        "lb",
        "lbf",
        "kip",
        "psi",
        "ksi",
        "Msi",
        "psf",
        "ksf",
        "degF",
    ];

    public static IReadOnlyDictionary<string, Unit> Symbols { get; } = AllUnits().ToDictionary(unit => unit.Text, StringComparer.Ordinal);

    // Parsing reads Symbols, so these must come after it.
    private static readonly Unit[] UsualSi = ParseEach("mm mm^2 mm^3 kN MPa kN/m mm/kN N*m kN/m^3 degC /degC deg");
    private static readonly Unit[] UsualCustomary = ParseEach("in in^2 in^3 kip ksi kip/in in/kip lb*in lb/in^3 degF /degF deg");

    /// <summary>
    /// The unit to show a computed value in: the first of the nearby units that fits, or else the usual unit in the system (SI or US
    /// customary) that they use.
    /// </summary>
    public static Unit Suiting(ValueKind kind, IEnumerable<Unit> nearby)
    {
        var dimension = kind.Dimension ?? Dimension.None;
        var nearbyUnits = nearby.ToList();
        if (dimension == Dimension.None && kind.AnglePower == 0)
        {
            return Unit.None;
        }

        var firstWithDimension = nearbyUnits.Find(unit => unit.Dimension != Dimension.None);
        var isCustomary = firstWithDimension is not null && IsCustomary(firstWithDimension);
        foreach (var unit in nearbyUnits.Concat(isCustomary ? UsualCustomary : UsualSi))
        {
            var anglesAgree = dimension != Dimension.None || unit.AnglePower == kind.AnglePower;
            if (unit.Dimension == dimension && anglesAgree)
            {
                return unit;
            }
        }

        return new Unit(dimension.BaseUnit(), 1, dimension);
    }

    /// <summary>Whether any factor of it is a US customary unit.</summary>
    public static bool IsCustomary(Unit unit) => unit.Text.Split('*', '/', '^').Intersect(CustomarySymbols).Any();

    private static Unit[] AllUnits() =>
        [
            .. Of(Dimension.Length, ("m", 1), ("km", 1e3), ("dm", 0.1), ("cm", 1e-2), ("mm", 1e-3)),
            .. Of(Dimension.Length, ("um", 1e-6), ("µm", 1e-6), ("μm", 1e-6), ("nm", 1e-9)),
            .. Of(Dimension.Length, ("in", Inch), ("ft", Foot), ("yd", 3 * Foot), ("mil", Inch / 1000)),
            .. Of(Dimension.Force, ("N", 1), ("daN", 10), ("kN", 1e3), ("MN", 1e6), ("mN", 1e-3), ("GN", 1e9)),
            .. Of(Dimension.Force, ("kgf", Gravity), ("tf", 1000 * Gravity)),
            .. Of(Dimension.Force, ("lb", Pound), ("lbf", Pound), ("kip", 1000 * Pound)),
            .. Of(Dimension.Stress, ("Pa", 1), ("hPa", 100), ("kPa", 1e3), ("MPa", 1e6), ("GPa", 1e9), ("TPa", 1e12), ("mPa", 1e-3)),
            .. Of(Dimension.Stress, ("bar", 1e5), ("atm", 101325)),
            .. Of(Dimension.Stress, ("psi", Psi), ("ksi", 1e3 * Psi), ("Msi", 1e6 * Psi), ("psf", Psi / 144), ("ksf", 1000 * Psi / 144)),
            .. Of(Dimension.Force * Dimension.Length, ("J", 1), ("mJ", 1e-3), ("kJ", 1e3), ("MJ", 1e6)),
            .. Of(Dimension.Mass, ("kg", 1), ("Mg", 1e3), ("tonne", 1e3), ("lbm", 0.45359237), ("slug", Pound / Foot)),
            .. Of(Dimension.Time, ("s", 1), ("ms", 1e-3)),
            .. Of(Dimension.Temperature, ("K", 1), ("degC", 1), ("°C", 1), ("degF", 5.0 / 9), ("°F", 5.0 / 9)),
            .. Of(Dimension.None, ("%", 0.01), ("microstrain", 1e-6)),
            new("rad", 1, Dimension.None, anglePower: 1),
            new("mrad", 1e-3, Dimension.None, anglePower: 1),
            new("deg", Math.PI / 180, Dimension.None, anglePower: 1),
            new("°", Math.PI / 180, Dimension.None, anglePower: 1),
        ];

    private static Unit[] ParseEach(string units) => [.. units.Split(' ').Select(Unit.Parse)];

    private static IEnumerable<Unit> Of(Dimension dimension, params (string Symbol, double Factor)[] units) =>
        units.Select(unit => new Unit(unit.Symbol, unit.Factor, dimension));
}
