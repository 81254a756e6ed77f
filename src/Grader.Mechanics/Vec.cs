namespace Grader.Mechanics;

/// <summary>A vector in the plane.</summary>
public readonly record struct Vec(double X, double Y)
{
    public static Vec UnitX => new(1, 0);

    public static Vec UnitY => new(0, 1);

    public double Length => double.Hypot(X, Y);

    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y);

    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y);

    public static Vec operator -(Vec a) => new(-a.X, -a.Y);

    public static Vec operator *(double factor, Vec a) => new(factor * a.X, factor * a.Y);

    public static Vec operator /(Vec a, double divisor) => new(a.X / divisor, a.Y / divisor);

    /// <summary>The unit vector at an angle counter-clockwise from x; exact at right angles.</summary>
    public static Vec AtAngle(double radians) => new(double.CosPi(radians / Math.PI), double.SinPi(radians / Math.PI));

    public double Dot(Vec other) => X * other.X + Y * other.Y;

    public double Cross(Vec other) => X * other.Y - Y * other.X;
}
