namespace Grader.Input;

/// <summary>A file and a line in it, counted from 1. Line 0 stands for the file as a whole.</summary>
public readonly record struct Place(string File, int Line = 0)
{
    /// <summary>The exception to throw for a fault here.</summary>
    public InputException Error(string cause) => new([new Fault(this, cause)]);

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}
