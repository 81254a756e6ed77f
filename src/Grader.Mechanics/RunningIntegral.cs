using MathNet.Numerics.Integration;

namespace Grader.Mechanics;

/// <summary>
/// The integral of a profile from 0 to any s. The member is cut once into panels on which Gauss–Legendre quadrature is
/// exact to round-off, so an integral of an integral costs no more adaptation.
/// </summary>
internal sealed class RunningIntegral
{
    private const int MostPanels = 4000;
    private const int FirstPanels = 16;
    private static readonly GaussLegendreRule Rule = new(0, 1, 8);
    private static readonly double[] Nodes = Rule.Abscissas;
    private static readonly double[] Weights = Rule.Weights;

    private readonly Profile profile;
    private readonly List<double> starts = [];
    private readonly List<double> sums = [];

    public RunningIntegral(Profile profile, double length, string member)
    {
        this.profile = profile;
        if (profile.IsConstant)
        {
            Total = profile.At(0) * length;
            Size = Math.Abs(Total);
            return;
        }

        Size = Gauss(new Profile(s => Math.Abs(profile.At(s))), 0, length);
        var pending = new Stack<(double From, double To)>(
            Enumerable.Range(0, FirstPanels).Reverse().Select(i => (length * i / FirstPanels, length * (i + 1) / FirstPanels))
        );
        while (pending.TryPop(out var panel))
        {
            var (from, to) = panel;
            var value = Gauss(profile, from, to);
            if (!double.IsFinite(value) || starts.Count + pending.Count > MostPanels)
            {
                throw new StructureException($"member {member} varies too sharply along its length to be integrated.", member);
            }

            Size = Math.Max(Size, Math.Max(Math.Abs(Total), Math.Abs(value)));
            if (Math.Abs(value - Lobatto(from, to)) <= Tolerances.Quadrature * Size)
            {
                starts.Add(from);
                sums.Add(Total);
                Total += value;
            }
            else
            {
                pending.Push(((from + to) / 2, to));
                pending.Push((from, (from + to) / 2));
            }
        }
    }

    public double Total { get; }

    /// <summary>Roughly the integral of the magnitude, to judge round-off by.</summary>
    public double Size { get; }

    public double To(double s)
    {
        if (profile.IsConstant)
        {
            return profile.At(0) * s;
        }

        var found = starts.BinarySearch(s);
        var panel = found >= 0 ? found : Math.Max(0, ~found - 1);
        return sums[panel] + Gauss(profile, starts[panel], s);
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
        var (middle, half) = ((from + to) / 2, (to - from) / 2);
        var offset = half * Math.Sqrt(3.0 / 7);
        return half
            * (
                (profile.At(from) + profile.At(to)) / 10
                + 49.0 / 90 * (profile.At(middle - offset) + profile.At(middle + offset))
                + 32.0 / 45 * profile.At(middle)
            );
    }
}
