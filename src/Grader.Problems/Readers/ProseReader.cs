using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>
/// Reads an author's text: Markdown with <c>$LaTeX$</c> and <c>{{expression}}</c>. The placeholders are lifted out before the Markdown
/// is parsed, so their * and _ are never emphasis.
/// </summary>
internal sealed partial class ProseReader
{
    private const int LongestText = 20_000;
    private const int EffortPerText = 100;
    private const int EffortPerCharacter = 5;

    private readonly FormulaReader formulas;
    private readonly bool mayShowResults;

    private ProseReader(FormulaReader formulas, bool mayShowResults)
    {
        this.formulas = formulas;
        this.mayShowResults = mayShowResults;
    }

    /// <summary>Reads text that students see before they answer. It may show the model's results only if there are no unknowns.</summary>
    public static Prose ReadQuestion(YamlNode node, FormulaReader formulas) =>
        new ProseReader(formulas, mayShowResults: formulas.Sought.Count == 0).Read(node);

    /// <summary>Reads text for the worked solution, which may show anything.</summary>
    public static Prose ReadExplanation(YamlNode node, FormulaReader formulas) =>
        new ProseReader(formulas, mayShowResults: true).Read(node);

    /// <summary>What is between a placeholder's braces, as a node on the line where it is written.</summary>
    private static YamlScalar ContentOf(Match placeholder, YamlScalar text)
    {
        var linesDown = text.IsBlock ? 1 + text.Value.AsSpan(0, placeholder.Index).Count('\n') : 0;
        var place = text.Place with { Line = text.Place.Line + linesDown };
        return text with { Value = placeholder.Groups[1].Value, Place = place };
    }

    private Prose Read(YamlNode node)
    {
        var trimmed = node.Text();
        Effort.Spend(EffortPerText + EffortPerCharacter * trimmed.Length);
        if (trimmed.Length > LongestText || trimmed.Any(MarkdownReader.IsReservedForMarkers))
        {
            throw node.Error($"text may have at most {LongestText} characters, and none from U+E000 to U+E003.");
        }

        var text = (YamlScalar)node;
        var placeholders = new List<Placeholder>();
        var faults = new FaultList();
        var withMarkers = DoubleBraces()
            .Replace(text.Value, match =>
            {
                faults.Try(() => placeholders.Add(ReadPlaceholder(ContentOf(match, text))));
                return Prose.MarkerFor(placeholders.Count - 1);
            });
        faults.ThrowIfAny();
        return new Prose(node, MarkdownReader.Read(withMarkers, node), placeholders);
    }

    // A placeholder holds a name that is shown as a word, an expression, or "expression | unit".
    private Placeholder ReadPlaceholder(YamlScalar content)
    {
        if (formulas.ShownAsWords.Contains(content.Value.Trim()))
        {
            return new Placeholder(content, content.Text(), Value: null, Unit: null);
        }

        var pieces = content.Value.Split('|', 2);
        var value = formulas.Read(content with { Value = pieces[0] }, FormulaScope.Results);
        var unit = pieces.Length == 2 ? ConstantReader.ReadUnit(content with { Value = pieces[1] }) : null;
        if (unit is not null && !value.Kind.Fits(unit.Dimension))
        {
            throw content.Error($"{Fault.Quote(value.Tree.Text)} is {value.Kind}, but {unit} is {unit.Describe()}.");
        }

        if (!mayShowResults && ResultFunctions.UsesModel(value.Tree))
        {
            throw content.Error($"{Fault.Quote(value.Tree.Text)} is computed from an unknown, so it cannot be shown.");
        }

        return new Placeholder(content, value.Tree.Text, value, unit);
    }

    [GeneratedRegex(@"\{\{([^{}]*)\}\}")]
    private static partial Regex DoubleBraces();
}
