namespace Grader.Courses.Data;

/// <summary>
/// The account that a student used before a roster changed their e-mail address. It still gives access to their membership. No account is
/// ever renamed, so by changing a roster an instructor can gain access to nothing but that one membership.
/// </summary>
internal sealed class EarlierSignIn
{
    public required Guid MemberId { get; init; }

    public required Guid AccountId { get; init; }
}
