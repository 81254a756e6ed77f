using MathNet.Numerics.Integration;

namespace Grader.Mechanics;

/// <summary>
/// The integral of a profile from 0 to any s. The member is cut once into panels on which Gauss–Legendre quadrature is
/// exact to round-off. Later calls reuse those panels, so integrating this integral does not repeat the cutting.
/// </summary>
internal sealed class RunningIntegral
{
    private const int MostPanels = 4000;
    private const int FirstPanels = 16;
    private static readonly GaussLegendreRule Rule = new(intervalBegin: 0, intervalEnd: 1, order: 8);
    private static readonly double[] Nodes = Rule.Abscissas;
    private static readonly double[] Weights = Rule.Weights;

    private readonly Profile profile;
    private readonly List<double> panelStarts = [];

    /// <summary>The integral from 0 to the start of each panel.</summary>
    private readonly List<double> integralsBefore = [];

    /// <param name="memberName">What an error calls the member.</param>
    public RunningIntegral(Profile profile, double length, string memberName)
    {
        this.profile = profile;
        if (profile.IsConstant)
        {
            Total = profile.At(0) * length;
            Size = Math.Abs(Total);
            return;
        }

        Size = Gauss(new Profile(s => Math.Abs(profile.At(s))), 0, length);
        CutIntoPanels(length, memberName);
    }

    /// <summary>The integral over the whole member.</summary>
    public double Total { get; private set; }

    /// <summary>Roughly the integral of the magnitude, to judge round-off by.</summary>
    public double Size { get; private set; }

    public double To(double s)
    {
        if (profile.IsConstant)
        {
            return profile.At(0) * s;
        }

        var found = panelStarts.BinarySearch(s);
        var panel = found >= 0 ? found : Math.Max(0, ~found - 1);
        return integralsBefore[panel] + Gauss(profile, panelStarts[panel], s);
    }

    // Goes from the first joint to the last, and halves each panel until two rules of quadrature agree on it.
    private void CutIntoPanels(double length, string memberName)
    {
        var pending = new Stack<(double From, double To)>(FirstPanels);
        for (var i = FirstPanels - 1; i >= 0; i--)
        {
            pending.Push((length * i / FirstPanels, length * (i + 1) / FirstPanels));
        }

        while (pending.TryPop(out var panel))
        {
            var (from, to) = panel;
            var value = Gauss(profile, from, to);
            if (!double.IsFinite(value) || panelStarts.Count + pending.Count > MostPanels)
            {
                throw new StructureException($"member {memberName} varies too sharply along its length to be integrated.", memberName);
            }

            Size = Math.Max(Size, Math.Max(Math.Abs(Total), Math.Abs(value)));
            if (Math.Abs(value - Lobatto(from, to)) <= Tolerances.Quadrature * Size)
            {
                panelStarts.Add(from);
                integralsBefore.Add(Total);
                Total += value;
            }
            else
            {
                var middle = (from + to) / 2;
                pending.Push((middle, to));
                pending.Push((from, middle));
            }
        }
    }

    private static double Gauss(Profile integrand, double from, double to)
    {
        Effort.Spend(Nodes.Length);
        var sum = 0.0;
        for (var i = 0; i < Nodes.Length; i++)
        {
            sum += Weights[i] * integrand.At(from + Nodes[i] * (to - from));
        }

        return sum * (to - from);
    }

    // The five-point Lobatto rule is the check because it samples a panel's ends, where Gauss points miss a kink.
    private double Lobatto(double from, double to)
    {
        var middle = (from + to) / 2;
        var half = (to - from) / 2;
        var offset = half * Math.Sqrt(3.0 / 7);
        var atEnds = profile.At(from) + profile.At(to);
        var atInnerPoints = profile.At(middle - offset) + profile.At(middle + offset);
        var atMiddle = profile.At(middle);
        return half * (atEnds / 10 + 49.0 / 90 * atInnerPoints + 32.0 / 45 * atMiddle);
    }
}
