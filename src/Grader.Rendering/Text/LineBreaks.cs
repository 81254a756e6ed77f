using System.Text.RegularExpressions;
using Grader.Problems;

namespace Grader.Rendering.Text;

/// <summary>Finds the places at which a line may break.</summary>
internal static partial class LineBreaks
{
    /// <summary>
    /// Splits the runs into words. A word ends with the space, line feed or ideograph after which a line may break. A word is a list of
    /// runs, because its style may change part-way through.
    /// </summary>
    public static IEnumerable<List<Run>> Words(IReadOnlyList<Run> runs)
    {
        var word = new List<Run>();
        foreach (var run in runs)
        {
            if (run.IsMath)
            {
                word.Add(run);
                continue;
            }

            foreach (var text in BreakOpportunity().Split(run.Text).Where(text => text.Length > 0))
            {
                word.Add(run with { Text = text });
                var mayBreakAfter = BreakOpportunity().IsMatch(text, startat: text.Length);
                if (mayBreakAfter)
                {
                    yield return word;
                    word = [];
                }
            }
        }

        if (word.Count > 0)
        {
            yield return word;
        }
    }

    // After a space, a line feed or a Chinese or Japanese character, but not before their comma or full stop.
    // Or after 40 ASCII characters with no space among them, if more follow.
    [GeneratedRegex(@"(?<=[ \n\u3001\u3002\u3040-\u30FF\u4E00-\u9FFF])(?![\u3001\u3002\uFF0C])|(?<=\G[!-~]{40})(?=[!-~])")]
    private static partial Regex BreakOpportunity();
}
