using Grader.Expressions;

namespace Grader.Problems;

public enum PartKind
{
    Number,
    Choice,
    Formula,
    Diagram,
}

/// <param name="Value">For a choice, the condition of its first option; for a diagram, its quantity in its first segment.</param>
internal sealed record Part(string Name, Node Node, PartKind Kind, Prose Ask, Formula Value, double Points)
{
    public Unit Unit { get; init; } = Unit.None;

    /// <summary>Null for the assignment's.</summary>
    public Tolerance? Tolerance { get; init; }

    public Sense Sense { get; init; }

    /// <summary>What words do to its sign; null where <see cref="Sense"/> says all.</summary>
    public SignRule? Signs { get; init; }

    /// <summary>The results that an answer's words are held to, where its key does not show the direction.</summary>
    public IReadOnlyList<DirectionSource> DirectionSources { get; init; } = [];

    public Bound Bound { get; init; }

    /// <summary>Whether it asks for an unknown that is already rounded to a step or a stock size.</summary>
    public bool IsStockSize { get; init; }

    public IReadOnlyList<Option> Options { get; init; } = [];

    public bool Shuffles { get; init; }

    public IReadOnlyList<FormulaSymbol> Symbols { get; init; } = [];

    /// <summary>Its author's, for a formula that is no product of powers.</summary>
    public Formula? ClosedForm { get; init; }

    public Plotted Plotted { get; init; }

    /// <summary>The members that a diagram runs along.</summary>
    public IReadOnlyList<int> Segments { get; init; } = [];

    public IReadOnlyList<string> SegmentNames { get; init; } = [];

    /// <summary>Its author's reasons, for the worked solution.</summary>
    public Prose? Why { get; init; }

    public AnswerForm Form =>
        new(Unit, Sense, Bound)
        {
            Options = Options.Count,
            Symbols = Symbols,
            Segments = SegmentNames,
            Signs = Signs,
        };

    /// <summary>All that its key is computed from.</summary>
    public IEnumerable<Formula> Formulas => Kind == PartKind.Choice ? Options.Select(option => option.When) : [Value];
}

/// <summary>A result whose sign tells which way a part's quantity really goes.</summary>
/// <param name="Positive">The direction in which the result is positive.</param>
internal sealed record DirectionSource(Expression Result, Directions Positive)
{
    /// <summary>The member that a displacement is measured along. Its line takes the place of <see cref="Positive"/>.</summary>
    public string? Along { get; init; }

    /// <summary>Which words speak of it, whichever way it is positive.</summary>
    public Directions Axis => Positive.Opposes(Directions.AllPositive) ? Positive.Times(-1) : Positive;
}

/// <param name="When">Holds in the variants where this option is the right one.</param>
internal sealed record Option(string Name, Prose Text, Formula When);
