namespace Grader.Expressions.Units;

/// <summary>What is known of a value before it is computed.</summary>
/// <param name="Dimension">Null for a bare zero, which fits any dimension.</param>
/// <param name="IsTruth">Whether it is a condition, which is true or false.</param>
internal readonly record struct ValueKind(Dimension? Dimension, int AnglePower = 0, bool IsTruth = false)
{
    public static ValueKind BareZero => default;

    public static ValueKind Number => new(Expressions.Dimension.None);

    public static ValueKind Angle => Number with { AnglePower = 1 };

    public static ValueKind Truth => Number with { IsTruth = true };

    public static ValueKind Of(Unit unit) => new(unit.Dimension, unit.AnglePower);

    public bool Fits(Dimension dimension) => Dimension is null || Dimension == dimension;

    public override string ToString()
    {
        if (IsTruth)
        {
            return "a condition";
        }

        if (this == Angle)
        {
            return "an angle";
        }

        return Dimension?.ToString() ?? "zero";
    }
}
