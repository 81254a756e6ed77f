namespace Grader.Courses.Data;

/// <summary>
/// An account that had a student's place before a roster gave them another address, and that still opens it.
/// No account is ever renamed, so changing a roster gives an instructor no way into anything but that one place.
/// </summary>
internal sealed class EarlierSignIn
{
    public required Guid MemberId { get; init; }

    public required Guid AccountId { get; init; }
}
