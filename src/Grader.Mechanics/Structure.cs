namespace Grader.Mechanics;

/// <summary>
/// A plane structure of pin-jointed members, in SI units: x to the right, y up, tension positive, displacements small.
/// Joints are referred to by their index in <see cref="Joints"/>.
/// </summary>
public sealed record Structure
{
    public required IReadOnlyList<Joint> Joints { get; init; }

    public IReadOnlyList<Member> Members { get; init; } = [];

    public IReadOnlyList<RigidBody> Bodies { get; init; } = [];

    public IReadOnlyList<Support> Supports { get; init; } = [];

    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>The same structure with nothing acting on it: no loads, temperature, misfit or movement of supports.</summary>
    public Structure Unloaded() =>
        this with
        {
            Loads = [],
            Members = [.. Members.Select(member => member with { LineLoad = 0, ThermalStrain = 0, Misfit = 0 })],
            Supports = [.. Supports.Select(support => support with { Movement = 0 })],
        };
}

/// <summary>A named point at which members meet, and where supports, gaps and loads act.</summary>
public sealed record Joint(string Name, Vec Position);

/// <summary>Joints that move as one body.</summary>
public sealed record RigidBody(string Name, IReadOnlyList<int> Joints);

/// <summary>Prescribes a joint's displacement along one unit vector. A pin is two of these.</summary>
public sealed record Support(int Joint, Vec Direction, double Movement = 0);

/// <summary>
/// A joint may move <paramref name="Size"/> along the unit vector <paramref name="Toward"/> before it meets a rigid wall,
/// or the joint <paramref name="Against"/>.
/// </summary>
public sealed record Gap(string Name, int Joint, Vec Toward, double Size, int? Against = null);

/// <summary>A force on a joint.</summary>
public sealed record Load(int Joint, Vec Force);
