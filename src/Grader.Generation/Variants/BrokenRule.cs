using Grader.Problems.Yaml;

namespace Grader.Generation.Variants;

/// <summary>One of the <see cref="DrawRules"/> that a draw breaks.</summary>
/// <param name="Node">The place in the template to point its author to.</param>
internal sealed record BrokenRule(YamlNode Node, string Cause);
