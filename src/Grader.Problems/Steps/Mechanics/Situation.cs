using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>One state of a model to be worked through: what acts on it, which gaps bear and which members are slack.</summary>
/// <param name="Instance">Says which supports and loads are left out.</param>
internal sealed record Situation(Instance Instance, IReadOnlySet<int> Closed, IReadOnlySet<int> Slack)
{
    public const int MainGroup = 1000;

    /// <summary>What its headings say of it; empty for the structure as it is.</summary>
    public string Title { get; init; } = "";

    /// <summary>The superscript of its symbols.</summary>
    public string Mark { get; init; } = "";

    public int Group { get; init; } = MainGroup;

    /// <summary>A joint where a trial load along x replaces all other actions.</summary>
    public int? Probe { get; init; }

    /// <summary>Whether it is a supposition, which its own results may well contradict.</summary>
    public bool IsSupposed { get; init; }

    public Model Model => Instance.Template.Model;

    public IEnumerable<int> Gaps =>
        Enumerable.Range(0, Probe is null ? Model.Gaps.Count : 0).Where(gap => Instance.GapIndex(gap) is not null);

    public IEnumerable<int> Supports =>
        Enumerable
            .Range(0, Model.Supports.Count)
            .Where(s => !Instance.Alteration.Released.Contains(Model.Joints[Model.Supports[s].Joint].Name));

    public static Situation Of(Instance instance)
    {
        var model = instance.Template.Model;
        return new(
            instance,
            Enumerable
                .Range(0, model.Gaps.Count)
                .Where(g => instance.GapIndex(g) is { } gap && instance.Solution.Contact(gap) > 0)
                .ToHashSet(),
            model.Members.Any(member => member.Carries != Carries.Both) ? SlackIn(instance.Solution) : new HashSet<int>()
        );
    }

    /// <summary>Whether a load, a member's own actions or a joint's forced move are kept.</summary>
    public bool Acts(string? name) => Probe is null && Instance.Alteration.Keeps(name);

    public Situation Probed(int joint) =>
        new(
            Instance,
            new HashSet<int>(),
            SlackIn(Solver.Solve(Instance.Structure.Unloaded() with { Gaps = [], Loads = [new Load(joint, Vec.UnitX)] }))
        )
        {
            Probe = joint,
        };

    public Heading Heading(int stage, string title) => new(Group, stage, Title.Length == 0 ? title : $"{title} ({Title})");

    // A member that carries nothing but still just fits is taut.
    private static HashSet<int> SlackIn(Solution solution)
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
