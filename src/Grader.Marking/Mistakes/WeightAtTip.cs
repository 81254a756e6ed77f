using Grader.Mechanics;

namespace Grader.Marking.Mistakes;

/// <summary>The whole of each line load is hung at one end of its member: the free end, or else the one that carries less.</summary>
internal sealed class WeightAtTip : Mistake
{
    public override string Code => "weight-at-tip";

    public override string Title => "Spread load put at the end";

    public override string Text =>
        "A load that is spread along a bar does not act at its end. The internal force changes from section to section.";

    public override IEnumerable<Outcome> Outcomes(Diagnosis diagnosis)
    {
        var members = diagnosis.Model.Members;
        var loaded = Enumerable.Range(0, members.Count).Where(member => members[member].LineLoad is not null).ToList();
        return loaded.Count == 0 ? [] : [diagnosis.SolveChanged(structure => MoveLoadsToTips(structure, loaded, diagnosis))];
    }

    private static Structure MoveLoadsToTips(Structure structure, List<int> loadedMembers, Diagnosis diagnosis)
    {
        var unloaded = WithEachMember(structure, member => member with { LineLoad = 0 });
        var tipLoads = loadedMembers.Select(member => LoadAtTip(member, diagnosis));
        return unloaded with { Loads = [.. structure.Loads, .. tipLoads] };
    }

    private static Load LoadAtTip(int member, Diagnosis diagnosis)
    {
        var solved = diagnosis.Solved.Solution.Members[member];
        var firstForce = solved.Force(0);
        var lastForce = solved.Force(solved.Length);
        var joints = diagnosis.Model.Members[member].Joints;
        var isFirstHeld = IsHeld(joints[0], diagnosis);
        var isLastHeld = IsHeld(joints[^1], diagnosis);
        var isTipLast = isFirstHeld != isLastHeld ? isFirstHeld : Math.Abs(lastForce) < Math.Abs(firstForce);
        var tip = isTipLast ? joints[^1] : joints[0];
        return new Load(tip, (firstForce - lastForce) * diagnosis.DirectionOf(member));
    }

    private static bool IsHeld(int joint, Diagnosis diagnosis) => diagnosis.Model.Supports.Any(support => support.Joint == joint);
}
