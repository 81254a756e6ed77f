using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Sets paragraphs, displayed formulas and tables as strips of a given width.</summary>
internal sealed class Flow(Typesetter typesetter)
{
    public const double BodySize = 10;

    private const double Leading = 0.42;
    private const double Indent = 16;

    public IEnumerable<Strip> Text(Tag? tag, IReadOnlyList<Run> runs, double size, double width) =>
        typesetter.Lines(runs, size, width).Select(line => Strip.Of(tag, line) with { Height = line.Height + Leading * size });

    public IEnumerable<Strip> Blocks(IReadOnlyList<Block> blocks, double width) =>
        blocks.SelectMany(
            (block, i) =>
                (
                    block switch
                    {
                        DisplayMath math =>
                        [
                            Centred(
                                new Tag(Role.Formula) { Description = Run.Math(math.Latex).Plain },
                                typesetter.Display(math.Latex, BodySize),
                                width
                            ),
                            Strip.Space(4),
                        ],
                        Table table => Rows(table, width),
                        _ => Paragraph((Paragraph)block, width),
                    }
                ).Prepend(Strip.Space(i == 0 ? 0 : 4))
        );

    public static Strip Centred(Tag tag, Box box, double width) => Strip.Of(tag, box.Within(width), (width - box.Within(width).Width) / 2);

    public static Strip Rule(double width, double thickness) =>
        new(thickness, [new Content(null, new Stroke([default, new(width, 0)], thickness))]);

    private IEnumerable<Strip> Paragraph(Paragraph paragraph, double width)
    {
        var (tag, indent) = (new Tag(Role.P), Math.Min(paragraph.Depth * Indent, width / 2));
        var marker = typesetter.Line(paragraph.Marker + " ", BodySize);
        return Text(tag, paragraph.Runs, BodySize, width - indent)
            .Select(line => line.Moved(indent, 0))
            .Select(
                (line, i) =>
                    i == 0 && paragraph.Marker.Length > 0 ? Strip.Overlay(Strip.Of(tag, marker, indent - marker.Width - 2), line) : line
            );
    }

    private IEnumerable<Strip> Rows(Table table, double width)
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
        return table
            .Rows.Select(
                (cells, r) =>
                {
                    var row = new Tag(Role.TR, whole);
                    var set = cells.Select(
                        (cell, c) =>
                            Strip
                                .Join(Text(new Tag(r == 0 ? Role.TH : Role.TD, row), cell.Runs, BodySize, widths[c]))
                                .Moved(widths.Take(c).Sum(w => w + 2 * Padding) + Padding, 3)
                    );
                    return Strip
                        .Join([Strip.Overlay([Strip.Space(0), .. set]), Rule(total, r == 0 ? 0.6 : 0.2)])
                        .Moved(Math.Max(0, width - total) / 2, 0);
                }
            )
            .Append(Strip.Space(4));
    }
}
