namespace Grader.ServiceCommands;

/// <summary>Reads the operator's settings from the environment.</summary>
internal static class EnvironmentVariable
{
    /// <summary>Null if the variable is not set, or is empty.</summary>
    public static string? Read(string name)
    {
        var value = Environment.GetEnvironmentVariable(name);
        return string.IsNullOrEmpty(value) ? null : value;
    }
}
