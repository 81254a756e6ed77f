using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;

namespace Grader.Problems.Templates;

/// <summary>The functions through which a template asks about its model.</summary>
internal static class ResultFunctions
{
    /// <summary>released(wall, ux(B)) evaluates its last argument with the named gaps or supports removed.</summary>
    public const string Released = "released";

    /// <summary>alone(B, ux(A)) evaluates its last argument with only the named loads applied.</summary>
    public const string Alone = "alone";

    /// <summary>
    /// required(d) is the unknown d before rounding. required(d, stress) is the value that its limit "stress" alone demands.
    /// </summary>
    public const string Required = "required";

    /// <summary>governs(d, stress) is whether the limit "stress" decides the value of the unknown d.</summary>
    public const string Governs = "governs";

    private static readonly ValueKind Force = new(Dimension.Force);
    private static readonly ValueKind Length = new(Dimension.Length);
    private static readonly ValueKind Area = new(Dimension.Area);
    private static readonly ValueKind Stress = new(Dimension.Stress);

    /// <summary>The functions that each give one result of the model: all except released, alone, required and governs.</summary>
    public static IReadOnlyDictionary<string, ResultFunction> ByName { get; } =
        new Dictionary<string, ResultFunction>
        {
            ["force"] = new(Subject.Member, Force) { Distance = DistanceArgument.Optional },
            ["stress"] = new(Subject.Member, Stress) { Distance = DistanceArgument.Optional },
            ["strain"] = new(Subject.Member, ValueKind.Number) { Distance = DistanceArgument.Optional },
            ["u"] = new(Subject.Member, Length) { Distance = DistanceArgument.Required },
            ["area"] = new(Subject.Member, Area) { Distance = DistanceArgument.Optional, Scope = FormulaScope.Sections },
            ["length"] = new(Subject.Member, Length) { Scope = FormulaScope.Lengths },
            ["max_stress"] = new(Subject.Member, Stress),
            ["elongation"] = new(Subject.Member, Length),
            ["ux"] = new(Subject.Joint, Length),
            ["uy"] = new(Subject.Joint, Length),
            ["Rx"] = new(Subject.Joint, Force),
            ["Ry"] = new(Subject.Joint, Force),
            ["rotation"] = new(Subject.Body, ValueKind.Angle),
            ["closed"] = new(Subject.Gap, ValueKind.Truth),
            ["contact"] = new(Subject.Gap, Force),
            ["stiffness"] = new(Subject.Joint, new ValueKind(Dimension.Force / Dimension.Length)),
            ["indeterminacy"] = new(Subject: null, ValueKind.Number),
        };

    /// <summary>The names of all the functions.</summary>
    public static IReadOnlySet<string> Names { get; } = ByName.Keys.Concat([Released, Alone, Required, Governs]).ToHashSet();

    /// <summary>What may be named before the last argument of <see cref="Released"/> or <see cref="Alone"/>.</summary>
    public static Subject[] AlterableSubjects(string function) =>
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
}
