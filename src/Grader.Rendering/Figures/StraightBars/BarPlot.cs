using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.StraightBars;

/// <summary>Draws one of a bar's diagrams in line with the bar: under a horizontal bar, or beside an upright one.</summary>
internal sealed class BarPlot
{
    /// <summary>The distance across the axis from the least value to the greatest.</summary>
    private const double Depth = 34;

    private const double GapBelowFigure = 20;
    private const double GapBesideFigure = 36;
    private const double ShadeUnderCurve = 0.92;
    private const double ListedRowHeight = 12;
    private const int SignificantFigures = 4;

    // These are fractions of the greatest magnitude in the plot. A value or a difference up to the first counts as zero.
    // A difference above the second counts as a jump.
    private const double NegligibleShare = 1e-9;
    private const double SmallestJumpShare = 1e-6;

    private readonly BarScene scene;
    private readonly Plot plot;
    private readonly Canvas canvas;

    /// <summary>Each joint's position along the axis, in points.</summary>
    private readonly double[] u;

    /// <summary>The side across the bar on which values are positive: up, or to the right.</summary>
    private readonly int positiveSide;

    private readonly double greatestMagnitude;

    /// <summary>The scale across the axis, in points per unit of the plotted value.</summary>
    private readonly double scale;

    // The positions across the axis of the plot's edge nearest the bar, and of its zero line.
    private readonly double nearEdge;
    private readonly double zeroLine;

    /// <summary>The numbers written so far, each with its place along the axis, so that none is written twice there.</summary>
    private readonly HashSet<(double Place, string Number)> writtenNumbers = [];

    private int labelsListedBesidePlot;

    /// <summary>Positions the plot clear of everything that has been drawn so far.</summary>
    public BarPlot(BarScene scene, Plot plot)
    {
        this.scene = scene;
        this.plot = plot;
        canvas = scene.Canvas;
        u = scene.Layout.U;
        positiveSide = scene.IsUpright ? 1 : -1;

        var values = plot.Curves.SelectMany(curve => curve.Values).Append(0).ToList();
        var least = values.Min();
        var greatest = values.Max();
        greatestMagnitude = values.Max(Math.Abs);
        scale = greatest > least ? Depth / (greatest - least) : 0;
        nearEdge = scene.IsUpright ? canvas.Bounds.Right + GapBesideFigure : canvas.Bounds.Bottom + GapBelowFigure;
        zeroLine = nearEdge + scale * (scene.IsUpright ? -least : greatest);
    }

    private double Negligible => NegligibleShare * greatestMagnitude;

    /// <summary>The symbol of what is plotted, with its unit in brackets.</summary>
    public static Caption Title(Plotted quantity, Unit unit)
    {
        var symbol = new Caption(Run.Math(Plot.SymbolOf(quantity)));
        var unitInBrackets = unit == Unit.None ? "" : $" ({unit.Symbol})";
        return symbol + unitInBrackets;
    }

    public void Draw()
    {
        foreach (var curve in plot.Curves)
        {
            DrawCurve(curve);
        }

        canvas.DrawLine(scene.At(u.Min() - 4, zeroLine), scene.At(u.Max() + 4, zeroLine), width: 0.6);
        foreach (var curve in plot.Curves)
        {
            foreach (var sample in SamplesToLabel(curve))
            {
                LabelSample(curve, sample);
            }
        }

        var aboveTop = new Anchor(scene.At(u.Max() + 8, zeroLine), scene.Along);
        var beforeLeftEnd = new Anchor(scene.At(u.Min() - 12, zeroLine), -scene.Along);
        canvas.PlaceLabel(canvas.Typeset(Title(plot.Quantity, plot.Unit)), scene.IsUpright ? aboveTop : beforeLeftEnd);
    }

    private Vec PointOf(Curve curve, int sample)
    {
        var along = u[curve.From] + (u[curve.To] - u[curve.From]) * sample / (curve.Values.Count - 1);
        return scene.At(along, zeroLine + positiveSide * scale * curve.Values[sample]);
    }

    /// <summary>The other curves that share a stretch of the axis with this one.</summary>
    private IEnumerable<Curve> CurvesOverlapping(Curve curve) =>
        plot.Curves.Where(other => other != curve && LowU(curve) < HighU(other) && LowU(other) < HighU(curve));

    private double LowU(Curve curve) => Math.Min(u[curve.From], u[curve.To]);

