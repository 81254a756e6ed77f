using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Puts an instance's numbers into its model, to make a structure that the solver takes.</summary>
internal sealed class StructureBuilder(TemplateInstance instance)
{
    /// <summary>A distance may pass a member's end by this share of its length.</summary>
    private const double RoundOff = 1e-10;

    private List<Joint>? joints;

    public IReadOnlyList<Joint> Joints => joints ??= [.. Model.Joints.Select(BuildJoint)];

    private Model Model => instance.Template.Model;

    public Structure Build(Alteration alteration)
    {
        bool IsHeld(int joint) => !alteration.Released.Contains(Joints[joint].Name);
        bool KeepsActionsAt(int joint) => alteration.Keeps(Joints[joint].Name);

        // A gap is left out if it is released by name, or if it is against a wall and its joint is released.
        var gaps = Model.Gaps.Where(gap => !alteration.Released.Contains(gap.Name) && (gap.Against is not null || IsHeld(gap.Joint)));
        var supports = Model.Supports.Where(support => IsHeld(support.Joint));
        var loads = Model.Loads.Where(load => KeepsActionsAt(load.Joint) || alteration.Keeps(load.Name));
        return new Structure
        {
            Joints = Joints,
            Members = [.. Model.Members.Select((member, index) => BuildMember(index, withActions: alteration.Keeps(member.Name)))],
            Bodies = Model.Bodies,
            Supports = [.. supports.Select(support => BuildSupport(support, withMovement: KeepsActionsAt(support.Joint)))],
            Gaps = [.. gaps.Select(BuildGap)],
            Loads = [.. loads.SelectMany(BuildLoads)],
        };
    }

    public double LengthOf(int member)
    {
        var path = Model.Members[member].Joints;
        return path.Zip(path.Skip(1), DistanceBetween).Sum();
    }

    /// <param name="s">The distance from the member's first joint.</param>
    public double AreaAt(int member, double s)
    {
        var name = Model.Members[member].Name;
        if (Model.Members[member].Section is null)
        {
            throw new ExpressionException($"member {name} has no section, so it has no area.");
        }

        var length = LengthOf(member);
        if (s < -RoundOff * length || s > (1 + RoundOff) * length)
        {
            throw new ExpressionException($"the distance is beyond the ends of member {name}.");
        }

        return AreaProfile(member).At(s);
    }

    /// <summary>A quantity's values along a member. One that is not given is zero.</summary>
    public Profile ProfileOf(MemberQuantity? span, int member)
    {
        if (span is not { Varies: true })
        {
            return ValueOrZero(span?.Start);
        }

        if (span.End is null)
        {
            return new Profile(s => instance.ValueAt(span.Start, s));
        }

        var start = instance.Value(span.Start);
        var end = instance.Value(span.End);
        var length = LengthOf(member);
        return start == end || length == 0 ? start : new Profile(s => start * (1 - s / length) + end * (s / length));
    }

    /// <summary>The unit vector in a direction.</summary>
    public Vec Toward(Direction direction) => direction.Angle is { } angle ? Vec.AtAngle(instance.Value(angle)) : direction.Axis;

    private double ValueOrZero(Formula? formula) => formula is null ? 0 : instance.Value(formula);

    private double DistanceBetween(int from, int to) => (Joints[to].Position - Joints[from].Position).Length;

    private Joint BuildJoint(ModelJoint joint) => new(joint.Name, new Vec(instance.Value(joint.X), ValueOrZero(joint.Y)));

    /// <param name="withActions">Whether the member keeps its line load, change of temperature and misfit.</param>
    private Member BuildMember(int index, bool withActions)
    {
        var member = Model.Members[index];
        Profile? area = member.Section is null ? null : (Profile?)AreaProfile(index);
        var rigidity = member.Modulus is null ? ProfileOf(member.Rigidity, index) : ProfileOf(member.Modulus, index) * area!.Value;
        var isHeated = withActions && member.Heating is not null;
        return new Member(member.Name, member.Joints)
        {
            Rigidity = rigidity,
            SpringRate = member.SpringRate is null ? null : instance.Value(member.SpringRate),
            Area = area,
            LineLoad = withActions ? ProfileOf(member.LineLoad, index) : 0,
            ThermalStrain = isHeated ? ProfileOf(member.Alpha, index) * ProfileOf(member.Heating, index) : 0,
            Misfit = withActions ? ValueOrZero(member.Misfit) : 0,
            Carries = member.Carries,
        };
    }

    private Profile AreaProfile(int index)
    {
        var member = Model.Members[index];
        Profile[] sizes = [.. member.Section!.Sizes.Select(size => ProfileOf(size, index))];
        if (sizes.All(size => size.IsConstant))
        {
            return SectionArea(member, sizes, s: 0);
        }

        return new Profile(s => SectionArea(member, sizes, s));
    }

    private static double SectionArea(ModelMember member, Profile[] sizes, double s)
    {
        var section = member.Section!;
        if (section.Area(Array.ConvertAll(sizes, size => size.At(s))) is { } area)
        {
            return area;
        }

        var sizeNames = string.Join(" and ", Section.Keys[section.Shape]);
        throw member.Node.Error(
            $"no section can have this {sizeNames}: each must be greater than zero all along the member, "
                + "and a bore or wall must fit inside it. End a cone in a tiny size, such as 0.001 mm."
        );
    }

    private Support BuildSupport(ModelSupport support, bool withMovement) =>
        new(support.Joint, Toward(support.Direction), withMovement ? ValueOrZero(support.Movement) : 0);

    private Gap BuildGap(ModelGap gap)
    {
        var size = instance.Value(gap.Size);
        if (size is not >= 0)
        {
            throw gap.Size.Node.Error("a gap cannot be negative. For an interference, give a member a misfit.");
        }

        return new Gap(gap.Name, gap.Joint, Toward(gap.Toward), size, gap.Against);
    }

    private IEnumerable<Load> BuildLoads(ModelLoad load)
    {
        var toward = Toward(load.Direction);
        if (load.To is not { } to)
        {
            return [new Load(load.Joint, ForceOf(load) * toward)];
        }

        // On a rigid body, a spread load is equivalent to two end forces with the same resultant and moment.
        var start = instance.Value(load.Size);
        var end = instance.Value(load.EndSize ?? load.Size);
        var length = DistanceBetween(load.Joint, to);
        var forceAtStart = length * (2 * start + end) / 6;
        var forceAtEnd = length * (start + 2 * end) / 6;
        return [new Load(load.Joint, forceAtStart * toward), new Load(to, forceAtEnd * toward)];
    }

    private double ForceOf(ModelLoad load)
    {
        if (load.Face is null)
        {
            return instance.Value(load.Size);
        }

        var pressure = instance.Value(load.Size);
        var diameter = instance.Value(load.Face.Start);
        var innerDiameter = ValueOrZero(load.Hole?.Start);
        if (new Section(Shape.Tube, []).Area([diameter, innerDiameter]) is not { } area)
        {
            throw load.Face.Start.Node.Error("the diameter must be greater than zero, and than the inner diameter.");
        }

        return pressure * area;
    }
}
