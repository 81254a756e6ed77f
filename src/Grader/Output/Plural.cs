namespace Grader.Output;

/// <summary>Writes a count with its noun: "1 student", "2 students".</summary>
internal static class Plural
{
    public static string Count(int count, string noun) => count == 1 ? $"{count} {noun}" : $"{count} {noun}s";
}
