namespace Grader.Input;

/// <summary>A file and a line in it, counted from 1. Line 0 stands for the file as a whole.</summary>
public readonly record struct Place(string File, int Line = 0)
{
    /// <summary>The exception to throw for a fault here.</summary>
    public InputException Error(string cause) => new([new Fault(this, cause)]);

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>Something wrong in what a person supplied, in words that let them mend it.</summary>
public sealed record Fault(Place Place, string Cause)
{
    /// <summary>Quotes a person's text for a message: on one line, and cut short if it is long.</summary>
    public static string Quote(string text)
    {
        const int Longest = 80;
        var line = string.Concat(text.EnumerateRunes().Take(Longest).Select(r => System.Text.Rune.IsControl(r) ? " " : r.ToString()));
        return line.Length < text.Length ? $"'{line}…'" : $"'{line}'";
    }

    public override string ToString() => $"{Place}: {Cause}";
}

/// <summary>Bad input. Any other exception is a bug in the program.</summary>
public sealed class InputException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public IReadOnlyList<Fault> Faults { get; } = faults;
}
