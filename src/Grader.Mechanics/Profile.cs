namespace Grader.Mechanics;

/// <summary>A property of a member at each distance s from its first joint. The default is zero throughout.</summary>
public readonly struct Profile
{
    private readonly double constant;
    private readonly Func<double, double>? function;

    public Profile(double constant) => this.constant = constant;

    public Profile(Func<double, double> function) => this.function = function;

    public bool IsConstant => function is null;

    public bool IsZero => function is null && constant == 0;

    public static implicit operator Profile(double constant) => new(constant);

    public static Profile operator *(Profile left, Profile right)
    {
        if (left.IsZero || right.IsZero || (left.IsConstant && right.IsConstant))
        {
            return new Profile(left.constant * right.constant);
        }

        return new Profile(s => left.At(s) * right.At(s));
    }

    public double At(double s) => function?.Invoke(s) ?? constant;
}
