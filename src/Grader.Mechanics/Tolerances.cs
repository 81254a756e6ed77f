namespace Grader.Mechanics;

/// <summary>The solver's allowances for floating-point arithmetic. All are relative, so no result depends on the units.</summary>
internal static class Tolerances
{
    /// <summary>A direction cosine below this is zero: the joints are in line, or the restraint is redundant.</summary>
    public const double Geometry = 1e-10;

    /// <summary>The share of the forces that may be out of balance.</summary>
    public const double Equilibrium = 1e-10;

    /// <summary>How far a gap may overlap, or how hard a contact may pull, as a share of the largest displacement or force.</summary>
    public const double Contact = 1e-14;

    /// <summary>A gap whose clearance is below this share of the largest displacement is reported as closed.</summary>
    public const double Touching = 1e-11;

    /// <summary>The error allowed on each panel of an integral, as a share of the integral of the magnitude.</summary>
    public const double Quadrature = 1e-12;

    /// <summary>A result this small beside others of its kind is round-off.</summary>
    public const double RoundOff = 1e-14;
}
