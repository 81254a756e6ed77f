using System.Security.Cryptography;
using Microsoft.AspNetCore.Identity;
using NodaTime;

namespace Grader.Courses.Data;

/// <summary>How an account has been signed in to, other than by a password.</summary>
internal enum SignInMethod
{
    None,
    SingleSignOn,

    /// <summary>The account belongs to one user of one LMS, and never has a password.</summary>
    Lms,
}

/// <summary>A person. The user name is the e-mail address, or a made-up one for a student who has none.</summary>
internal sealed class Account : IdentityUser<Guid>
{
    /// <summary>Runs the service. That gives no access to any course.</summary>
    public bool IsAdministrator { get; set; }

    /// <summary>Vouched for by an administrator, so that this person's courses may hand out join links.</summary>
    public bool IsTeacher { get; set; }

    public SignInMethod Entrance { get; set; }

    /// <summary>How many accounts this person's courses have made while they were not a teacher.</summary>
    public int AccountsMade { get; set; }

    public bool HasJoined => PasswordHash is not null || Entrance != SignInMethod.None;

    public static Account ForStudentWithoutAddress() => New($"student-{RandomNumberGenerator.GetHexString(10, lowercase: true)}", null);

    public static string Normalised(string name) => name.Trim().ToUpperInvariant();

    public static Account New(string userName, string? email, Guid? id = null) =>
        new()
        {
            Id = id ?? Guid.CreateVersion7(),
            UserName = userName,
            NormalizedUserName = Normalised(userName),
            Email = email,
            NormalizedEmail = email is null ? null : Normalised(email),
            SecurityStamp = Guid.NewGuid().ToString(),
            LockoutEnabled = true,
        };
}

/// <summary>What lets a program act as an account. Only the hash of its secret is kept.</summary>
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
