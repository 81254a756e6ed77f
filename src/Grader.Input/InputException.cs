namespace Grader.Input;

/// <summary>Bad input. Any other exception is a bug in the program.</summary>
public sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public IReadOnlyList<Fault> Faults { get; } = faults;
}
