using Grader.Input;
using Grader.Web;

namespace Grader;

/// <summary>How people sign in, from the environment. A secret on the command line could be read by any user of the machine.</summary>
internal static class SignInSettings
{
    private const string Authority = "GRADER_OIDC_AUTHORITY";
    private const string ClientId = "GRADER_OIDC_CLIENT_ID";
    private const string ClientSecret = "GRADER_OIDC_CLIENT_SECRET";
    private const string Passwords = "GRADER_PASSWORDS";

    public static ServiceOptions WithSignIn(this ServiceOptions options)
    {
        var provider = new[] { Authority, ClientId, ClientSecret }.Any(name => ServiceSettings.Variable(name) is not null)
            ? new OpenIdSettings(
                Address(),
                Required(ClientId),
                Required(ClientSecret),
                ServiceSettings.Variable("GRADER_OIDC_NAME") ?? "your university account"
            )
            : null;
        return options with
        {
            OpenId = provider,
            Passwords = ServiceSettings.Variable(Passwords)?.ToLowerInvariant() switch
            {
                null or "on" => true,
                "off" when provider is not null => false,
                "off" => throw new Place(Passwords).Error($"no administrator could sign in. Set {Authority} too."),
                _ => throw new Place(Passwords).Error("this must be on or off."),
            },
        };
    }

    private static string Required(string name) =>
        ServiceSettings.Variable(name)
        ?? throw new Place(name).Error($"this is not set. Single sign-on needs {Authority}, {ClientId} and {ClientSecret}.");

    private static Uri Address() =>
        Uri.TryCreate(Required(Authority), UriKind.Absolute, out var url)
        && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
            ? url
            : throw new Place(Authority).Error("write it as the provider's issuer, such as https://accounts.google.com.");
}
