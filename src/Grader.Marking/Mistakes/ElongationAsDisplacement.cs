using Grader.Expressions.Language;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A joint's displacement is given as the elongation of one of the members that meet there.</summary>
internal sealed class ElongationAsDisplacement : Mistake
{
    public override string Code => "elongation-as-displacement";

    public override string Title => "Elongation taken for displacement";

    public override string Text =>
        "How far a joint moves is not the change in length of one member. Allow for the direction of each member, and for how its other end moves.";

    protected override bool IgnoresSign => true;

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis) =>
        Enumerable.Range(0, diagnosis.Model.Members.Count).Select(member => new Outcome(part => ElongationFor(part, member, diagnosis)));

    /// <summary>A member's elongation, if the part asks how far one of its joints moves; otherwise NaN.</summary>
    private static double ElongationFor(Part part, int member, Diagnosis diagnosis)
    {
        if (Diagnosis.ResultAskedBy(part) is not Call { Function: "ux" or "uy", Operands: [var jointName] })
        {
            return double.NaN;
        }

        var joint = diagnosis.Model.IndexOf(Subject.Joint, jointName.Text);
        return diagnosis.Model.Members[member].Joints.Contains(joint) ? diagnosis.Solved.Solution.Members[member].Elongation : double.NaN;
    }
}
