namespace Grader.Tests.Mechanics;

/// <summary>Romberg's method, for smooth integrands: it shares nothing with the solver's Gauss quadrature.</summary>
internal static class Romberg
{
    private const int MostHalvings = 12;

    public static double Integral(Func<double, double> function, double to)
    {
        double[] row = [to * (function(0) + function(to)) / 2];
        for (var level = 1; level <= MostHalvings; level++)
        {
            var step = to / (1 << level);
            var sum = 0.0;
            var next = new double[level + 1];
            for (var i = 1; i < 1 << level; i += 2)
            {
                sum += function(i * step);
            }

            next[0] = row[0] / 2 + step * sum;
            for (var i = 1; i <= level; i++)
            {
                next[i] = next[i - 1] + (next[i - 1] - row[i - 1]) / ((1 << 2 * i) - 1);
            }

            if (level > 2 && Math.Abs(next[^1] - row[^1]) <= 1e-12 * Math.Abs(next[^1]))
            {
                return next[^1];
            }

            row = next;
        }

        return row[^1];
    }
}
