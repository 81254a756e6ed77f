using Grader.Input;
using Grader.Web.Http;

namespace Grader.ServiceCommands;

/// <summary>
/// Reads the sign-in settings from the environment.
/// They are not command-line options, because any user of the machine could read a secret there.
/// </summary>
internal static class SignInSettings
{
    private const string AuthorityVariable = "GRADER_OIDC_AUTHORITY";
    private const string ClientIdVariable = "GRADER_OIDC_CLIENT_ID";
    private const string ClientSecretVariable = "GRADER_OIDC_CLIENT_SECRET";
    private const string PasswordsVariable = "GRADER_PASSWORDS";

    /// <summary>Null if the operator has set up no OpenID provider.</summary>
    public static OpenIdSettings? ReadOpenId()
    {
        string[] variables = [AuthorityVariable, ClientIdVariable, ClientSecretVariable];
        if (variables.All(name => EnvironmentVariable.Read(name) is null))
        {
            return null;
        }

        var providerName = EnvironmentVariable.Read("GRADER_OIDC_NAME") ?? "your university account";
        return new OpenIdSettings(ReadAuthority(), ReadRequired(ClientIdVariable), ReadRequired(ClientSecretVariable), providerName);
    }

    public static bool ArePasswordsAllowed(bool hasOpenId) =>
        EnvironmentVariable.Read(PasswordsVariable)?.ToLowerInvariant() switch
        {
            null or "on" => true,
            "off" when hasOpenId => false,
            "off" => throw new Place(PasswordsVariable).Error($"no administrator could sign in. Set {AuthorityVariable} too."),
            _ => throw new Place(PasswordsVariable).Error("this must be on or off."),
        };

    private static Uri ReadAuthority()
    {
        if (Uri.TryCreate(ReadRequired(AuthorityVariable), UriKind.Absolute, out var url) && IsHttpsOrLocal(url))
        {
            return url;
        }

        throw new Place(AuthorityVariable).Error("write it as the provider's issuer, such as https://accounts.google.com.");
    }

    private static bool IsHttpsOrLocal(Uri url) => url.Scheme == "https" || (url.Scheme == "http" && url.IsLoopback);

    private static string ReadRequired(string name)
    {
        if (EnvironmentVariable.Read(name) is { } value)
        {
            return value;
        }

        throw new Place(name).Error(
            $"this is not set. Single sign-on needs {AuthorityVariable}, {ClientIdVariable} and {ClientSecretVariable}."
        );
    }
}
