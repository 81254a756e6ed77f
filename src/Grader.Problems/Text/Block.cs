namespace Grader.Problems;

/// <summary>A piece of text that stands on lines of its own: a paragraph, a displayed formula or a table.</summary>
public abstract record Block
{
    /// <summary>The blocks as plain text for a screen reader or a terminal. Each block and each table row starts a new line.</summary>
    public static string PlainText(IEnumerable<Block> blocks) => string.Join('\n', blocks.Select(PlainTextOfBlock));

    private static string PlainTextOfBlock(Block block) =>
        block switch
        {
            DisplayMath math => Run.Math(math.Latex).Plain,
            Table table => string.Join('\n', table.Rows.Select(PlainTextOfRow)),
            _ => Run.PlainText(((Paragraph)block).Runs),
        };

    private static string PlainTextOfRow(IReadOnlyList<Paragraph> cells) =>
        string.Join(" | ", cells.Select(cell => Run.PlainText(cell.Runs)));
}

/// <summary>Runs of text that are set as one paragraph, which may be part of a list.</summary>
/// <param name="Depth">How many lists it is inside.</param>
/// <param name="Marker">The bullet or number, if it starts a list item.</param>
public sealed record Paragraph(IReadOnlyList<Run> Runs, int Depth = 0, string Marker = "") : Block;

/// <summary>A formula on a line of its own.</summary>
public sealed record DisplayMath(string Latex) : Block;

/// <summary>Rows of cells. The first row is the heading.</summary>
public sealed record Table(IReadOnlyList<IReadOnlyList<Paragraph>> Rows) : Block;
