using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A tapered member is taken to be uniform, with its mean diameter or with the mean of its two end areas.</summary>
internal sealed class MeanSection : Mistake
{
    public override string Code => "mean-section";

    public override string Title => "Mean section used for a taper";

    public override string Text => "A taper does not stretch like a uniform bar of its mean section. Integrate N/EA along it.";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        if (diagnosis.Model == Model.None || diagnosis.Solved.Structure.Members.All(member => member.Rigidity.IsConstant))
        {
            return [];
        }

        return
        [
            diagnosis.SolveChanged(structure => MakeUniform(structure, AtMiddle)),
            diagnosis.SolveChanged(structure => MakeUniform(structure, MeanOfEnds)),
        ];
    }

    // The section at the middle has the mean diameter.
    private static double AtMiddle(Profile rigidity, double length) => rigidity.At(length / 2);

    private static double MeanOfEnds(Profile rigidity, double length) => (rigidity.At(0) + rigidity.At(length)) / 2;

    private static Structure MakeUniform(Structure structure, Func<Profile, double, double> mean) =>
        WithEachMember(structure, member => member with { Rigidity = mean(member.Rigidity, LengthOf(structure, member)) });

    private static double LengthOf(Structure structure, Member member)
    {
        var positions = member.Joints.Select(joint => structure.Joints[joint].Position).ToList();
        return positions.Zip(positions.Skip(1), (start, end) => (end - start).Length).Sum();
    }
}
