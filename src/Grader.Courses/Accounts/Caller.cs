namespace Grader.Courses.Accounts;

/// <summary>Who is asking. It is set once for each request.</summary>
internal sealed class Caller
{
    public Guid AccountId { get; set; }
}
