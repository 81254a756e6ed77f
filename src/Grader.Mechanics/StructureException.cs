namespace Grader.Mechanics;

/// <summary>The structure cannot be solved as described. If one joint or member is at fault, the message names it.</summary>
public sealed class StructureException(string message, string? subject = null) : Exception(message)
{
    /// <summary>The name of the member or joint at fault, if it is one.</summary>
    public string? Subject { get; } = subject;
}
