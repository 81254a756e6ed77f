using Grader.Expressions;
using Grader.Problems;

namespace Grader.Commands;

/// <summary>A step of a worked solution as a terminal can show it: its words and its lines of working, without figures.</summary>
internal sealed record PlainTextStep(string Title, List<string> Lines)
{
    /// <summary>The steps of a variant's worked solution, except those that end in a figure.</summary>
    public static List<PlainTextStep> AllOf(Variant variant)
    {
        var solution = WorkedSolution.Of(variant, DecimalMark.Unstated);
        return [.. solution.Steps.Where(step => step.Items is not [.., Drawing]).Select(Of)];
    }

    private static PlainTextStep Of(Step step)
    {
        var lines = new List<string>();
        foreach (var item in step.Items)
        {
            if (item is Equation equation)
            {
                lines.Add("  " + equation.Plain);
            }
            else if (item is Remark remark)
            {
                lines.Add(Block.PlainText(remark.Blocks));
            }
        }

        return new PlainTextStep(step.Title, lines);
    }
}
