using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Draws a bar's diagrams in line with it: under one that lies, and beside one that stands.</summary>
internal sealed class BarPlots(BarScene scene)
{
    private const double Depth = 34;

    private readonly Canvas canvas = scene.Canvas;
    private readonly double[] u = scene.Layout.U;

    /// <summary>The way across the bar in which values are positive: up, or to the right.</summary>
    private readonly int positive = scene.Upright ? 1 : -1;

    public static Caption Title(Plotted quantity, Unit unit) =>
        new Caption(Run.Math(Plot.SymbolOf(quantity))) + (unit == Unit.None ? "" : $" ({unit.Symbol})");

    public void Draw() => scene.Sketch.Plots.ToList().ForEach(Draw);

    private void Draw(Plot plot)
    {
        var values = plot.Curves.SelectMany(curve => curve.Values).Append(0).ToList();
        var scale = values.Max() > values.Min() ? Depth / (values.Max() - values.Min()) : 0;
        var edge = scene.Upright ? canvas.Bounds.Right + 36 : canvas.Bounds.Bottom + 20;
        var zero = edge + scale * (scene.Upright ? -values.Min() : values.Max());
        Vec At(Curve curve, int i) =>
            scene.At(
                u[curve.From] + (u[curve.To] - u[curve.From]) * i / (curve.Values.Count - 1),
                zero + positive * scale * curve.Values[i]
            );
        bool Overlap(Curve a, Curve b) =>
            a != b
            && Math.Min(u[a.From], u[a.To]) < Math.Max(u[b.From], u[b.To])
            && Math.Min(u[b.From], u[b.To]) < Math.Max(u[a.From], u[a.To]);
        foreach (var curve in plot.Curves)
        {
            var line = curve.Values.Select((_, i) => At(curve, i)).ToList();
            var shaded = !plot.Curves.Any(other => Overlap(curve, other));
            canvas.Draw(
                new Stroke([scene.At(u[curve.From], zero), .. line, scene.At(u[curve.To], zero)], Canvas.Thin, shaded ? 0.92 : null),
                solid: !shaded
            );
            canvas.Draw(new Stroke(line, 1.1));
            canvas.Line(scene.At(u[curve.From], zero), line[0]);
            canvas.Line(scene.At(u[curve.To], zero), line[^1]);
        }

        canvas.Line(scene.At(u.Min() - 4, zero), scene.At(u.Max() + 4, zero), 0.6);
        var (typography, written, listed) = (new Typography(plot.DecimalMark), new HashSet<(double, string)>(), 0);
        foreach (var curve in plot.Curves)
        {
            var (last, peak) = (curve.Values.Count - 1, curve.Values.Index().MaxBy(value => Math.Abs(value.Item)).Index);
            var level = curve.Values.Max() - curve.Values.Min() <= 1e-9 * values.Max(Math.Abs);
            foreach (
                var i in level
                    ? [last / 2]
                    : new[] { 0, last, peak }.Distinct().Where(i => Math.Abs(curve.Values[i]) > 1e-9 * values.Max(Math.Abs))
            )
            {
                var value = Math.Abs(curve.Values[i]) <= 1e-9 * values.Max(Math.Abs) ? 0 : curve.Values[i];
                var number = typography.Text(new Quantity(value, Unit.None), Numerals.Fits(value, 4) ? null : 4);
                var named = level && plot.Curves.Any(other => Overlap(curve, other) && other.Values[i] != curve.Values[i]);
                var outward = (value < 0 ? -positive : positive) * scene.Across;
                var text = canvas.Text(named ? new Caption(Run.Math(curve.Name)) + ": " + number : new Caption(number));
                if (named && scene.Upright)
                {
                    // Across an upright plot there is no room for words, so these stand beside it, one above the other.
                    var row = (u[curve.From] + u[curve.To]) / 2 + 12 * listed++;
                    canvas.Label(text, (scene.At(row, edge + Depth), positive * scene.Across));
                }
                else if (written.Add((Math.Round(At(curve, i).Dot(scene.Along)), number)))
                {
                    canvas.Label(text, (At(curve, i), outward), (At(curve, i), -outward));
                }
            }
        }

        canvas.Label(
            canvas.Text(Title(plot.Quantity, plot.Unit)),
            scene.Upright ? (scene.At(u.Max() + 8, zero), scene.Along) : (scene.At(u.Min() - 12, zero), -scene.Along)
        );
    }
}
