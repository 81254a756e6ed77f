using System.Diagnostics.CodeAnalysis;

namespace Grader.Courses.Messages;

/// <summary>A request that will not be carried out, with the reason in words for the person who made it, and its HTTP status.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is an answer to the user, and reads as one where it is thrown.")]
internal sealed class Refusal(int status, string reason) : Exception(reason)
{
    /// <summary>Precondition Required: the same request is carried out if it is confirmed.</summary>
    public const int Unconfirmed = 428;

    /// <summary>Precondition Failed: what was edited has changed since.</summary>
    public const int Outdated = 412;

    public int Status { get; } = status;

    public static Refusal Invalid(string reason) => new(400, reason);

    public static Refusal Forbidden(string reason) => new(403, reason);

    /// <summary>Also used for something that exists but that the caller may not know about.</summary>
    public static Refusal NotFound() => new(404, "There is nothing here, or it is not open to you.");

    public static Refusal Conflict(string reason) => new(409, reason);

    /// <summary>Someone's text, trimmed, if it is one line of a sensible length.</summary>
    /// <param name="what">Completes the error message "Give …", as in "a reason" or "the course a name".</param>
    public static string RequireOneLine(string? text, string what, int longest = 200)
    {
        var line = text?.Trim() ?? "";
        if (line.Length == 0 || line.Length > longest || line.Any(char.IsControl))
        {
            throw Invalid($"Give {what}, on one line of at most {longest} characters.");
        }

        return line;
    }
}
