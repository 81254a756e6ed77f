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

/// <summary>Which forces a member can carry. A one-way member goes slack under the other kind.</summary>
public enum Carries
{
    Both,
    TensionOnly,
    CompressionOnly,
}
