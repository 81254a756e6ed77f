namespace Grader.Expressions;

/// <summary>The powers of length, mass, time and temperature in a quantity. The default is a pure number.</summary>
public readonly record struct Dimension
{
    // Powers are kept in twelfths, so that square, cube and fourth roots stay exact.
    private const int One = 12;
    private const int LargestPower = 100 * One;

    private static readonly Dictionary<Dimension, string> Names = new()
    {
        [None] = "a pure number",
        [Length] = "a length",
        [Area] = "an area",
        [Area * Length] = "a volume",
        [Force] = "a force",
        [Stress] = "a stress",
        [Force / Length] = "a force per length",
        [Length / Force] = "a length per force",
        [Force * Length] = "a moment or energy",
        [Stress / Length] = "a force per volume",
        [Mass] = "a mass",
        [Time] = "a time",
        [Temperature] = "a temperature change",
        [None / Temperature] = "a strain per degree",
    };

    private readonly (int Length, int Mass, int Time, int Temperature) powers;

    private Dimension(int length, int mass, int time, int temperature) => powers = (length, mass, time, temperature);

    public static Dimension None => default;

    public static Dimension Length => new(One, 0, 0, 0);

    public static Dimension Mass => new(0, One, 0, 0);

    public static Dimension Time => new(0, 0, One, 0);

    public static Dimension Temperature => new(0, 0, 0, One);

    public static Dimension Force => Mass * Length / Time / Time;

    public static Dimension Area => Length * Length;

    public static Dimension Stress => Force / Area;

    internal bool HasTemperature => powers.Temperature != 0;

    public static Dimension operator *(Dimension a, Dimension b) =>
        new(
            a.powers.Length + b.powers.Length,
            a.powers.Mass + b.powers.Mass,
            a.powers.Time + b.powers.Time,
            a.powers.Temperature + b.powers.Temperature
        );

    public static Dimension operator /(Dimension a, Dimension b) =>
        new(
            a.powers.Length - b.powers.Length,
            a.powers.Mass - b.powers.Mass,
            a.powers.Time - b.powers.Time,
            a.powers.Temperature - b.powers.Temperature
        );

    /// <summary>The dimension raised to a power, or null if no quantity could have it.</summary>
    internal Dimension? Pow(double exponent)
    {
        if (this == None)
        {
            return None;
        }

        double[] raised = [powers.Length * exponent, powers.Mass * exponent, powers.Time * exponent, powers.Temperature * exponent];
        if (!raised.All(IsPossiblePower))
        {
            return null;
        }

        var whole = Array.ConvertAll(raised, power => (int)Math.Round(power));
        return new Dimension(whole[0], whole[1], whole[2], whole[3]);
    }

    /// <summary>A unit of this dimension, made of newtons, metres, seconds and kelvins.</summary>
    internal string BaseUnit()
    {
        var force = powers.Mass != 0 && powers.Time == -2 * powers.Mass ? powers.Mass : 0;
        (string Symbol, int Power)[] factors =
        [
            ("N", force),
            ("kg", powers.Mass - force),
            ("m", powers.Length - force),
            ("s", powers.Time + 2 * force),
            ("K", powers.Temperature),
        ];
        var above = factors.Where(factor => factor.Power > 0).Select(factor => WithPower(factor.Symbol, factor.Power));
        var below = factors.Where(factor => factor.Power < 0).Select(factor => "/" + WithPower(factor.Symbol, -factor.Power));
        return string.Join('*', above) + string.Concat(below);
    }

    /// <summary>What such a quantity is called, with its article: "a force".</summary>
    public override string ToString() => Names.GetValueOrDefault(this) ?? $"a quantity in {BaseUnit()}";

    private static bool IsPossiblePower(double twelfths)
    {
        var isWhole = Math.Abs(twelfths - Math.Round(twelfths)) < 1e-9;
        return isWhole && Math.Abs(twelfths) <= LargestPower;
    }

    private static string WithPower(string symbol, int twelfths) =>
        twelfths == One ? symbol : FormattableString.Invariant($"{symbol}^{twelfths / (double)One:G3}");
}