    private double HighU(Curve curve) => Math.Max(u[curve.From], u[curve.To]);

    private bool IsConstant(Curve curve) => curve.Values.Max() - curve.Values.Min() <= Negligible;

    private void DrawCurve(Curve curve)
    {
        var line = Enumerable.Range(0, curve.Values.Count).Select(sample => PointOf(curve, sample)).ToList();
        var start = scene.At(u[curve.From], zeroLine);
        var end = scene.At(u[curve.To], zeroLine);
        var isShaded = !CurvesOverlapping(curve).Any();
        canvas.Draw(new Stroke([start, .. line, end], Canvas.ThinWidth, isShaded ? ShadeUnderCurve : null), blocksLabels: !isShaded);
        canvas.Draw(new Stroke(line, Width: 1.1));
        canvas.DrawLine(start, line[0]);
        canvas.DrawLine(end, line[^1]);
    }

    /// <summary>
    /// The samples that get a label. A constant curve has one in its middle.
    /// Any other curve has one at each end and at its peak, except where the value is zero.
    /// </summary>
    private IEnumerable<int> SamplesToLabel(Curve curve)
    {
        var last = curve.Values.Count - 1;
        if (IsConstant(curve))
        {
            return [last / 2];
        }

        var peak = curve.Values.Index().MaxBy(value => Math.Abs(value.Item)).Index;
        int[] samples = [0, last, peak];
        return samples.Distinct().Where(sample => Math.Abs(curve.Values[sample]) > Negligible);
    }

    private void LabelSample(Curve curve, int sample)
    {
        var value = Math.Abs(curve.Values[sample]) <= Negligible ? 0 : curve.Values[sample];
        int? figures = Numerals.Fits(value, SignificantFigures) ? null : SignificantFigures;
        var number = new Typography(plot.DecimalMark).Text(new Quantity(value, Unit.None), figures);
        var needsName = IsConstant(curve) && CurvesOverlapping(curve).Any(other => other.Values[sample] != curve.Values[sample]);
        var caption = needsName ? new Caption(Run.Math(curve.Name)) + ": " + number : new Caption(number);
        var label = canvas.Typeset(caption);
        if (needsName && scene.IsUpright)
        {
            ListBesidePlot(curve, label);
            return;
        }

        var point = PointOf(curve, sample);
        var isNew = writtenNumbers.Add((Math.Round(point.Dot(scene.Along)), number));
        if (isNew)
        {
            var side = value < 0 ? -positiveSide : positiveSide;
            var anchor = new Anchor(point + ShiftAtJump(curve, sample, value, label) * scene.Along, side * scene.Across);
            canvas.PlaceLabel(label, anchor, anchor.Opposite);
        }
    }

    // An upright plot is too narrow for labels that include a curve's name, so those are listed beside it, one above another.
    private void ListBesidePlot(Curve curve, Box label)
    {
        var row = (u[curve.From] + u[curve.To]) / 2 + ListedRowHeight * labelsListedBesidePlot;
        labelsListedBesidePlot++;
        canvas.PlaceLabel(label, new Anchor(scene.At(row, nearEdge + Depth), positiveSide * scene.Across));
    }

    /// <summary>How far a label moves along the axis so that, where the diagram jumps, each value stands over its own segment.</summary>
    private double ShiftAtJump(Curve curve, int sample, double value, Box label)
    {
        var isEnd = sample == 0 || sample == curve.Values.Count - 1;
        var joint = sample == 0 ? curve.From : curve.To;
        var jumps = isEnd && plot.Curves.Any(other => other != curve && DiffersAt(joint, other, value));
        if (!jumps)
        {
            return 0;
        }

        var inward = Math.Sign(u[curve.From] + u[curve.To] - 2 * u[joint]);
        var labelLength = scene.IsUpright ? label.Height : label.Width;
        return inward * (labelLength / 2 + 2);
    }

    /// <summary>Whether a curve ends at a joint with a value that differs from the given one.</summary>
    private bool DiffersAt(int joint, Curve curve, double value)
    {
        if (curve.From != joint && curve.To != joint)
        {
            return false;
        }

        var valueAtJoint = curve.From == joint ? curve.Values[0] : curve.Values[^1];
        return Math.Abs(valueAtJoint - value) > SmallestJumpShare * greatestMagnitude;
    }
}
