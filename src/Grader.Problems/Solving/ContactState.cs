using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Which gaps bear and which members are slack in a solved model, each by its index.</summary>
internal static class ContactState
{
    public static HashSet<int> ClosedGaps(Instance instance) =>
        [
            .. Enumerable
                .Range(0, instance.Template.Model.Gaps.Count)
                .Where(g => instance.GapIndex(g) is { } gap && instance.Solution.Contact(gap) > 0),
        ];

    public static HashSet<int> SlackMembers(Instance instance) =>
        instance.Template.Model.Members.Any(member => member.Carries != Carries.Both) ? SlackIn(instance.Solution) : [];

    // A member that carries nothing but still just fits is taut.
    public static HashSet<int> SlackIn(Solution solution)
    {
        bool IsLoose(Member member, MemberSolution state)
        {
            var stretch = member
                .Joints.Zip(member.Joints.Skip(1))
                .Sum(piece =>
                {
                    var span = solution.Structure.Joints[piece.Second].Position - solution.Structure.Joints[piece.First].Position;
                    return (solution.Displacement(piece.Second) - solution.Displacement(piece.First)).Dot(
                        span.Length > 0 ? span / span.Length : Vec.UnitX
                    );
                });
            return Math.Abs(stretch - state.Elongation - member.Misfit) > 1e-9 * (Math.Abs(stretch) + Math.Abs(member.Misfit)) + 1e-15;
        }

        return
        [
            .. solution
                .Structure.Members.Index()
                .Where(m =>
                    m.Item.Carries != Carries.Both && solution.Members[m.Index].Force(0) == 0 && IsLoose(m.Item, solution.Members[m.Index])
                )
                .Select(m => m.Index),
        ];
    }
}
