using Grader.Mechanics;

namespace Grader.Problems.Solving;

/// <summary>Which gaps carry a force and which members are slack in a solved model, each by its index.</summary>
internal static class ContactState
{
    private const double RelativeRoundOff = 1e-9;

    /// <summary>In metres.</summary>
    private const double AbsoluteRoundOff = 1e-15;

    public static HashSet<int> ClosedGaps(TemplateInstance instance) =>
        [.. Enumerable.Range(0, instance.Template.Model.Gaps.Count).Where(gap => Bears(instance, gap))];

    public static HashSet<int> SlackMembers(TemplateInstance instance)
    {
        var hasOneWayMember = instance.Template.Model.Members.Any(member => member.Carries != Carries.Both);
        return hasOneWayMember ? SlackIn(instance.Solution) : [];
    }

    public static HashSet<int> SlackIn(Solution solution) =>
        [.. Enumerable.Range(0, solution.Structure.Members.Count).Where(member => IsSlack(solution, member))];

    private static bool Bears(TemplateInstance instance, int gap) =>
        instance.GapIndex(gap) is { } index && instance.Solution.Contact(index) > 0;

    private static bool IsSlack(Solution solution, int index)
    {
        var member = solution.Structure.Members[index];
        if (member.Carries == Carries.Both || solution.Members[index].Force(0) != 0)
        {
            return false;
        }

        // A member that carries nothing but still just fits is taut.
        var pieces = member.Joints.Zip(member.Joints.Skip(1));
        var stretch = pieces.Sum(piece => StretchBetween(solution, piece.First, piece.Second));
        var play = Math.Abs(stretch - solution.Members[index].Elongation - member.Misfit);
        return play > RelativeRoundOff * (Math.Abs(stretch) + Math.Abs(member.Misfit)) + AbsoluteRoundOff;
    }

    /// <summary>How far two joints have moved apart.</summary>
    private static double StretchBetween(Solution solution, int from, int to)
    {
        var line = solution.Structure.Joints[to].Position - solution.Structure.Joints[from].Position;
        var along = line.Length > 0 ? line / line.Length : Vec.UnitX;
        return (solution.Displacement(to) - solution.Displacement(from)).Dot(along);
    }
}
