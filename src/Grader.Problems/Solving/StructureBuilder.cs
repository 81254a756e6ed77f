using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Puts an instance's numbers into its model.</summary>
internal sealed class StructureBuilder(Instance instance)
{
    private List<Joint>? joints;

    public IReadOnlyList<Joint> Joints =>
        joints ??= [.. Model.Joints.Select(j => new Joint(j.Name, new Vec(instance.Value(j.X), j.Y is null ? 0 : instance.Value(j.Y))))];

    private Model Model => instance.Template.Model;

    public Structure Build(Alteration alteration)
    {
        bool Held(int joint) => !alteration.Released.Contains(Joints[joint].Name);
        bool Acts(int joint) => alteration.Keeps(Joints[joint].Name);
        return new Structure
        {
            Joints = Joints,
            Members = [.. Model.Members.Select((member, m) => Member(m, alteration.Keeps(member.Name)))],
            Bodies = Model.Bodies,
            Supports =
            [
                .. Model
                    .Supports.Where(s => Held(s.Joint))
                    .Select(s => new Support(s.Joint, Toward(s.Direction), Acts(s.Joint) ? Optional(s.Movement) : 0)),
            ],
            Gaps =
            [
                .. Model.Gaps.Where(g => !alteration.Released.Contains(g.Name) && (g.Against is not null || Held(g.Joint))).Select(Gap),
            ],
            Loads = [.. Model.Loads.Where(l => Acts(l.Joint) || alteration.Keeps(l.Name)).SelectMany(Loads)],
        };
    }

    public double Length(int member)
    {
        var ends = Model.Members[member].Joints;
        return ends.Zip(ends.Skip(1), (a, b) => (Joints[b].Position - Joints[a].Position).Length).Sum();
    }

    public double Area(int member, double s) =>
        Model.Members[member].Section is null
            ? throw new ExpressionException($"member {Model.Members[member].Name} has no section, so it has no area.")
        : s < -1e-10 * Length(member) || s > (1 + 1e-10) * Length(member)
            ? throw new ExpressionException($"the distance is beyond the ends of member {Model.Members[member].Name}.")
        : AreaAlong(member).At(s);

    public Profile Along(Span? span, int member)
    {
        if (span is not { Varies: true })
        {
            return Optional(span?.Start);
        }

        if (span.End is null)
        {
            return new Profile(s => instance.ValueAt(span.Start, s));
        }

        var (start, end, length) = (instance.Value(span.Start), instance.Value(span.End), Length(member));
        return start == end || length == 0 ? start : new Profile(s => start * (1 - s / length) + end * (s / length));
    }

    public Vec Toward(Direction direction) => direction.Angle is { } angle ? Vec.AtAngle(instance.Value(angle)) : direction.Axis;

    private double Optional(Formula? formula) => formula is null ? 0 : instance.Value(formula);

    private Member Member(int index, bool loaded)
    {
        var member = Model.Members[index];
        Profile? area = member.Section is null ? null : (Profile?)AreaAlong(index);
        var rigidity = member.Modulus is null ? Along(member.Rigidity, index) : Along(member.Modulus, index) * area!.Value;
        return new Member(member.Name, member.Joints)
        {
            Rigidity = rigidity,
            SpringRate = member.SpringRate is null ? null : instance.Value(member.SpringRate),
            Area = area,
            LineLoad = loaded ? Along(member.LineLoad, index) : 0,
            ThermalStrain = loaded && member.Heating is not null ? Along(member.Alpha, index) * Along(member.Heating, index) : 0,
            Misfit = loaded ? Optional(member.Misfit) : 0,
            Carries = member.Carries,
        };
    }

    private Profile AreaAlong(int index)
    {
        var member = Model.Members[index];
        var section = member.Section!;
        Profile[] sizes = [.. section.Sizes.Select(size => Along(size, index))];
        double At(double s) =>
            section.Area(Array.ConvertAll(sizes, size => size.At(s)))
            ?? throw member.Node.Error(
                $"no section can have this {string.Join(" and ", Section.Keys[section.Shape])}: each must be greater than zero all along the member, and a bore or wall must fit inside it. End a cone in a tiny size, such as 0.001 mm."
            );
        return sizes.All(size => size.IsConstant) ? At(0) : new Profile(At);
    }

    private Gap Gap(ModelGap gap) =>
        instance.Value(gap.Size) is var size and >= 0
            ? new Gap(gap.Name, gap.Joint, Toward(gap.Toward), size, gap.Against)
            : throw gap.Size.Node.Error("a gap cannot be negative. For an interference, give a member a misfit.");

    // A rigid body cannot tell a spread load from the two end forces that have its resultant and its moment.
    private IEnumerable<Load> Loads(ModelLoad load)
    {
        var toward = Toward(load.Direction);
        if (load.To is not { } to)
        {
            return [new(load.Joint, Force(load) * toward)];
        }

        var (start, end) = (instance.Value(load.Size), instance.Value(load.EndSize ?? load.Size));
        var length = (Joints[to].Position - Joints[load.Joint].Position).Length;
        return [new(load.Joint, length * (2 * start + end) / 6 * toward), new(to, length * (start + 2 * end) / 6 * toward)];
    }

    private double Force(ModelLoad load) =>
        load.Face is null
            ? instance.Value(load.Size)
            : instance.Value(load.Size) * new Section(Shape.Tube, []).Area([instance.Value(load.Face.Start), Optional(load.Hole?.Start)])
                ?? throw load.Face.Start.Node.Error("the diameter must be greater than zero, and than the inner diameter.");
}
