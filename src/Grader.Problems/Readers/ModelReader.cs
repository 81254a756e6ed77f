using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Reads a template's <c>model</c>.</summary>
internal sealed class ModelReader(FormulaReader formulas, FaultList faults)
{
    private const int MostJoints = 300;
    private const int MostMembers = 600;
    private const int MostGaps = 100;

    private static readonly Dictionary<string, Vec> Axes = new()
    {
        ["+x"] = Vec.UnitX,
        ["x"] = Vec.UnitX,
        ["-x"] = -Vec.UnitX,
        ["+y"] = Vec.UnitY,
        ["y"] = Vec.UnitY,
        ["-y"] = -Vec.UnitY,
    };

    public Model Read(Node node)
    {
        var map = node.With("joints", "members", "rigid", "supports", "gaps", "loads");
        var joints = Declare(Subject.Joint, map.Required("joints"), MostJoints);
        var members = Declare(Subject.Member, map["members"], MostMembers);
        var bodies = Declare(Subject.Body, map["rigid"], MostJoints);
        var gaps = Declare(Subject.Gap, map["gaps"], MostGaps);
        var loads = map["loads"]?.Items() ?? [];
        formulas.Subjects[Subject.Load] = [.. loads.Select(load => ((load as Map)?["name"] as Scalar)?.Value).OfType<string>()];
        if (joints.Count == 0)
        {
            throw map.Required("joints").Error("a model needs at least one joint.");
        }

        var memberReader = new MemberReader(formulas);
        var model = new Model(
            map,
            faults.Each(joints, ReadJoint),
            faults.Each(members, entry => memberReader.Read(entry, Joints)),
            faults.Each(bodies, entry => new RigidBody(entry.Name, Joints(entry.Value))),
            [.. faults.Each(map["supports"]?.Named(MostJoints) ?? [], ReadSupport).SelectMany(supports => supports)],
            faults.Each(gaps, ReadGap),
            [.. faults.Each(loads, ReadLoad).SelectMany(components => components)]
        );
        return
            model.Loads.FirstOrDefault(l => l.To is { } to && !model.Bodies.Any(b => b.Joints.Contains(l.Joint) && b.Joints.Contains(to)))
                is { } loose
            ? throw loose.Size.Node.Error("a spread load needs two joints of one rigid body. Along a member, use its line_load.")
            : model;
    }

    private IReadOnlyList<Entry> Declare(Subject subject, Node? node, int most)
    {
        var entries = node?.Named(most) ?? [];
        formulas.Subjects[subject] = [.. entries.Select(entry => entry.Name)];
        faults.Each(
            entries.Where(entry => !Parser.IsName(entry.Name) && !(entry.Name.Length is > 0 and < 9 && entry.Name.All(char.IsAsciiDigit))),
            bool (entry) =>
                throw entry.Key.Error(
                    $"{Fault.Quote(entry.Name)} cannot be a name. Use letters, digits and _, starting with a letter, or a whole number."
                )
        );
        return entries;
    }

    private int Joint(Node node) => formulas.IndexOf(Subject.Joint, node);

    private List<int> Joints(Node node)
    {
        List<int> joints = node is Sequence ? [.. node.Items(MostJoints).Select(Joint)] : [];
        return joints.Count < 2 ? throw node.Error("a list of two or more joints is needed, such as [A, B].")
            : joints.Zip(joints.Skip(1)).Any(pair => pair.First == pair.Second)
                ? throw node.Error("the same joint is named twice in a row.")
            : joints;
    }

    private Formula Length(Node node) => formulas.Read(node, Reach.Sections, Dimension.Length);

    private Direction Toward(Node node) =>
        Axes.TryGetValue(node.Text().Replace('−', '-'), out var axis) ? new Direction(axis) : Angle(node);

    private Direction Angle(Node node) => new(default, formulas.Read(node, Reach.Sections, Kind.Angle));

    private ModelJoint ReadJoint(Entry entry)
    {
        Formula Coordinate(Node node) => formulas.Read(node, Reach.Parameters, Dimension.Length);
        return entry.Value switch
        {
            Sequence { Nodes: [var x, var y] } => new ModelJoint(entry.Name, Coordinate(x), Coordinate(y)),
            Scalar x => new ModelJoint(entry.Name, Coordinate(x), null),
            var other => throw other.Error("a joint is one coordinate x, or two as [x, y]. Put a coordinate that holds a comma in quotes."),
        };
    }

