namespace Grader.Input;

/// <summary>Collects faults, so that one run reports them all.</summary>
public sealed class FaultList
{
    private const int MostFaults = 50;
    private readonly List<Fault> faults = [];

    public IReadOnlyList<Fault> All => faults;

    /// <summary>Keeps a fault. At the fiftieth it throws, as more would only bury the first.</summary>
    public void Add(Place place, string cause)
    {
        var fault = new Fault(place, cause);
        if (faults.Count < MostFaults && !faults.Contains(fault))
        {
            faults.Add(fault);
        }

        if (faults.Count >= MostFaults)
        {
            ThrowIfAny();
        }
    }

    /// <summary>Runs one step, and keeps its faults instead of stopping at them. Returns whether it had none.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (InputException error)
        {
            foreach (var fault in error.Faults)
            {
                Add(fault.Place, fault.Cause);
            }

            return false;
        }
    }

    /// <summary>Reads each item, leaving out those that have faults.</summary>
    public List<TResult> Each<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> read)
    {
        var results = new List<TResult>();
        foreach (var item in items)
        {
            Try(() => results.Add(read(item)));
        }

        return results;
    }

    /// <exception cref="InputException">With all the faults so far, in order of file and line.</exception>
    public void ThrowIfAny()
    {
        if (faults.Count > 0)
        {
            var inOrder = faults.OrderBy(fault => fault.Place.File, StringComparer.Ordinal).ThenBy(fault => fault.Place.Line);
            throw new InputException([.. inOrder]);
        }
    }
}
