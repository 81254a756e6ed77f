using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>The size of the quantities that a value is made of or stands among. It tells round-off from a result, and gives a key of zero its band.</summary>
internal static class Magnitudes
{
    /// <summary>In SI; zero if there is nothing to go by.</summary>
    public static double Of(Instance instance, Expression expression, Node node)
    {
        double Size(Expression operand) => Of(instance, operand, node);
        return expression switch
        {
            Operation { IsSum: true } or Operation { Symbol: "-" } or Call { Function: "abs" or "min" or "max" or "hypot" } =>
                expression.Operands.Max(Size),
            Operation { Symbol: "*", Operands: [var left, var right] } => Size(left) * Size(right),
            Operation { Symbol: "/", Operands: [var top, var bottom] } => Size(top) / Math.Abs(instance.Value(bottom, node)),
            Call { Function: Functions.If, Operands: [var condition, var then, var otherwise] } => Size(
                instance.Value(condition, node) != 0 ? then : otherwise
            ),
            Call { Function: Results.Released or Results.Alone } call => Of(instance.Altered(call), call.Operands[^1], node),
            Call call when Results.ByName.ContainsKey(call.Function) && Alike(instance, call) is { } size => size,
            _ => Math.Abs(instance.Value(expression, node)),
        };
    }

    private static double? Alike(Instance instance, Call call) =>
        call.Function switch
        {
            "force" or "Rx" or "Ry" or "contact" => Force(instance.Solution),
            "stress" or "max_stress" => Force(instance.Solution) / Member(instance, call).Area(0),
            "ux" or "uy" or "u" or "elongation" => Displacement(instance.Solution),
            "strain" => Displacement(instance.Solution) / Member(instance, call).Length,
            "rotation" => Displacement(instance.Solution)
                / instance.Structure.Joints.Max(joint => (joint.Position - instance.Structure.Joints[0].Position).Length),
            _ => null,
        };

    private static MemberSolution Member(Instance instance, Call call) =>
        instance.Solution.Members[instance.Template.Model.IndexOf(Subject.Member, call.Operands[0].Text)];

    // A bar that is free to expand carries nothing; the force that would hold it is the one that a student could get wrong.
    private static double Force(Solution solution) =>
        Largest(
            solution.Members.SelectMany(m => Stations(m).Select(m.Force)).Concat(solution.Structure.Loads.Select(load => load.Force.Length))
        )
            is var force
                and > 0
            ? force
            : Displacement(solution) * solution.Members.Select(m => m.Stiffness).DefaultIfEmpty().Min();

    private static double Displacement(Solution solution) =>
        Largest(
            solution
                .Structure.Joints.Select((_, j) => solution.Displacement(j).Length)
                .Concat(solution.Members.SelectMany(m => Stations(m).Select(s => m.Force(s) / m.Stiffness)))
        );

    private static double[] Stations(MemberSolution member) => [0, member.Length / 2, member.Length];

    private static double Largest(IEnumerable<double> values) => values.Select(Math.Abs).DefaultIfEmpty().Max();
}
