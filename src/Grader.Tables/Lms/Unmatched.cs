namespace Grader.Tables.Lms;

/// <summary>A student who is on only one of two lists, such as a class and an LMS's export.</summary>
internal sealed record Unmatched(string StudentId, string Name);
