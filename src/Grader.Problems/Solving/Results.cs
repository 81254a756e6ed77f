using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

internal enum DistanceArgument
{
    None,
    Optional,
    Required,
}

/// <summary>A function that asks about the model.</summary>
/// <param name="Compute">From the instance, the index of the subject and the distance along it.</param>
internal sealed record Result(Subject? Subject, Kind Kind, Func<Instance, int, double, double> Compute)
{
    public DistanceArgument Distance { get; init; }

    public Reach Reach { get; init; } = Reach.Results;
}

/// <summary>The functions through which a template asks about its model.</summary>
internal static class Results
{
    /// <summary>released(wall, ux(B)): the last argument, with some gaps or supports taken away.</summary>
    public const string Released = "released";

    /// <summary>alone(B, ux(A)): the last argument, under some loads only.</summary>
    public const string Alone = "alone";

    /// <summary>required(d): an unknown before it is rounded. required(d, stress): what one of its limits alone demands.</summary>
    public const string Required = "required";

    /// <summary>governs(d, stress): whether that limit decides the unknown.</summary>
    public const string Governs = "governs";

    private static readonly Kind Force = new(Dimension.Force);
    private static readonly Kind Length = new(Dimension.Length);

    public static IReadOnlyDictionary<string, Result> ByName { get; } =
        new Dictionary<string, Result>
        {
            ["force"] = Along(Force, (member, s) => member.Force(s)),
            ["stress"] = Along(new Kind(Dimension.Stress), (member, s) => member.Stress(s)),
            ["strain"] = Along(Kind.Number, (member, s) => member.Strain(s)),
            ["u"] = Along(Length, (member, s) => member.Displacement(s)) with { Distance = DistanceArgument.Required },
            ["area"] = new(Subject.Member, new Kind(Dimension.Area), (i, m, s) => i.Builder.Area(m, s))
            {
                Distance = DistanceArgument.Optional,
                Reach = Reach.Sections,
            },
            ["length"] = new(Subject.Member, Length, (i, m, _) => i.Builder.Length(m)) { Reach = Reach.Lengths },
            ["max_stress"] = new(Subject.Member, new Kind(Dimension.Stress), (i, m, _) => i.Solution.Members[m].MaxStress()),
            ["elongation"] = new(Subject.Member, Length, (i, m, _) => i.Solution.Members[m].Elongation),
            ["ux"] = new(Subject.Joint, Length, (i, j, _) => i.Solution.Displacement(j).X),
            ["uy"] = new(Subject.Joint, Length, (i, j, _) => i.Solution.Displacement(j).Y),
            ["Rx"] = new(Subject.Joint, Force, (i, j, _) => i.Solution.Reaction(j).X),
            ["Ry"] = new(Subject.Joint, Force, (i, j, _) => i.Solution.Reaction(j).Y),
            ["rotation"] = new(Subject.Body, Kind.Angle, (i, b, _) => i.Solution.Rotation(b)),
            ["closed"] = new(Subject.Gap, Kind.Truth, (i, g, _) => i.GapIndex(g) is { } gap && i.Solution.IsClosed(gap) ? 1 : 0),
            ["contact"] = new(Subject.Gap, Force, (i, g, _) => i.GapIndex(g) is { } gap ? i.Solution.Contact(gap) : 0),
            ["stiffness"] = new(Subject.Joint, new Kind(Dimension.Force / Dimension.Length), (i, j, _) => Stiffness(i.Structure, j)),
            ["indeterminacy"] = new(null, Kind.Number, (i, _, _) => i.Solution.Indeterminacy),
        };

    public static IReadOnlySet<string> Names { get; } = ByName.Keys.Concat([Released, Alone, Required, Governs]).ToHashSet();

    /// <summary>What may be named before the last argument of <see cref="Released"/> or <see cref="Alone"/>.</summary>
    public static Subject[] Alterable(string function) =>
        function == Released ? [Subject.Gap, Subject.Joint] : [Subject.Load, Subject.Joint, Subject.Member];

    /// <summary>The operands that are values, as opposed to the names of joints, members and so on.</summary>
    public static IEnumerable<Expression> ValueOperands(Expression expression) =>
        expression switch
        {
            Call { Function: Released or Alone } => expression.Operands.TakeLast(1),
            Call { Function: Required or Governs } => expression.Operands.Take(1),
            Call call when ByName.ContainsKey(call.Function) => expression.Operands.Skip(1),
            _ => expression.Operands,
        };

    /// <summary>The parameters and unknowns that an expression uses directly.</summary>
    public static IEnumerable<string> NamesIn(Expression expression) =>
        expression is Name ? [expression.Text] : ValueOperands(expression).SelectMany(NamesIn);

    /// <summary>The units written in an expression or carried by the givens that it names, in order.</summary>
    public static IEnumerable<Unit> UnitsIn(Expression expression, IReadOnlyDictionary<string, Quantity> givens) =>
        expression switch
        {
            Literal literal => [literal.Quantity.Unit],
            Name => givens.TryGetValue(expression.Text, out var given) ? [given.Unit] : [],
            _ => ValueOperands(expression).SelectMany(operand => UnitsIn(operand, givens)),
        };

    public static bool UsesModel(Expression expression) => expression.All().Any(node => node is Call call && Names.Contains(call.Function));

    private static Result Along(Kind kind, Func<MemberSolution, double, double> compute) =>
        new(Subject.Member, kind, (instance, m, s) => compute(instance.Solution.Members[m], s)) { Distance = DistanceArgument.Optional };

    private static double Stiffness(Structure structure, int joint) =>
        Solver.Solve(structure.Unloaded() with { Gaps = [], Loads = [new Load(joint, Vec.UnitX)] }).Displacement(joint).X
            is var flexibility
                and > 0
            ? 1 / flexibility
            : throw new ExpressionException($"joint {structure.Joints[joint].Name} cannot move along x, so its stiffness is infinite.");
}
