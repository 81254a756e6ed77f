using Grader.Mechanics;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>One state of a model to be worked through: what acts on it, which gaps bear and which members are slack.</summary>
/// <param name="Instance">Says which supports and loads are left out.</param>
internal sealed record Situation(TemplateInstance Instance, IReadOnlySet<int> Closed, IReadOnlySet<int> Slack)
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

    public static Situation Of(TemplateInstance instance) =>
        new(instance, ContactState.ClosedGaps(instance), ContactState.SlackMembers(instance));

    /// <summary>Whether a load, a member's own actions or a joint's forced move are kept.</summary>
    public bool Acts(string? name) => Probe is null && Instance.Alteration.Keeps(name);

    public Situation Probed(int joint) =>
        new(
            Instance,
            new HashSet<int>(),
            ContactState.SlackIn(Solver.Solve(Instance.Structure.Unloaded() with { Gaps = [], Loads = [new Load(joint, Vec.UnitX)] }))
        )
        {
            Probe = joint,
        };

    public Heading Heading(int stage, string title) => new(Group, stage, Title.Length == 0 ? title : $"{title} ({Title})");
}
