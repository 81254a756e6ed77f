using System.Net;
using System.Text;
using Grader.Problems;
using Grader.Rendering.Text;

namespace Grader.Rendering;

/// <summary>Writes text that mixes directions as HTML, so that a browser orders it as a PDF does.</summary>
public static class BidiHtml
{
    /// <summary>Encodes plain text, such as a name or a title, as HTML. Returns null if the text runs left to right throughout.</summary>
    /// <returns>The markup, and the <c>dir</c> that the element around it must have.</returns>
    public static (string Markup, string Direction)? Of(string text)
    {
        var paragraph = BidiParagraph.Of([new Run(text)]);
        if (paragraph is null)
        {
            return null;
        }

        var markup = Markup(paragraph, run => WebUtility.HtmlEncode(run.Text));
        return (markup, paragraph.IsRightToLeft ? "rtl" : "ltr");
    }

    /// <summary>The paragraph's runs as HTML. Each embedding level above the paragraph's own level gets a nested span.</summary>
    internal static string Markup(BidiParagraph paragraph, Func<Run, string> writeRun)
    {
        var outermost = paragraph.IsRightToLeft ? BidiLevel.RightToLeft : BidiLevel.LeftToRight;
        var runs = paragraph.CutByLevel(paragraph.Runs);
        var markup = new StringBuilder();
        var level = outermost;
        foreach (var (index, run) in runs.Index())
        {
            for (; level > run.Level; level--)
            {
                markup.Append("</span>");
            }

            for (; level < run.Level; level++)
            {
                markup.Append(level == BidiLevel.LeftToRight ? "<span dir=\"rtl\">" : IslandTag(runs.Skip(index)));
            }

            markup.Append(writeRun(run.Run));
        }

        for (; level > outermost; level--)
        {
            markup.Append("</span>");
        }

        return markup.ToString();
    }

    // A quantity is kept on one line, but a foreign phrase may wrap with the text.
    private static string IslandTag(IEnumerable<BidiRun> rest)
    {
        var island = rest.TakeWhile(run => run.Level == BidiLevel.Island);
        var text = TextDirection.Flatten(island.Select(run => run.Run));
        return TextDirection.HasLeftToRightWord(text) ? "<span dir=\"ltr\">" : "<span dir=\"ltr\" class=\"quantity\">";
    }
}
