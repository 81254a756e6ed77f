using NodaTime;

namespace Grader.Courses.Lti.Data;

/// <summary>An LMS that an administrator has registered. Until dynamic registration fills it in, it has only a name and an address.</summary>
internal sealed class Platform
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Name { get; set; } = "";

    /// <summary>The origins of its pages and services, a line for each.</summary>
    public string Addresses { get; set; } = "";

    public string Issuer { get; set; } = "";

    public string ClientId { get; set; } = "";

    /// <summary>The deployment ids, one on each line. If there are none, every launch is refused and nothing is sent to the LMS.</summary>
    public string Deployments { get; set; } = "";

    /// <summary>The last deployment that sent a well-signed launch without being listed, for the administrator to see.</summary>
    public string RefusedDeployment { get; set; } = "";

    public string LoginUrl { get; set; } = "";

    public string TokenUrl { get; set; } = "";

    public string KeysUrl { get; set; } = "";

    /// <summary>Whom a request for a token is addressed to, if not to <see cref="TokenUrl"/>.</summary>
    public string Audience { get; set; } = "";

    /// <summary>Whether the administrator vouches that its people cannot choose their own e-mail addresses.</summary>
    public bool TrustsEmail { get; set; }

    /// <summary>
    /// Whether the administrator vouches that the LMS's users cannot choose their own student ids. In Canvas administrators set them, but
    /// in Moodle they are a field of the user's profile.
    /// </summary>
    public bool TrustsIds { get; set; }

    public string? InvitationHash { get; set; }

    public Instant? InvitationExpiresAt { get; set; }

    public static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Null for anything but a web address.</summary>
    public static string? OriginOf(string? url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri))
        {
            return null;
        }

        return uri is { Scheme: "http" or "https", UserInfo: "" } ? uri.GetLeftPart(UriPartial.Authority) : null;
    }

    public bool ListsDeployment(string? deployment) => Lines(Deployments).Contains(deployment);

    /// <summary>
    /// Whether a URL is at one of this LMS's registered origins. The service calls no other address, whatever a launch or a reply names.
    /// </summary>
    public bool Owns(string? url) =>
        OriginOf(url) is { } origin && Lines(Addresses).Concat([Issuer, LoginUrl, TokenUrl, KeysUrl]).Any(own => OriginOf(own) == origin);
}

/// <summary>A key with which this service signs what it sends to platforms.</summary>
internal sealed class ToolKey
{
    /// <summary>Counts from 1. It is the primary key, so two processes cannot both store a first key.</summary>
    public required int Number { get; init; }

    /// <summary>RSA, as PKCS #8.</summary>
    public required byte[] PrivateKey { get; init; }

    public required Instant CreatedAt { get; init; }
}

/// <summary>A launch that passed every check. Its row is what makes the nonce single-use.</summary>
internal sealed class LaunchRow
{
    public required string NonceHash { get; init; }

    public required Instant ExpiresAt { get; init; }

    /// <summary>The launch's contents, kept only while the person still has something to choose or to wait for.</summary>
    public required string? Json { get; set; }
}
