using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Sets a worked solution's steps.</summary>
internal sealed class SolutionSetter(Typesetter typesetter, double width)
{
    private const double Indent = 14;
    private const double MathSize = 9.5;
    private const double TallestFigure = 520;

    private readonly Flow flow = new(typesetter);

    public IEnumerable<Strip> Set(WorkedSolution solution) =>
        solution.Steps.SelectMany(
            (step, i) =>
            {
                var heading = Strip.Join([
                    Strip.Space(7),
                    .. flow.Text(new Tag(Role.H3), [new Run($"Step {i + 1}.  {step.Title}", TextStyles.Bold)], Flow.BodySize, width),
                ]);
                return Items(step.Items, heading);
            }
        );

    // A heading, or words that lead to a picture or a line, stay on a page with what follows.
    private IEnumerable<Strip> Items(IReadOnlyList<StepItem> items, Strip heading)
    {
        List<Strip> waiting = [heading];
        foreach (var (i, item) in items.Index())
        {
            var strips = Strips(item).ToList();
            if (item is Remark or FreeBody && strips.Count < 6 && i < items.Count - 1)
            {
                waiting.AddRange(strips);
                continue;
            }

            yield return Strip.Join([.. waiting, .. strips.Take(1)]);
            waiting.Clear();
            foreach (var strip in strips.Skip(1))
            {
                yield return strip;
            }
        }
    }

    private IEnumerable<Strip> Strips(StepItem item)
    {
        switch (item)
        {
            case Remark remark:
                return flow.Blocks(remark.Blocks, width).Select((strip, i) => strip.Moved(0, i == 0 ? 2 : 0));
            case Equation equation:
                return Rows(equation);
            default:
                var figure = Figure.Of(item, typesetter, width);
                var (picture, tag) = (
                    figure.Picture.Within(width - Indent, TallestFigure),
                    new Tag(Role.Figure) { Description = figure.Description }
                );
                return
                [
                    Strip.Join([
                        Strip.Space(2),
                        item is Drawing ? Flow.Centred(tag, picture, width) : Strip.Of(tag, picture, 2 * Indent),
                        Strip.Space(7),
                    ]),
                ];
        }
    }

    private List<Strip> Rows(Equation equation)
    {
        var (tag, rows, row, x) = (
            new Tag(Role.Formula) { Description = equation.Plain },
            new List<Strip>(),
            new List<(Box Box, double X)>(),
            Indent
        );
        void Break()
        {
            var ascent = row.Max(piece => piece.Box.Ascent);
            rows.Add(
                new Strip(
                    ascent + row.Max(piece => piece.Box.Descent) + 7,
                    [.. row.Select(piece => new Content(tag, piece.Box.At(piece.X, ascent + 1)))]
                )
            );
            (row, x) = ([], 3 * Indent);
        }

        foreach (var box in equation.Pieces.Select(piece => typesetter.Display(piece, MathSize).Within(width - 3 * Indent)))
        {
            if (row.Count > 0 && x + box.Width > width)
            {
                Break();
            }

            row.Add((box, x));
            x += box.Width;
        }

        Break();
        return rows;
    }
}
