namespace Grader.Mechanics;

/// <summary>A bar or spring between two joints, or a cable that runs over smooth pins at the joints between its ends.</summary>
public sealed record Member(string Name, IReadOnlyList<int> Joints)
{
    /// <summary>EA. Not used when <see cref="SpringRate"/> is given.</summary>
    public Profile Rigidity { get; init; }

    public double? SpringRate { get; init; }

    /// <summary>Needed only for stresses.</summary>
    public Profile? Area { get; init; }

    /// <summary>Force per length, toward the last joint.</summary>
    public Profile LineLoad { get; init; }

    /// <summary>α ΔT.</summary>
    public Profile ThermalStrain { get; init; }

    /// <summary>How much too long the member was made.</summary>
    public double Misfit { get; init; }

    public Carries Carries { get; init; }
}

public enum Carries
{
    Both,
    TensionOnly,
    CompressionOnly,
}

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

    public static Profile operator *(Profile left, Profile right) =>
        left.IsConstant && right.IsConstant || left.IsZero || right.IsZero
            ? left.constant * right.constant
            : new Profile(s => left.At(s) * right.At(s));

    public double At(double s) => function?.Invoke(s) ?? constant;
}
