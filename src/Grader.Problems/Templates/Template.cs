using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>A problem as its author describes it, with its names and dimensions already checked.</summary>
public sealed class Template
{
    internal Template() { }

    public required string Name { get; init; }

    /// <summary>The YAML that it was read from. It is stored with the variants, so a later edit cannot change them.</summary>
    public required string Source { get; init; }

    public required string Title { get; init; }

    public required IReadOnlyList<string> Tags { get; init; }

    public IEnumerable<string> PartNames => Parts.Select(part => part.Name);

    public IEnumerable<(string Name, double Points)> PartPoints => Parts.Select(part => (part.Name, part.Points));

    internal Place Place { get; init; }

    internal IReadOnlyList<Parameter> Parameters { get; init; } = [];

    internal IReadOnlyList<Unknown> Unknowns { get; init; } = [];

    /// <summary>The unknowns, and the parameters computed from them.</summary>
    internal IReadOnlySet<string> Sought { get; init; } = new HashSet<string>();

    internal Model Model { get; init; } = Model.None;

    internal IReadOnlyList<Formula> Requirements { get; init; } = [];

    internal Prose Statement { get; init; } = Prose.Empty;

    internal IReadOnlyList<Part> Parts { get; init; } = [];

    internal IReadOnlyList<Example> Examples { get; init; } = [];

    internal bool HasFigure { get; init; }

    /// <summary>The statement and each part's question.</summary>
    internal IEnumerable<Prose> Texts => Parts.Select(part => part.Ask).Prepend(Statement);

    /// <summary>What guides the reading of a part's answers; null if there is no such part.</summary>
    public AnswerForm? FormOf(string part) =>
        Parts.Where(p => p.Name == part).Select(p => new AnswerForm(p.Unit, p.Sense, p.Bound)).FirstOrDefault();

    /// <param name="file">What faults call the text.</param>
    /// <exception cref="InputException">The template has faults.</exception>
    public static Template Parse(string source, string name, string file) => TemplateReader.Read(source, name, file);
}

/// <summary>An expression, and where its author wrote it.</summary>
internal sealed record Formula(Expression Tree, Kind Kind, Node Node)
{
    public IEnumerable<string> Names => Results.NamesIn(Tree);
}

/// <param name="Tolerance">Null for the assignment's.</param>
internal sealed record Part(
    string Name,
    Prose Ask,
    Formula Value,
    Unit Unit,
    double Points,
    Tolerance? Tolerance,
    Sense Sense,
    Bound Bound
);

internal sealed record Example(Node Node, Settings Set, IReadOnlyList<(Part Part, Quantity Value, Node Node)> Expect);

/// <summary>
/// A value to find. With no bound, <paramref name="Conditions"/> is one equation; otherwise the unknown is the smallest
/// (at least) or largest (at most) value that meets them all.
/// </summary>
internal sealed record Unknown(
    string Name,
    Node Node,
    Formula Low,
    Formula High,
    Bound Bound,
    IReadOnlyList<Formula> Conditions,
    Unit Unit,
    string? Symbol
);
