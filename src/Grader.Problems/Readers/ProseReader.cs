using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Mechanics;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Tables = Markdig.Extensions.Tables;

namespace Grader.Problems;

/// <summary>
/// Reads Markdown with <c>$LaTeX$</c> and <c>{{expression}}</c>. Both are lifted out before the Markdown is parsed, so their
/// * and _ are never emphasis. HTML stays text.
/// </summary>
internal sealed partial class ProseReader(Scalar node)
{
    private const int LongestText = 20_000;
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().DisableHtml().UsePipeTables().Build();

    private readonly List<(string Latex, bool Display)> maths = [];
    private readonly List<Block> blocks = [];

    public static Prose Read(Node node, FormulaReader formulas, IReadOnlySet<string> sought)
    {
        Effort.Spend(100 + 5 * node.Text().Length);
        if (node.Text().Length > LongestText || node.Text().Any(c => c is >= '\uE000' and <= '\uE003'))
        {
            throw node.Error($"text may have at most {LongestText} characters, and none from U+E000 to U+E003.");
        }

        var (reader, slots, faults) = (new ProseReader((Scalar)node), new List<Slot>(), new FaultList());
        var text = Braces()
            .Replace(((Scalar)node).Value, match =>
            {
                faults.Try(() => slots.Add(ReadSlot(reader.At(match.Index, match.Groups[1].Value), formulas, sought)));
                return Prose.Mark(slots.Count - 1);
            });
        faults.ThrowIfAny();
        reader.Parse(text);
        return new Prose(node, reader.blocks, slots);
    }

    private static Slot ReadSlot(Scalar slot, FormulaReader formulas, IReadOnlySet<string> sought)
    {
        if (formulas.Words.Contains(slot.Value.Trim()))
        {
            return new Slot(slot, slot.Text(), null, null);
        }

        var pieces = slot.Value.Split('|', 2);
        var value = formulas.Read(slot with { Value = pieces[0] }, Reach.Results);
        var unit = pieces.Length == 2 ? FormulaReader.Unit(slot with { Value = pieces[1] }) : null;
        return unit is not null && !value.Kind.Fits(unit.Dimension)
                ? throw slot.Error($"{Fault.Quote(value.Tree.Text)} is {value.Kind}, but {unit} is {unit.Describe()}.")
            : sought.Count > 0 && Results.UsesModel(value.Tree)
                ? throw slot.Error($"{Fault.Quote(value.Tree.Text)} is computed from an unknown, so it cannot be shown.")
            : new Slot(slot, value.Tree.Text, value, unit);
    }

    private Scalar At(int offset, string value) =>
        node with
        {
            Value = value,
            Place = node.Place with { Line = node.Place.Line + (node.IsBlock ? 1 + node.Value.AsSpan(0, offset).Count('\n') : 0) },
        };

    private void Parse(string text)
    {
        text = Dollars()
            .Replace(text, match =>
            {
                maths.Add((match.Groups["latex"].Value.ReplaceLineEndings(" ").Trim(), match.Groups["display"].Success));
                return $"\uE002{maths.Count - 1}\uE003";
            });
        if (Stray().Match(text) is { Success: true } stray)
        {
            throw node.Error(
                stray.Value == "$"
                    ? @"a $ is not closed. For a dollar sign, write \$."
                    : $"{stray.Value} has no partner. A value is written {{{{name}}}}."
            );
        }

        try
        {
            // A symbol stays on one line with its value.
            Add(Markdown.Parse(text.Replace("\uE003 = \uE000", "\uE003\u00A0=\u00A0\uE000", StringComparison.Ordinal), Pipeline), 0, "");
        }
        catch (ArgumentException)
        {
            throw node.Error("the text is nested too deeply.");
        }
    }

