using Grader.Mechanics;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>A structure whose numbers are still formulas. Joints are referred to by index.</summary>
internal sealed record Model(
    YamlNode? Node,
    IReadOnlyList<ModelJoint> Joints,
    IReadOnlyList<ModelMember> Members,
    IReadOnlyList<RigidBody> Bodies,
    IReadOnlyList<ModelSupport> Supports,
    IReadOnlyList<ModelGap> Gaps,
    IReadOnlyList<ModelLoad> Loads
)
{
    /// <summary>The model of a template that has none.</summary>
    public static Model None { get; } = new(null, [], [], [], [], [], []);

    public IEnumerable<Formula> Formulas =>
        Joints
            .SelectMany(joint => new[] { joint.X, joint.Y })
            .Concat(Members.SelectMany(member => member.Formulas))
            .Concat(Supports.SelectMany(support => new[] { support.Direction.Angle, support.Movement }))
            .Concat(Gaps.SelectMany(gap => new[] { gap.Toward.Angle, gap.Size }))
            .Concat(Loads.SelectMany(load => new[] { load.Direction.Angle, load.Size, load.EndSize, load.Face?.Start, load.Hole?.Start }))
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

    /// <summary>The index of a name in <see cref="Names"/>; their count if it is not one of them.</summary>
    public int IndexOf(Subject subject, string name) => Names(subject).TakeWhile(other => other != name).Count();
}

/// <summary>A joint of a model.</summary>
/// <param name="Y">Null if its author gave only x.</param>
internal sealed record ModelJoint(string Name, Formula X, Formula? Y);

/// <summary>A direction in a model: an axis, or the direction at an angle from x.</summary>
/// <param name="Axis">Unused if there is an angle.</param>
internal sealed record Direction(Vec Axis, Formula? Angle = null);

/// <summary>A support that holds a joint in one direction. A fixed joint has two.</summary>
/// <param name="Movement">The displacement that it prescribes in that direction, if its author gave one.</param>
internal sealed record ModelSupport(int Joint, Direction Direction, Formula? Movement);

/// <summary>A gap that closes once a joint has moved far enough in one direction.</summary>
/// <param name="Against">The joint on its other side; null for a wall.</param>
internal sealed record ModelGap(string Name, YamlNode Node, int Joint, Direction Toward, Formula Size, int? Against);
