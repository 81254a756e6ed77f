using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A change of temperature is left out of the whole problem; or only out of the last step, with the forces right.</summary>
internal sealed class TemperatureIgnored : Mistake
{
    public override string Code => "temperature-ignored";

    public override string Title => "Temperature ignored";

    public override string Text => "A change of temperature changes a member's length too. Add its share to that from the force.";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        if (diagnosis.Model.Members.All(member => member.Heating is null))
        {
            return [];
        }

        var ignoredThroughout = diagnosis.SolveChanged(WithoutHeating);
        double IgnoredInLastStep(Part part) => FromForceAlone(part, diagnosis);
        return [ignoredThroughout, IgnoredInLastStep];
    }

    private static Structure WithoutHeating(Structure structure) => WithEachMember(structure, member => member with { ThermalStrain = 0 });

    /// <summary>The elastic share of the elongation or the strain that a part asks for; NaN if it asks for something else.</summary>
    private static double FromForceAlone(Part part, Diagnosis diagnosis)
    {
        if (Diagnosis.ResultAskedBy(part) is not { Function: "elongation" or "strain", Operands: [var name] } call)
        {
            return double.NaN;
        }

        var member = diagnosis.Solved.Solution.Members[diagnosis.Model.IndexOf(Subject.Member, name.Text)];
        var elongation = member.Force(0) / member.Stiffness;
        return call.Function == "strain" ? elongation / member.Length : elongation;
    }
}
