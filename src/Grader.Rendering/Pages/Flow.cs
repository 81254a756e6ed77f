using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Sets paragraphs, displayed formulas and tables as strips of a given width.</summary>
internal sealed class Flow(Typesetter typesetter)
{
    public const double BodySize = 10;

    private const double Leading = 0.42;
    private const double Indent = 16;

    /// <param name="amidRightToLeft">Which way the text around it runs. Text with no words of its own follows that.</param>
    public IEnumerable<Strip> Text(Tag? tag, IReadOnlyList<Run> runs, double size, double width, bool amidRightToLeft = false) =>
        typesetter
            .Lines(runs, size, width, amidRightToLeft)
            .Select(line => Strip.Of(tag, line) with { Height = line.Height + Leading * size });

    public IEnumerable<Strip> Blocks(IReadOnlyList<Block> blocks, double width, bool amidRightToLeft = false)
    {
        var rightToLeft = TextDirection.IsRightToLeft(blocks, amidRightToLeft);
        return blocks.SelectMany((block, i) => Strips(block, width, rightToLeft).Prepend(Strip.Space(i == 0 ? 0 : 4)));
    }

    public static Strip Centred(Tag tag, Box box, double width) => Strip.Of(tag, box.Within(width), (width - box.Within(width).Width) / 2);

    public static Strip Rule(double width, double thickness) =>
        new(thickness, [new Content(null, new Stroke([default, new(width, 0)], thickness))]);

    private IEnumerable<Strip> Strips(Block block, double width, bool amidRightToLeft)
    {
        var rightToLeft = TextDirection.IsRightToLeft([block], amidRightToLeft);
        switch (block)
        {
            case DisplayMath math:
                var tag = new Tag(Role.Formula) { Description = Run.Math(math.Latex).Plain };
                return [Centred(tag, typesetter.Display(math.Latex, BodySize), width), Strip.Space(4)];
            case Table table:
                return Rows(table, width, rightToLeft);
            default:
                return Paragraph((Paragraph)block, width, rightToLeft);
        }
    }

    private List<Strip> Paragraph(Paragraph paragraph, double width, bool rightToLeft)
    {
        var tag = new Tag(Role.P);
        var indent = Math.Min(paragraph.Depth * Indent, width / 2);
        var lines = Text(tag, paragraph.Runs, BodySize, width - indent, rightToLeft)
            .Select(line => line.Moved(rightToLeft ? 0 : indent, 0))
            .ToList();
        if (lines.Count > 0 && paragraph.Marker.Length > 0)
        {
            lines[0] = Strip.Overlay(ListMarker(tag, paragraph.Marker, width, indent, rightToLeft), lines[0]);
        }

        return lines;
    }

    private Strip ListMarker(Tag tag, string marker, double width, double indent, bool rightToLeft)
    {
        var box = typesetter.Line(marker + " ", BodySize);
        if (!rightToLeft)
        {
            return Strip.Of(tag, box, indent - box.Width - 2);
        }

        var mirrored = typesetter.Lines([new Run(marker)], BodySize, box.Width, amidRightToLeft: true)[0];
        return Strip.Of(tag, mirrored, width - indent + 2);
    }

    private IEnumerable<Strip> Rows(Table table, double width, bool rightToLeft)
    {
        const double Padding = 7;
        var columns = table.Rows.Max(row => row.Count);
        var natural = Enumerable
            .Range(0, columns)
            .Select(c => table.Rows.Where(row => c < row.Count).Max(row => typesetter.Line(row[c].Runs, BodySize).Width) + 1)
            .ToList();
        var share = Math.Max(width / columns - 2 * Padding, 4);
        var widths = natural.Sum(w => w + 2 * Padding) <= width ? natural : natural.ConvertAll(w => Math.Min(w, share));
        var (whole, total) = (new Tag(Role.Table), widths.Sum(w => w + 2 * Padding));
        double LeftOf(int column) => (rightToLeft ? widths.Skip(column + 1) : widths.Take(column)).Sum(w => w + 2 * Padding) + Padding;
        return table
            .Rows.Select(
                (cells, r) =>
                {
                    var row = new Tag(Role.TR, whole);
                    var set = cells.Select(
                        (cell, c) =>
                            Strip
                                .Join(Text(new Tag(r == 0 ? Role.TH : Role.TD, row), cell.Runs, BodySize, widths[c], rightToLeft))
                                .Moved(LeftOf(c), 3)
                    );
                    return Strip
                        .Join([Strip.Overlay([Strip.Space(0), .. set]), Rule(total, r == 0 ? 0.6 : 0.2)])
                        .Moved(Math.Max(0, width - total) / 2, 0);
                }
            )
            .Append(Strip.Space(4));
    }
}
