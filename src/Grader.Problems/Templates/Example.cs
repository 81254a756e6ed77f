using Grader.Expressions;

namespace Grader.Problems;

/// <summary>One of a template's <c>examples</c>: values for its parameters, and the answers that its author expects with them.</summary>
internal sealed record Example(Node Node, Settings Set, IReadOnlyList<Expectation> Expect);

/// <summary>The answer that an example expects for one part.</summary>
/// <param name="Value">Null where the node's text is the answer, as for a choice, a formula or a diagram.</param>
internal sealed record Expectation(string Part, Node Node, Quantity? Value);
