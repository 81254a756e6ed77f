using System.Text.Json.Serialization;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>A value that a student is given.</summary>
internal sealed record Given(double Value, string Unit);

/// <summary>One option of a multiple choice.</summary>
/// <param name="Letter">The letter that a student submits to choose this option.</param>
internal sealed record OptionView(string Letter, string Text, string TextHtml);

/// <summary>A stretch of the bar under which a diagram is drawn.</summary>
/// <param name="From">The horizontal position of its first joint on the grid, in the picture's own units.</param>
internal sealed record SegmentView(string Name, string FirstJoint, string LastJoint, double From, double To);

/// <summary>The grid on which a student draws a diagram.</summary>
/// <param name="Reach">The value at the top of the grid.</param>
/// <param name="GridSvg">With the right diagram on it, once that is released.</param>
internal sealed record DiagramView(double Reach, string GridSvg, List<SegmentView> Segments);

/// <summary>One part of a problem, as it is shown.</summary>
/// <param name="Best">The best score so far, from 0 to 1, after any late penalty; null while it is withheld.</param>
/// <param name="AttemptsLeft">Null for no limit.</param>
/// <param name="Key">Left out until it is released.</param>
internal sealed record PartView(
    string Ask,
    string AskHtml,
    string Unit,
    string Note,
    double Points,
    double? Best,
    int? AttemptsLeft,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Key,
    PartKind Kind,
    List<OptionView> Options,
    IReadOnlyList<string> Symbols,
    DiagramView? Diagram,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? KeyHtml
)
{
    /// <summary>What feedback calls the part, as in "(a)".</summary>
    public string Label { get; init; } = "";

    /// <summary>The submission whose answer counts. Left out if there is none, or if naming it would reveal a withheld mark.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Guid? CountedSubmission { get; init; }
}

/// <summary>A student's variant of a problem, as it is shown.</summary>
internal sealed record ProblemView(
    int Number,
    string Title,
    double Points,
    string Statement,
    string StatementHtml,
    string? FigureSvg,
    string? FigureDescription,
    Dictionary<string, Given> Givens,
    Dictionary<string, PartView> Parts,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? SolutionHtml
)
{
    /// <summary>The points that an instructor has set in place of the parts'.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Override { get; init; }
}

/// <summary>How a typed answer would be read.</summary>
/// <param name="Cause">Why the answer is unreadable, if it is.</param>
/// <param name="ReadAsHtml">A formula, typeset.</param>
internal sealed record ReadingView(string? ReadAs, string? Cause, string? ReadAsHtml);
