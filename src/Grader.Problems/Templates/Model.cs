using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>A structure whose numbers are still formulas. Joints are referred to by index.</summary>
internal sealed record Model(
    Node? Node,
    IReadOnlyList<ModelJoint> Joints,
    IReadOnlyList<ModelMember> Members,
    IReadOnlyList<RigidBody> Bodies,
    IReadOnlyList<ModelSupport> Supports,
    IReadOnlyList<ModelGap> Gaps,
    IReadOnlyList<ModelLoad> Loads
)
{
    public static Model None { get; } = new(null, [], [], [], [], [], []);

    public IEnumerable<Formula> Formulas =>
        Joints
            .SelectMany(j => new[] { j.X, j.Y })
            .Concat(Members.SelectMany(m => m.Formulas))
            .Concat(Supports.SelectMany(s => new[] { s.Direction.Angle, s.Movement }))
            .Concat(Gaps.SelectMany(g => new[] { g.Toward.Angle, g.Size }))
            .Concat(Loads.SelectMany(l => new[] { l.Direction.Angle, l.Size, l.EndSize, l.Face?.Start, l.Hole?.Start }))
            .OfType<Formula>();

    public IEnumerable<string> Names(Subject subject) =>
        subject switch
        {
            Subject.Joint => Joints.Select(joint => joint.Name),
            Subject.Member => Members.Select(member => member.Name),
            Subject.Gap => Gaps.Select(gap => gap.Name),
            Subject.Body => Bodies.Select(body => body.Name),
            _ => Loads.Select(load => load.Name).OfType<string>(),
        };

    public int IndexOf(Subject subject, string name) => Names(subject).TakeWhile(other => other != name).Count();
}

/// <summary>The things in a model that have names. Each sort has its own, so a joint and a member may share one.</summary>
internal enum Subject
{
    Joint,
    Member,
    Gap,
    Body,
    Load,
}

internal sealed record ModelJoint(string Name, Formula X, Formula? Y);

/// <summary>A quantity along a member: a formula that may use s, or a straight line from one value to another.</summary>
internal sealed record Span(Formula Start, Formula? End = null)
{
    public const string Distance = "s";

    public bool Varies { get; } = End is not null || Start.Names.Contains(Distance);

    public IEnumerable<Formula> Formulas => End is null ? [Start] : [Start, End];
}

internal sealed record ModelMember(string Name, Node Node, IReadOnlyList<int> Joints)
{
    public Formula? SpringRate { get; init; }

    public Span? Rigidity { get; init; }

    public Span? Modulus { get; init; }

    public Section? Section { get; init; }

    public Span? LineLoad { get; init; }

    public Span? Alpha { get; init; }

    public Span? Heating { get; init; }

    public Formula? Misfit { get; init; }

    public Carries Carries { get; init; }

    /// <summary>Used only to reject draws, so it is no given.</summary>
    public Formula? Yield { get; init; }

    /// <summary>The name of the material parameter, if it has one.</summary>
    public string? Material { get; init; }

    /// <summary>Whether a member known only by its area is drawn hollow.</summary>
    public bool LooksHollow { get; init; }

    /// <summary>Whether it is drawn cast around the others, with no clearance.</summary>
    public bool IsCasing { get; init; }

    public IEnumerable<Formula> Formulas =>
        new[] { Rigidity, Modulus, LineLoad, Alpha, Heating }
            .Concat(Section?.Sizes ?? [])
            .SelectMany(span => span?.Formulas ?? [])
            .Append(SpringRate)
            .Append(Misfit)
            .OfType<Formula>();
}

/// <summary>An axis, or the direction at an angle from x.</summary>
internal sealed record Direction(Vec Axis, Formula? Angle = null);

internal sealed record ModelSupport(int Joint, Direction Direction, Formula? Movement);

internal sealed record ModelGap(string Name, Node Node, int Joint, Direction Toward, Formula Size, int? Against);

/// <param name="Size">A force, or with a <paramref name="Face"/> a pressure.</param>
/// <param name="Face">The diameter of the piston that a pressure acts on.</param>
/// <param name="Hole">The diameter of the middle of the piston that the pressure does not reach.</param>
internal sealed record ModelLoad(string? Name, int Joint, Direction Direction, Formula Size, Span? Face = null, Span? Hole = null)
{
    /// <summary>For a load spread along a rigid body, where it ends. <see cref="Size"/> is then a force per length.</summary>
    public int? To { get; init; }

    /// <summary>The intensity at <see cref="To"/>, if it is not the same.</summary>
    public Formula? EndSize { get; init; }
}
