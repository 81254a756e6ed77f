namespace Grader.Expressions;

/// <summary>The powers of length, mass, time and temperature in a quantity. The default is a pure number.</summary>
public readonly record struct Dimension
{
    // Powers are kept in twelfths, so that square, cube and fourth roots stay exact.
    private const int One = 12;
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
        double[] raised = [powers.Length * exponent, powers.Mass * exponent, powers.Time * exponent, powers.Temperature * exponent];
        int Whole(int i) => (int)Math.Round(raised[i]);
        return this == None ? None
            : raised.All(p => Math.Abs(p) <= 100 * One && Math.Abs(p - Math.Round(p)) < 1e-9) ? new(Whole(0), Whole(1), Whole(2), Whole(3))
            : null;
    }

    /// <summary>A unit of this dimension, made of newtons, metres, seconds and kelvins.</summary>
    internal string BaseUnit()
    {
        var force = powers.Mass != 0 && powers.Time == -2 * powers.Mass ? powers.Mass : 0;
        (string Symbol, int Power)[] all =
        [
            ("N", force),
            ("kg", powers.Mass - force),
            ("m", powers.Length - force),
            ("s", powers.Time + 2 * force),
            ("K", powers.Temperature),
        ];
        static string Factor((string Symbol, int Power) f) =>
            Math.Abs(f.Power) == One ? f.Symbol : FormattableString.Invariant($"{f.Symbol}^{Math.Abs(f.Power) / (double)One:G3}");
        return string.Join('*', all.Where(f => f.Power > 0).Select(Factor))
            + string.Concat(all.Where(f => f.Power < 0).Select(f => "/" + Factor(f)));
    }

    /// <summary>What such a quantity is called, with its article: "a force".</summary>
    public override string ToString() =>
        this == None ? "a pure number"
        : this == Length ? "a length"
        : this == Area ? "an area"
        : this == Area * Length ? "a volume"
        : this == Force ? "a force"
        : this == Stress ? "a stress"
        : this == Force / Length ? "a force per length"
        : this == Length / Force ? "a length per force"
        : this == Force * Length ? "a moment or energy"
        : this == Stress / Length ? "a force per volume"
        : this == Mass ? "a mass"
        : this == Time ? "a time"
        : this == Temperature ? "a temperature change"
        : this == None / Temperature ? "a strain per degree"
        : $"a quantity in {BaseUnit()}";
}
