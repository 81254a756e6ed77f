namespace Grader.Mechanics;

/// <summary>The structure cannot be solved as described. The message names the joint or member at fault.</summary>
public sealed class StructureException(string message, string? subject = null) : Exception(message)
{
    /// <summary>The name of the member or joint at fault, if it is one.</summary>
    public string? Subject { get; } = subject;
}
