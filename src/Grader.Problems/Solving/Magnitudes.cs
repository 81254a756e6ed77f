using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Solving;

/// <summary>
/// A reference size for a value, such as the largest term of a sum or the largest force in the model.
/// It tells round-off from a real result, and sets the tolerance of a key that is zero.
/// </summary>
internal static class Magnitudes
{
    /// <summary>In SI; zero if there is nothing to go by.</summary>
    public static double Of(TemplateInstance instance, Expression expression, YamlNode node)
    {
        double SizeOf(Expression operand) => Of(instance, operand, node);
        switch (expression)
        {
            case Operation { IsSum: true } or Operation { Symbol: "-" }:
            case Call { Function: "abs" or "min" or "max" or "hypot" }:
                return expression.Operands.Max(SizeOf);
            case Operation { Symbol: "*", Operands: [var left, var right] }:
                return SizeOf(left) * SizeOf(right);
            case Operation { Symbol: "/", Operands: [var top, var bottom] }:
                return SizeOf(top) / Math.Abs(instance.Value(bottom, node));
            case Call { Function: Functions.If, Operands: [var condition, var then, var otherwise] }:
                return SizeOf(instance.Value(condition, node) != 0 ? then : otherwise);
            case Call { Function: ResultFunctions.Released or ResultFunctions.Alone } call:
                return Of(instance.Altered(call), call.Operands[^1], node);
            case Call call when ResultFunctions.ByName.ContainsKey(call.Function):
                return LargestOfSameKind(instance, call) ?? Math.Abs(instance.Value(call, node));
            default:
                return Math.Abs(instance.Value(expression, node));
        }
    }

    /// <summary>
    /// A reference size for results of the call's kind, taken from the whole model; null if the call's own value is to be used.
    /// </summary>
    private static double? LargestOfSameKind(TemplateInstance instance, Call call) =>
        call.Function switch
        {
            "force" or "Rx" or "Ry" or "contact" => OfForces(instance.Solution),
            "stress" or "max_stress" => OfForces(instance.Solution) / MemberNamedBy(call, instance).Area(0),
            "ux" or "uy" or "u" or "elongation" => OfDisplacements(instance.Solution),
            "strain" => OfDisplacements(instance.Solution) / MemberNamedBy(call, instance).Length,
            "rotation" => OfDisplacements(instance.Solution) / Extent(instance.Structure),
            _ => null,
        };

    private static double OfForces(Solution solution)
    {
        var inMembers = solution.Members.SelectMany(ForcesAtEndsAndMiddle);
        var loads = solution.Structure.Loads.Select(load => load.Force.Length);
        var largest = Largest(inMembers.Concat(loads));
        if (largest > 0)
        {
            return largest;
        }

        // A bar that is free to expand carries no force. Use the force that would hold it still, which a student might wrongly give.
        return OfDisplacements(solution) * solution.Members.Select(member => member.Stiffness).DefaultIfEmpty().Min();
    }

    private static double OfDisplacements(Solution solution)
    {
        var ofJoints = solution.Structure.Joints.Select((_, joint) => solution.Displacement(joint).Length);
        var stretches = solution.Members.SelectMany(ForcesAtEndsAndMiddle, (member, force) => force / member.Stiffness);
        return Largest(ofJoints.Concat(stretches));
    }

    /// <summary>How far the farthest joint is from the first.</summary>
    private static double Extent(Structure structure) =>
        structure.Joints.Max(joint => (joint.Position - structure.Joints[0].Position).Length);

    private static MemberSolution MemberNamedBy(Call call, TemplateInstance instance) =>
        instance.Solution.Members[instance.Template.Model.IndexOf(Subject.Member, call.Operands[0].Text)];

    private static IEnumerable<double> ForcesAtEndsAndMiddle(MemberSolution member) =>
        new[] { 0, member.Length / 2, member.Length }.Select(member.Force);

    private static double Largest(IEnumerable<double> values) => values.Select(Math.Abs).DefaultIfEmpty().Max();
}
