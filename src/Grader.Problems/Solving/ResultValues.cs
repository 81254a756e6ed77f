using System.Diagnostics;
using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>Computes the functions of <see cref="ResultFunctions"/> for one instance of a model.</summary>
internal static class ResultValues
{
    /// <param name="index">Which member, joint, body or gap is asked about.</param>
    /// <param name="distance">How far along a member, from its first joint.</param>
    public static double Compute(TemplateInstance instance, string function, int index, double distance) =>
        function switch
        {
            "force" => instance.Solution.Members[index].Force(distance),
            "stress" => instance.Solution.Members[index].Stress(distance),
            "strain" => instance.Solution.Members[index].Strain(distance),
            "u" => instance.Solution.Members[index].Displacement(distance),
            "area" => instance.Builder.AreaAt(index, distance),
            "length" => instance.Builder.LengthOf(index),
            "max_stress" => instance.Solution.Members[index].MaxStress(),
            "elongation" => instance.Solution.Members[index].Elongation,
            "ux" => instance.Solution.Displacement(index).X,
            "uy" => instance.Solution.Displacement(index).Y,
            "Rx" => instance.Solution.Reaction(index).X,
            "Ry" => instance.Solution.Reaction(index).Y,
            "rotation" => instance.Solution.Rotation(index),
            "closed" => IsClosed(instance, index) ? 1 : 0,
            "contact" => ContactForce(instance, index),
            "stiffness" => Stiffness(instance.Structure, index),
            "indeterminacy" => instance.Solution.Indeterminacy,
            _ => throw new UnreachableException($"The function '{function}' is declared, but nothing computes it."),
        };

    // A gap that has been released has no index in the structure.
    private static bool IsClosed(TemplateInstance instance, int gap) =>
        instance.GapIndex(gap) is { } index && instance.Solution.IsClosed(index);

    private static double ContactForce(TemplateInstance instance, int gap) =>
        instance.GapIndex(gap) is { } index ? instance.Solution.Contact(index) : 0;

    private static double Stiffness(Structure structure, int joint)
    {
        var underUnitLoad = structure.Unloaded() with { Gaps = [], Loads = [new Load(joint, Vec.UnitX)] };
        var flexibility = Solver.Solve(underUnitLoad).Displacement(joint).X;
        if (flexibility > 0)
        {
            return 1 / flexibility;
        }

        throw new ExpressionException($"joint {structure.Joints[joint].Name} cannot move along x, so its stiffness is infinite.");
    }
}
