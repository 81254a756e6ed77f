using Grader.Problems.Text;

namespace Grader.Problems;

/// <summary>How a run of text is set.</summary>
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

    /// <summary>The run as plain text, for a screen reader or a search.</summary>
    public string Plain => IsMath ? PlainLatex.Of(Text) : Text.Replace('\u00A0', ' ');

    public static Run Math(string latex) => new(latex, TextStyles.Math);

    public static string PlainText(IEnumerable<Run> runs) => string.Concat(runs.Select(run => run.Plain));
}
