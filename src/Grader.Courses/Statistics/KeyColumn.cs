namespace Grader.Courses.Statistics;

/// <summary>The class's keys to one numeric part, sorted, so that those near an answer are found without trying them all.</summary>
internal sealed class KeyColumn
{
    /// <summary>The density of keys around a value is measured within this share of the value, on each side.</summary>
    private const double Neighbourhood = 0.25;

    private readonly double[] keys;
    private readonly int[] owners;
    private readonly double chanceOfTie;

    /// <param name="byStudent">In the part's unit.</param>
    public KeyColumn(IEnumerable<double> byStudent)
    {
        keys = [.. byStudent];
        owners = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, owners);
        var tiedPairs = keys.Where(key => key != 0).Sum(key => Within(key, 1e-9 * Math.Abs(key)).Count - 1.0);
        chanceOfTie = tiedPairs / keys.Length / Classmates;
    }

    private double Classmates => Math.Max(1, keys.Length - 1);

    public IEnumerable<(int Owner, double Key)> Near(double value, double reach)
    {
        var (first, count) = Within(value, reach);
        return Enumerable.Range(first, count).Select(i => (owners[i], keys[i]));
    }

    /// <summary>
    /// The chance that one classmate's key lies within <paramref name="reach"/> of a value. Some keys take only a few values, such as stock
    /// sizes and sums of round loads. So if any key is within reach, the chance is at least the share of the class with such a key, and at
    /// least the chance that two keys are equal.
    /// </summary>
    public double Chance(double value, double reach)
    {
        var neighbourhood = Neighbourhood * Math.Abs(value);
        var shareNearby = (Within(value, neighbourhood).Count + 1) / (Classmates + 2);
        var ifEvenlySpread = shareNearby * reach / neighbourhood;
        var atValue = Within(value, reach).Count;
        if (atValue == 0)
        {
            return ifEvenlySpread;
        }

        return Math.Max(ifEvenlySpread, Math.Max(chanceOfTie, (atValue - 1) / Classmates));
    }

    private (int First, int Count) Within(double value, double reach)
    {
        var first = CountBelow(value - reach);
        return (first, CountBelow(value + reach) - first);
    }

    private int CountBelow(double value)
    {
        var low = 0;
        var high = keys.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (keys[middle] < value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