    private List<ModelSupport> ReadSupport(Entry entry)
    {
        var joint = Joint(entry.Key);
        if (entry.Value is not Map)
        {
            return entry.Value.Text() == "fixed"
                ? [new(joint, new Direction(Vec.UnitX), null), new(joint, new Direction(Vec.UnitY), null)]
                : throw entry.Value.Error(
                    $"{Fault.Quote(entry.Value.Text())} is not a support. Write fixed, or what it prescribes: {{ uy: 0 }} is a roller."
                );
        }

        var map = entry.Value.With("ux", "uy", "normal", "by");
        if (map["normal"] is { } normal)
        {
            return [new(joint, Angle(normal), map.With("normal", "by")["by"] is { } by ? Length(by) : null)];
        }

        return map.With("ux", "uy").Entries.Count > 0
            ? [.. map.Entries.Select(e => new ModelSupport(joint, new Direction(e.Name == "ux" ? Vec.UnitX : Vec.UnitY), Length(e.Value)))]
            : throw map.Error("the support prescribes nothing. Give ux, uy or normal.");
    }

    private ModelGap ReadGap(Entry entry)
    {
        var map = entry.Value.With("at", "toward", "size", "against");
        var gap = new ModelGap(
            entry.Name,
            map,
            Joint(map.Required("at")),
            Toward(map.Required("toward")),
            Length(map.Required("size")),
            map["against"] is { } other ? Joint(other) : null
        );
        return gap.Against != gap.Joint ? gap : throw map.Error("a joint cannot have a gap against itself.");
    }

    private List<ModelLoad> ReadLoad(Node node)
    {
        var map = node.With("at", "fx", "fy", "name", "force", "toward", "pressure", "diameter", "inner_diameter", "along", "wx", "wy");
        if (map["along"] is { } along)
        {
            return ReadSpreadLoad(map.With("along", "wx", "wy", "name"), Joints(along));
        }

        var (name, joint) = (map["name"]?.Text(), Joint(map.Required("at")));
        if (map["force"] is { } force)
        {
            var toward = Toward(map.With("at", "name", "force", "toward").Required("toward"));
            return [new(name, joint, toward, formulas.Read(force, Reach.Sections, Dimension.Force))];
        }

        if (map["pressure"] is { } pressure)
        {
            map.With("at", "name", "pressure", "toward", "diameter", "inner_diameter");
            var (face, hole) = (
                new Span(Length(map.Required("diameter"))),
                map["inner_diameter"] is { } inner ? new Span(Length(inner)) : null
            );
            return
            [
                new(name, joint, Toward(map.Required("toward")), formulas.Read(pressure, Reach.Sections, Dimension.Stress), face, hole),
            ];
        }

        List<ModelLoad> components =
        [
            .. map.With("at", "fx", "fy", "name")
                .Entries.Where(e => e.Name is "fx" or "fy")
                .Select(e => new ModelLoad(
                    name,
                    joint,
                    new Direction(e.Name == "fx" ? Vec.UnitX : Vec.UnitY),
                    formulas.Read(e.Value, Reach.Sections, Dimension.Force)
                )),
        ];
        return components.Count > 0 ? components : throw map.Error("a load needs fx, fy, a force or a pressure.");
    }

    private List<ModelLoad> ReadSpreadLoad(Map map, List<int> joints)
    {
        var axis = map.AtMostOne("wx", "wy") ?? throw map.Error("a spread load needs wx or wy, a force per length.");
        Formula Intensity(Node node) => formulas.Read(node, Reach.Sections, Dimension.Force / Dimension.Length);
        var (start, end) = map.Required(axis) is Sequence { Nodes: [var a, var b] } ? (a, b) : (map.Required(axis), null);
        return joints is [var from, var to]
            ?
            [
                new(map["name"]?.Text(), from, new Direction(axis == "wx" ? Vec.UnitX : Vec.UnitY), Intensity(start))
                {
                    To = to,
                    EndSize = end is null ? null : Intensity(end),
                },
            ]
            : throw map.Required("along").Error("two joints are needed, such as [A, B].");
    }
}
