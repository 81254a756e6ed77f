using Grader.Problems;
using Grader.Rendering.Text;

namespace Grader.Rendering.Pages;

/// <summary>Sets paragraphs, displayed formulas and tables as strips of a given width.</summary>
internal sealed class BlockSetter(Typesetter typesetter)
{
    public const double BodySize = 10;

    /// <summary>The space between lines, in ems.</summary>
    private const double Leading = 0.42;

    private const double BlockGap = 4;
    private const double ListIndent = 16;
    private const double MarkerGap = 2;
    private const double CellPadding = 7;
    private const double CellTopPadding = 3;
    private const double NarrowestColumn = 4;
    private const double HeadingRuleThickness = 0.6;
    private const double RowRuleThickness = 0.2;

    /// <summary>A strip for each line of some text.</summary>
    /// <param name="amidRightToLeft">
    /// Whether the surrounding text runs right to left. Text with no words of its own takes that direction.
    /// </param>
    public IEnumerable<Strip> SetText(StructureTag? tag, IReadOnlyList<Run> runs, double size, double width, bool amidRightToLeft = false)
    {
        var lines = typesetter.Lines(runs, size, width, amidRightToLeft);
        return lines.Select(line => Strip.Of(tag, line) with { Height = line.Height + Leading * size });
    }

    public List<Strip> SetBlocks(IReadOnlyList<Block> blocks, double width, bool amidRightToLeft = false)
    {
        var rightToLeft = TextDirection.IsRightToLeft(blocks, amidRightToLeft);
        var strips = new List<Strip>();
        foreach (var (index, block) in blocks.Index())
        {
            strips.Add(Strip.Space(index == 0 ? 0 : BlockGap));
            strips.AddRange(SetBlock(block, width, rightToLeft));
        }

        return strips;
    }

    private static double PaddedWidth(IEnumerable<double> columnWidths) => columnWidths.Sum(width => width + 2 * CellPadding);

    private List<Strip> SetBlock(Block block, double width, bool amidRightToLeft)
    {
        var rightToLeft = TextDirection.IsRightToLeft([block], amidRightToLeft);
        return block switch
        {
            DisplayMath math => SetFormula(math, width),
            Table table => SetTable(table, width, rightToLeft),
            _ => SetParagraph((Paragraph)block, width, rightToLeft),
        };
    }

    private List<Strip> SetFormula(DisplayMath math, double width)
    {
        var tag = new StructureTag(TagRole.Formula) { Description = Run.Math(math.Latex).Plain };
        return [Strip.Centred(tag, typesetter.Display(math.Latex, BodySize), width), Strip.Space(BlockGap)];
    }

    private List<Strip> SetParagraph(Paragraph paragraph, double width, bool rightToLeft)
    {
        var tag = new StructureTag(TagRole.P);
        var indent = Math.Min(paragraph.Depth * ListIndent, width / 2);
        var left = rightToLeft ? 0 : indent;
        var lines = SetText(tag, paragraph.Runs, BodySize, width - indent, rightToLeft).Select(line => line.Moved(left, 0)).ToList();
        if (lines.Count > 0 && paragraph.Marker.Length > 0)
        {
            lines[0] = Strip.Overlay(SetListMarker(tag, paragraph.Marker, width, indent, rightToLeft), lines[0]);
        }

        return lines;
    }

    private Strip SetListMarker(StructureTag tag, string marker, double width, double indent, bool rightToLeft)
    {
        var box = typesetter.Line(marker + " ", BodySize);
        if (!rightToLeft)
        {
            return Strip.Of(tag, box, indent - box.Width - MarkerGap);
        }

        var mirrored = typesetter.Lines([new Run(marker)], BodySize, box.Width, amidRightToLeft: true)[0];
        return Strip.Of(tag, mirrored, width - indent + MarkerGap);
    }

    private List<Strip> SetTable(Table table, double width, bool rightToLeft)
    {
        var columnWidths = ColumnWidths(table, width);
        var tableWidth = PaddedWidth(columnWidths);
        var left = Math.Max(0, width - tableWidth) / 2;
        var tableTag = new StructureTag(TagRole.Table);
        var strips = new List<Strip>();
        foreach (var (index, cells) in table.Rows.Index())
        {
            var isHeading = index == 0;
            var row = SetRow(cells, columnWidths, tableTag, isHeading, rightToLeft);
            var rule = Strip.Rule(tableWidth, isHeading ? HeadingRuleThickness : RowRuleThickness);
            strips.Add(Strip.Stack(row, rule).Moved(left, 0));
        }

        strips.Add(Strip.Space(BlockGap));
        return strips;
    }

    /// <summary>Each column is as wide as its widest cell. If the table is then too wide, none gets more than an equal share.</summary>
    private List<double> ColumnWidths(Table table, double width)
    {
        var columnCount = table.Rows.Max(row => row.Count);
        var naturalWidths = Enumerable.Range(0, columnCount).Select(column => WidestCell(table, column) + 1).ToList();
        if (PaddedWidth(naturalWidths) <= width)
        {
            return naturalWidths;
        }

        var equalShare = Math.Max(width / columnCount - 2 * CellPadding, NarrowestColumn);
        return naturalWidths.ConvertAll(natural => Math.Min(natural, equalShare));
    }

    private double WidestCell(Table table, int column) =>
        table.Rows.Where(row => column < row.Count).Max(row => typesetter.Line(row[column].Runs, BodySize).Width);

    private Strip SetRow(IReadOnlyList<Paragraph> cells, List<double> columnWidths, StructureTag tableTag, bool isHeading, bool rightToLeft)
    {
        var rowTag = new StructureTag(TagRole.TR, tableTag);
        var strips = new List<Strip>();
        foreach (var (column, cell) in cells.Index())
        {
            var cellTag = new StructureTag(isHeading ? TagRole.TH : TagRole.TD, rowTag);
            var text = Strip.Stack(SetText(cellTag, cell.Runs, BodySize, columnWidths[column], rightToLeft));
            var columnsToTheLeft = rightToLeft ? columnWidths.Skip(column + 1) : columnWidths.Take(column);
            strips.Add(text.Moved(PaddedWidth(columnsToTheLeft) + CellPadding, CellTopPadding));
        }

        // The empty space gives a height even to a row with no cells.
        return Strip.Overlay([Strip.Space(0), .. strips]);
    }
}
