using Grader.Expressions;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>One of a template's <c>examples</c>: values for its parameters, and the answers that its author expects with them.</summary>
internal sealed record Example(YamlNode Node, Settings Set, IReadOnlyList<Expectation> Expect);

/// <summary>The answer that an example expects for one part.</summary>
/// <param name="Value">Null where the node's text is the answer, as for a choice, a formula or a diagram.</param>
internal sealed record Expectation(string Part, YamlNode Node, Quantity? Value);
