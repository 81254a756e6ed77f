using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Problems.Yaml;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using MarkdownBlock = Markdig.Syntax.Block;
using MarkdownTable = Markdig.Extensions.Tables.Table;
using MarkdownTableRow = Markdig.Extensions.Tables.TableRow;

namespace Grader.Problems.Readers;

/// <summary>
/// Turns Markdown with <c>$LaTeX$</c> into blocks. The formulas are lifted out before the Markdown is parsed, so their * and _ are
/// never emphasis. HTML stays text.
/// </summary>
internal sealed partial class MarkdownReader
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().DisableHtml().UsePipeTables().Build();

    private readonly YamlNode source;
    private readonly List<(Run Run, bool IsDisplayed)> formulas = [];
    private readonly List<Block> blocks = [];

    private MarkdownReader(YamlNode source) => this.source = source;

    /// <param name="text">Markdown in which each placeholder has been replaced by its marker.</param>
    /// <param name="source">Where faults are reported.</param>
    public static List<Block> Read(string text, YamlNode source) => new MarkdownReader(source).ReadBlocks(text);

    /// <summary>
    /// Whether a character is one of the four that enclose markers. A placeholder's marker is its index between U+E000 and U+E001, and a
    /// formula's marker is its index between U+E002 and U+E003.
    /// </summary>
    public static bool IsReservedForMarkers(char character) => character is >= '\uE000' and <= '\uE003';

    private static string TextOf(HtmlEntityInline entity) =>
        string.Concat(entity.Transcoded.ToString().Where(character => !IsReservedForMarkers(character)));

    private static TextStyles StyleOf(EmphasisInline emphasis) => emphasis.DelimiterCount == 2 ? TextStyles.Bold : TextStyles.Italic;

    private List<Block> ReadBlocks(string text)
    {
        text = FormulaInDollars().Replace(text, LiftOutFormula);
        RefuseStrayDelimiter(text);

        // A symbol stays on one line with its value: the spaces in "$P$ = {{P}}" become no-break ones.
        text = text.Replace("\uE003 = \uE000", "\uE003\u00A0=\u00A0\uE000", StringComparison.Ordinal);
        try
        {
            AddBlock(Markdown.Parse(text, Pipeline), depth: 0, listMarker: "");
        }
        catch (ArgumentException)
        {
            throw source.Error("the text is nested too deeply.");
        }

        return blocks;
    }

    /// <summary>Stores a formula, and returns the marker that takes its place in the text.</summary>
    private string LiftOutFormula(Match formula)
    {
        var latex = formula.Groups["latex"].Value.ReplaceLineEndings(" ").Trim();
        formulas.Add((Run.Math(latex), IsDisplayed: formula.Groups["display"].Success));
        return $"\uE002{formulas.Count - 1}\uE003";
    }

    private void RefuseStrayDelimiter(string text)
    {
        var stray = UnescapedDelimiter().Match(text);
        if (!stray.Success)
        {
            return;
        }

        if (stray.Value == "$")
        {
            throw source.Error(@"a $ is not closed. For a dollar sign, write \$.");
        }

        throw source.Error(stray.Value + " has no partner. A value is written {{name}}.");
    }

    /// <param name="depth">How many lists and quotations the block is inside.</param>
    /// <param name="listMarker">The bullet or number if the block starts a list item; otherwise empty.</param>
    private void AddBlock(MarkdownBlock block, int depth, string listMarker)
    {
        switch (block)
        {
            case MarkdownTable table:
                blocks.Add(new Table([.. table.Cast<MarkdownTableRow>().Select(CellsOf)]));
                break;
            case ListBlock list:
                AddListItems(list, depth + 1);
                break;
            case QuoteBlock quotation:
                AddChildren(quotation, depth + 1, listMarker);
                break;
            case ContainerBlock container:
                AddChildren(container, depth, listMarker);
                break;
            case CodeBlock code:
                AddParagraphsAndFormulas([new Run(code.Lines.ToString())], depth, listMarker);
                break;
            case LeafBlock { Inline: { } inline }:
                var style = block is HeadingBlock ? TextStyles.Bold : TextStyles.None;
                AddParagraphsAndFormulas(RunsOf(inline, style), depth, listMarker);
                break;
        }
    }

    private void AddListItems(ListBlock list, int depth)
    {
        var firstNumber = int.Parse(list.OrderedStart ?? "1", CultureInfo.InvariantCulture);
        for (var i = 0; i < list.Count; i++)
        {
            var listMarker = list.IsOrdered ? $"{firstNumber + i}." : "•";
            AddBlock(list[i], depth, listMarker);
        }
    }

    private void AddChildren(ContainerBlock container, int depth, string listMarker)
    {
        for (var i = 0; i < container.Count; i++)
        {
            AddBlock(container[i], depth, i == 0 ? listMarker : "");
        }
    }

    private List<Paragraph> CellsOf(MarkdownTableRow row) => [.. row.Select(ParagraphOfCell)];

    private Paragraph ParagraphOfCell(MarkdownBlock cell)
    {
        var runs = cell.Descendants<ParagraphBlock>().SelectMany(paragraph => RunsOf(paragraph.Inline!, TextStyles.None));
        return new Paragraph([.. runs.SelectMany(WithFormulasPutBack).Select(piece => piece.Run)]);
    }

    // A displayed formula ends the paragraph that it is in.
    private void AddParagraphsAndFormulas(IEnumerable<Run> runs, int depth, string listMarker)
    {
        var paragraph = new List<Run>();
        foreach (var (run, isDisplayed) in runs.SelectMany(WithFormulasPutBack))
        {
            if (isDisplayed)
            {
                AddUnlessBlank(new Paragraph(paragraph, depth, listMarker));
                blocks.Add(new DisplayMath(run.Text));
                paragraph = [];
                listMarker = "";
            }
            else
            {
                paragraph.Add(run);
            }
        }

        AddUnlessBlank(new Paragraph(paragraph, depth, listMarker));
    }

    private void AddUnlessBlank(Paragraph paragraph)
    {
        if (paragraph.Runs.Any(run => !string.IsNullOrWhiteSpace(run.Text)))
        {
            blocks.Add(paragraph);
        }
    }

    private IEnumerable<(Run Run, bool IsDisplayed)> WithFormulasPutBack(Run run)
    {
        // The pieces alternate: text, a formula's index, text again.
        var pieces = FormulaMarker().Split(run.Text);
        for (var i = 0; i < pieces.Length; i++)
        {
            var piece = i % 2 == 0 ? (Run: run with { Text = pieces[i] }, IsDisplayed: false) : FormulaAt(pieces[i]);
            if (piece.Run.Text.Length > 0)
            {
                yield return piece;
            }
        }
    }

    private (Run Run, bool IsDisplayed) FormulaAt(string index) => formulas[int.Parse(index, CultureInfo.InvariantCulture)];

    private IEnumerable<Run> RunsOf(Inline inline, TextStyles style) =>
        inline switch
        {
            LiteralInline literal => [new Run(literal.Content.ToString(), style)],
            CodeInline code => [new Run(code.Content, style)],
            HtmlEntityInline entity => [new Run(TextOf(entity), style)],
            AutolinkInline link => [new Run(link.Url, style)],
            LineBreakInline lineBreak => [new Run(lineBreak.IsHard ? "\n" : " ", style)],
            LinkInline { IsImage: true } => throw source.Error("text cannot hold an image. The figure is drawn from the model."),
            LinkInline link => [.. RunsInside(link, style), new Run($" ({link.Url})", style)],
            EmphasisInline emphasis => RunsInside(emphasis, style | StyleOf(emphasis)),
            DelimiterInline delimiter => [new Run(delimiter.ToLiteral(), style), .. RunsInside(delimiter, style)],
            ContainerInline container => RunsInside(container, style),
            _ => [],
        };

    private IEnumerable<Run> RunsInside(ContainerInline container, TextStyles style) => container.SelectMany(child => RunsOf(child, style));

    // Matches a $$displayed formula$$ or an $inline formula$. An inline formula cannot contain a blank line.
    [GeneratedRegex(
        @"(?<!\\)(?:(?<display>\$\$)(?<latex>(?:\\.|[^$\\])+)\$\$|\$(?<latex>(?:\\.|(?!\n\n)[^$\\])+)\$)",
        RegexOptions.Singleline
    )]
    private static partial Regex FormulaInDollars();

    [GeneratedRegex(@"(?<!\\)(?:\$|\{\{|\}\})")]
    private static partial Regex UnescapedDelimiter();

    [GeneratedRegex("\uE002([0-9]+)\uE003")]
    private static partial Regex FormulaMarker();
}
