using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>A placeholder in an author's text, written <c>{{ }}</c>.</summary>
/// <param name="Value">The formula whose value it shows; null if it shows a word: a material, a case or a named option.</param>
/// <param name="Unit">The unit to show the value in, if its author chose one.</param>
internal sealed record Placeholder(YamlNode Node, string Text, Formula? Value, Unit? Unit);

/// <summary>An author's text, parsed, with a numbered marker where each placeholder's value goes.</summary>
internal sealed partial record Prose(YamlNode? Node, IReadOnlyList<Block> Blocks, IReadOnlyList<Placeholder> Slots)
{
    private const int EffortPerPlaceholder = 100;
    private const int EffortPerCharacter = 5;

    public static Prose Empty { get; } = new(null, [], []);

    /// <summary>What stands for a placeholder in the blocks: its index, between two private-use characters.</summary>
    public static string MarkerFor(int placeholder) => $"\uE000{placeholder}\uE001";

    /// <summary>The text with its placeholders filled in.</summary>
    /// <param name="show">Gives a placeholder as a run of text or of LaTeX. It is told whether that stands inside a formula.</param>
    public IReadOnlyList<Block> Fill(Func<Placeholder, bool, Run> show)
    {
        var characters = (Node as YamlScalar)?.Value.Length ?? 0;
        Effort.Spend(EffortPerPlaceholder * Slots.Count + EffortPerCharacter * characters);
        return [.. Blocks.Select(block => FillBlock(block, show))];
    }

    private Block FillBlock(Block block, Func<Placeholder, bool, Run> show) =>
        block switch
        {
            Paragraph paragraph => FillParagraph(paragraph, show),
            DisplayMath math => new DisplayMath(FillLatex(math.Latex, show)),
            Table table => new Table([.. table.Rows.Select(row => FillRow(row, show))]),
            _ => block,
        };

    private List<Paragraph> FillRow(IReadOnlyList<Paragraph> cells, Func<Placeholder, bool, Run> show) =>
        [.. cells.Select(cell => FillParagraph(cell, show))];

    private Paragraph FillParagraph(Paragraph paragraph, Func<Placeholder, bool, Run> show)
    {
        var runs = new List<Run>();
        foreach (var run in paragraph.Runs)
        {
            if (run.IsMath)
            {
                runs.Add(run with { Text = FillLatex(run.Text, show) });
            }
            else
            {
                runs.AddRange(FillText(run, show).Where(piece => piece.Text.Length > 0));
            }
        }

        return paragraph with
        {
            Runs = [.. runs],
        };
    }

    private IEnumerable<Run> FillText(Run run, Func<Placeholder, bool, Run> show)
    {
        const bool InFormula = false;

        // The pieces alternate: text, a placeholder's index, text again.
        var pieces = Marker().Split(run.Text);
        for (var i = 0; i < pieces.Length; i++)
        {
            if (i % 2 == 0)
            {
                yield return run with
                {
                    Text = pieces[i],
                };
            }
            else
            {
                var value = show(PlaceholderAt(pieces[i]), InFormula);
                yield return value with
                {
                    Style = value.Style | run.Style,
                };
            }
        }
    }

    private string FillLatex(string latex, Func<Placeholder, bool, Run> show)
    {
        const bool InFormula = true;
        return Marker()
            .Replace(latex, marker =>
            {
                var value = show(PlaceholderAt(marker.Groups[1].Value), InFormula);
                return "{" + value.Text + "}";
            });
    }

    private Placeholder PlaceholderAt(string index) => Slots[int.Parse(index, CultureInfo.InvariantCulture)];

    [GeneratedRegex("\uE000([0-9]+)\uE001")]
    private static partial Regex Marker();
}
