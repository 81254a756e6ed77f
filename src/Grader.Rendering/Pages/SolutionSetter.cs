using Grader.Problems;
using Grader.Rendering.Figures;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Pages;

/// <summary>Sets a worked solution's steps.</summary>
internal sealed class SolutionSetter(Typesetter typesetter, double width)
{
    private const double Indent = 14;
    private const double SmallFigureIndent = 2 * Indent;
    private const double ContinuationIndent = 3 * Indent;
    private const double SpaceAbove = 2;
    private const double Gap = 7;
    private const double MathSize = 9.5;
    private const double TallestFigure = 520;
    private const int MostStripsKeptWithNext = 5;

    private readonly BlockSetter blockSetter = new(typesetter);

    public List<Strip> Set(WorkedSolution solution)
    {
        var strips = new List<Strip>();
        foreach (var (index, step) in solution.Steps.Index())
        {
            var title = new Run($"Step {index + 1}.  {step.Title}", TextStyles.Bold);
            var titleLines = blockSetter.SetText(new StructureTag(TagRole.H3), [title], BlockSetter.BodySize, width);
            var heading = Strip.Stack([Strip.Space(Gap), .. titleLines]);
            strips.AddRange(SetStep(heading, step.Items));
        }

        return strips;
    }

    private static Strip SetRow(List<(Box Box, double Left)> pieces, StructureTag tag)
    {
        var ascent = pieces.Max(piece => piece.Box.Ascent);
        var descent = pieces.Max(piece => piece.Box.Descent);
        var contents = pieces.ConvertAll(piece => new TaggedInk(tag, piece.Box.At(piece.Left, baseline: ascent + 1)));
        return new Strip(ascent + descent + Gap, contents);
    }

    // A step's heading, a short remark and a free-body diagram each stay on the same page as the start of the next item.
    private List<Strip> SetStep(Strip heading, IReadOnlyList<StepItem> items)
    {
        var step = new List<Strip>();
        List<Strip> keptWithNext = [heading];
        foreach (var (index, item) in items.Index())
        {
            var strips = SetItem(item);
            var leadsOn = (item is Remark or FreeBody) && index < items.Count - 1;
            if (leadsOn && strips.Count <= MostStripsKeptWithNext)
            {
                keptWithNext.AddRange(strips);
                continue;
            }

            step.Add(Strip.Stack([.. keptWithNext, .. strips.Take(1)]));
            step.AddRange(strips.Skip(1));
            keptWithNext.Clear();
        }

        return step;
    }

    private List<Strip> SetItem(StepItem item) =>
        item switch
        {
            Remark remark => SetRemark(remark),
            Equation equation => SetEquation(equation),
            _ => [SetFigure(item)],
        };

    private List<Strip> SetRemark(Remark remark)
    {
        var strips = blockSetter.SetBlocks(remark.Blocks, width);
        return [.. strips.Select((strip, index) => strip.Moved(0, index == 0 ? SpaceAbove : 0))];
    }

    private Strip SetFigure(StepItem item)
    {
        var figure = Figure.Of(item, typesetter, width);
        var picture = figure.Picture.ShrunkToFit(width - Indent, TallestFigure);
        var tag = new StructureTag(TagRole.Figure) { Description = figure.Description };
        var placed = item is Drawing ? Strip.Centred(tag, picture, width) : Strip.Of(tag, picture, SmallFigureIndent);
        return Strip.Stack(Strip.Space(SpaceAbove), placed, Strip.Space(Gap));
    }

    /// <summary>The equation in as many rows as it needs.</summary>
    private List<Strip> SetEquation(Equation equation)
    {
        var tag = new StructureTag(TagRole.Formula) { Description = equation.Plain };
        var rows = new List<Strip>();
        var row = new List<(Box Box, double Left)>();
        var left = Indent;
        foreach (var piece in equation.Pieces)
        {
            var box = typesetter.Display(piece, MathSize).ShrunkToFit(width - ContinuationIndent);
            if (row.Count > 0 && left + box.Width > width)
            {
                rows.Add(SetRow(row, tag));
                row.Clear();
                left = ContinuationIndent;
            }

            row.Add((box, left));
            left += box.Width;
        }

        rows.Add(SetRow(row, tag));
        return rows;
    }
}
