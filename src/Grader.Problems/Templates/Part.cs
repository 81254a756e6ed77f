using Grader.Expressions;
using Grader.Expressions.Answers;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>One question of a template, with all that is needed to compute its key and to read an answer to it.</summary>
/// <param name="Value">For a choice, the condition of its first option; for a diagram, its quantity in its first segment.</param>
internal sealed record Part(string Name, YamlNode Node, PartKind Kind, Prose Ask, Formula Value, double Points)
{
    public Unit Unit { get; init; } = Unit.None;

    /// <summary>Null if the part uses the assignment's tolerance.</summary>
    public Tolerance? Tolerance { get; init; }

    public Sense Sense { get; init; }

    /// <summary>How words such as "down" and "(C)" affect an answer's sign; null if <see cref="Sense"/> alone decides that.</summary>
    public SignRule? Signs { get; init; }

    /// <summary>The results that an answer's words of direction are checked against, where its key does not show the direction.</summary>
    public IReadOnlyList<DirectionSource> DirectionSources { get; init; } = [];

    public Bound Bound { get; init; }

    /// <summary>Whether it asks for an unknown that is already rounded to a step or a stock size.</summary>
    public bool IsStockSize { get; init; }

    public IReadOnlyList<Option> Options { get; init; } = [];

    /// <summary>Whether a choice's options are shown in a random order.</summary>
    public bool Shuffles { get; init; }

    /// <summary>The parameters that the answer to a formula part may use.</summary>
    public IReadOnlyList<FormulaSymbol> Symbols { get; init; } = [];

    /// <summary>The answer as its author wrote it, for a formula that is not a product of powers.</summary>
    public Formula? ClosedForm { get; init; }

    public Plotted Plotted { get; init; }

    /// <summary>The members that a diagram runs along.</summary>
    public IReadOnlyList<int> Segments { get; init; } = [];

    public IReadOnlyList<string> SegmentNames { get; init; } = [];

    /// <summary>Its author's reasons, for the worked solution.</summary>
    public Prose? Why { get; init; }

    /// <summary>What guides the reading of an answer to it.</summary>
    public AnswerForm Form =>
        new(Unit, Sense, Bound)
        {
            Options = Options.Count,
            Symbols = Symbols,
            Segments = SegmentNames,
            Signs = Signs,
        };

    /// <summary>Its question, and then its options.</summary>
    public IEnumerable<Prose> Texts => Options.Select(option => option.Text).Prepend(Ask);

    /// <summary>All that its key is computed from.</summary>
    public IEnumerable<Formula> Formulas => Kind == PartKind.Choice ? Options.Select(option => option.When) : [Value];
}

/// <summary>One option of a choice.</summary>
/// <param name="When">Holds in the variants where this option is the right one.</param>
internal sealed record Option(string Name, Prose Text, Formula When);
