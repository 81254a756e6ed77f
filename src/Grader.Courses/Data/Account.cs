using Microsoft.AspNetCore.Identity;
using NodaTime;

namespace Grader.Courses;

/// <summary>A person. The user name is the e-mail address, or a made-up one for a student who has none.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    /// <summary>Runs the service. That gives no access to any course.</summary>
    public bool IsAdministrator { get; set; }

    /// <summary>Vouched for by an administrator, so that this person's courses may hand out join links.</summary>
    public bool IsTeacher { get; set; }

    public static string Normalised(string name) => name.Trim().ToUpperInvariant();

    public static Account New(string userName, string? email) =>
        new()
        {
            Id = Guid.CreateVersion7(),
            UserName = userName,
            NormalizedUserName = Normalised(userName),
            Email = email,
            NormalizedEmail = email is null ? null : Normalised(email),
            SecurityStamp = Guid.NewGuid().ToString(),
            LockoutEnabled = true,
        };
}

internal sealed class ApiToken
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid AccountId { get; init; }

    public required string Name { get; init; }

    public required string Hash { get; init; }

    public required Instant CreatedAt { get; init; }
}

/// <summary>A one-time link that sets an account's password. With no account, it makes the first administrator.</summary>
internal sealed class JoinLink
{
    public required string Hash { get; init; }

    public required Guid? AccountId { get; init; }

    public required Instant ExpiresAt { get; init; }
}
