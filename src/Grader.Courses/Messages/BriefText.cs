namespace Grader.Courses.Messages;

/// <summary>Shortens text that comes from outside, such as an LMS or a mail server.</summary>
internal static class BriefText
{
    /// <summary>Text that a person will read, trimmed and cut to a length.</summary>
    public static string Brief(this string text, int longest = 200) => string.Concat(text.Trim().EnumerateRunes().Take(longest));
}
