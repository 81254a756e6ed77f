namespace Grader.Problems;

[Flags]
public enum TextStyles
{
    None = 0,
    Bold = 1,
    Italic = 2,

    /// <summary>The text is LaTeX.</summary>
    Math = 4,
}

/// <summary>Text in one style. A no-break space keeps a number with its unit, and a line feed breaks the line.</summary>
public sealed record Run(string Text, TextStyles Style = TextStyles.None)
{
    public bool IsMath => Style.HasFlag(TextStyles.Math);

    /// <summary>As a screen reader or a search should get it.</summary>
    public string Plain => IsMath ? PlainLatex.Of(Text) : Text.Replace('\u00A0', ' ');

    public static Run Math(string latex) => new(latex, TextStyles.Math);

    public static string PlainText(IEnumerable<Run> runs) => string.Concat(runs.Select(run => run.Plain));
}

public abstract record Block
{
    /// <summary>As a screen reader or a terminal should get them, one to a line.</summary>
    public static string PlainText(IEnumerable<Block> blocks) =>
        string.Join(
            '\n',
            blocks.Select(block =>
                block switch
                {
                    DisplayMath math => Run.Math(math.Latex).Plain,
                    Table table => string.Join(
                        '\n',
                        table.Rows.Select(row => string.Join(" | ", row.Select(cell => Run.PlainText(cell.Runs))))
                    ),
                    _ => Run.PlainText(((Paragraph)block).Runs),
                }
            )
        );
}

/// <param name="Depth">How many lists it is inside.</param>
/// <param name="Marker">The bullet or number, if it starts a list item.</param>
public sealed record Paragraph(IReadOnlyList<Run> Runs, int Depth = 0, string Marker = "") : Block;

public sealed record DisplayMath(string Latex) : Block;

/// <summary>Rows of cells. The first row is the heading.</summary>
public sealed record Table(IReadOnlyList<IReadOnlyList<Paragraph>> Rows) : Block;