    private void Add(Markdig.Syntax.Block block, int depth, string marker)
    {
        switch (block)
        {
            case Tables.Table table:
                blocks.Add(new Table([.. table.Cast<Tables.TableRow>().Select(row => row.Select(Cell).ToList())]));
                break;
            case ListBlock list:
                var first = int.Parse(list.OrderedStart ?? "1", CultureInfo.InvariantCulture);
                for (var i = 0; i < list.Count; i++)
                {
                    Add(list[i], depth + 1, list.IsOrdered ? $"{first + i}." : "•");
                }

                break;
            case ContainerBlock container:
                for (var i = 0; i < container.Count; i++)
                {
                    Add(container[i], container is QuoteBlock ? depth + 1 : depth, i == 0 ? marker : "");
                }

                break;
            case CodeBlock code:
                AddParagraph([new Run(code.Lines.ToString())], depth, marker);
                break;
            case LeafBlock { Inline: { } inline }:
                AddParagraph(Runs(inline, block is HeadingBlock ? TextStyles.Bold : TextStyles.None), depth, marker);
                break;
        }
    }

    private Paragraph Cell(Markdig.Syntax.Block cell) =>
        new([
            .. cell.Descendants<ParagraphBlock>()
                .SelectMany(p => Runs(p.Inline!, TextStyles.None))
                .SelectMany(WithMath)
                .Select(piece => piece.Run),
        ]);

    // A displayed formula ends the paragraph that it is in.
    private void AddParagraph(IEnumerable<Run> runs, int depth, string marker)
    {
        var line = new List<Run>();
        void Flush()
        {
            if (line.Exists(run => !string.IsNullOrWhiteSpace(run.Text)))
            {
                blocks.Add(new Paragraph(line, depth, marker));
            }

            (line, marker) = ([], "");
        }

        foreach (var (run, display) in runs.SelectMany(WithMath))
        {
            if (display)
            {
                Flush();
                blocks.Add(new DisplayMath(run.Text));
            }
            else
            {
                line.Add(run);
            }
        }

        Flush();
    }

    private IEnumerable<(Run Run, bool Display)> WithMath(Run run) =>
        MathMarks()
            .Split(run.Text)
            .Select(
                (piece, i) =>
                    i % 2 == 0 ? (run with { Text = piece }, false)
                    : maths[int.Parse(piece, CultureInfo.InvariantCulture)] is var math ? (Run.Math(math.Latex), math.Display)
                    : default
            )
            .Where(piece => piece.Item1.Text.Length > 0);

    private IEnumerable<Run> Runs(Inline inline, TextStyles style) =>
        inline switch
        {
            LiteralInline literal => [new Run(literal.Content.ToString(), style)],
            CodeInline code => [new Run(code.Content, style)],
            HtmlEntityInline entity =>
            [
                new Run(string.Concat(entity.Transcoded.ToString().Where(c => c is < '\uE000' or > '\uE003')), style),
            ],
            AutolinkInline link => [new Run(link.Url, style)],
            LineBreakInline line => [new Run(line.IsHard ? "\n" : " ", style)],
            LinkInline { IsImage: true } => throw node.Error("text cannot hold an image. The figure is drawn from the model."),
            LinkInline link => [.. link.SelectMany(child => Runs(child, style)), new Run($" ({link.Url})", style)],
            EmphasisInline emphasis => emphasis.SelectMany(child =>
                Runs(child, style | (emphasis.DelimiterCount == 2 ? TextStyles.Bold : TextStyles.Italic))
            ),
            DelimiterInline delimiter => [new Run(delimiter.ToLiteral(), style), .. delimiter.SelectMany(child => Runs(child, style))],
            ContainerInline container => container.SelectMany(child => Runs(child, style)),
            _ => [],
        };

    [GeneratedRegex(@"\{\{([^{}]*)\}\}")]
    private static partial Regex Braces();

    [GeneratedRegex(
        @"(?<!\\)(?:(?<display>\$\$)(?<latex>(?:\\.|[^$\\])+)\$\$|\$(?<latex>(?:\\.|(?!\n\n)[^$\\])+)\$)",
        RegexOptions.Singleline
    )]
    private static partial Regex Dollars();

    [GeneratedRegex(@"(?<!\\)(?:\$|\{\{|\}\})")]
    private static partial Regex Stray();

    [GeneratedRegex("\uE002([0-9]+)\uE003")]
    private static partial Regex MathMarks();
}
