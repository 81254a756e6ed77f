namespace Grader.Web.Http;

/// <summary>How the operator has set up the web service.</summary>
/// <param name="Urls">The addresses that the service listens on, separated by semicolons.</param>
/// <param name="PublicUrl">The address that people use, where a proxy stands in front.</param>
/// <param name="Worker">Whether this process runs jobs too.</param>
/// <param name="Demo">Whether anyone may enter as one of the demo's people.</param>
/// <param name="RequestsPerMinute">The rate limit for one account.</param>
/// <param name="Passwords">Whether people may sign in with passwords, as well as through <paramref name="OpenId"/> or an LMS.</param>
internal sealed record ServiceOptions(
    string Urls,
    Uri? PublicUrl = null,
    bool Worker = true,
    bool Demo = false,
    int RequestsPerMinute = 6000,
    OpenIdSettings? OpenId = null,
    bool Passwords = true
);

/// <summary>The university's OpenID provider, and what this service is registered as there.</summary>
/// <param name="Name">What people call the provider.</param>
internal sealed record OpenIdSettings(Uri Authority, string ClientId, string ClientSecret, string Name);
