using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Grader.Web;

/// <param name="Name">What people call the provider.</param>
internal sealed record OpenIdSettings(Uri Authority, string ClientId, string ClientSecret, string Name);

/// <summary>Sign-in through the university's OpenID provider, by the code flow with PKCE.</summary>
internal static partial class OpenIdSignIn
{
    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;
    private const string Secret = "join";
    private const string Email = "email";
    private const string Issuer = "issuer";

    public static void AddOpenId(this IServiceCollection services, OpenIdSettings settings) =>
        services
            .AddAuthentication()
            .AddOpenIdConnect(oidc =>
            {
                (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (
                    settings.Authority.AbsoluteUri,
                    settings.ClientId,
                    settings.ClientSecret
                );
                (oidc.ResponseType, oidc.ResponseMode) = (OpenIdConnectResponseType.Code, OpenIdConnectResponseMode.Query);
                (oidc.RequireHttpsMetadata, oidc.BackchannelTimeout) = (!settings.Authority.IsLoopback, TimeSpan.FromSeconds(20));
                (oidc.SignInScheme, oidc.MapInboundClaims, oidc.GetClaimsFromUserInfoEndpoint) = (
                    IdentityConstants.ExternalScheme,
                    false,
                    true
                );
                (oidc.RemoteSignOutPath, oidc.SignedOutCallbackPath) = (null, null);
                oidc.Scope.Add("email");
                oidc.ClaimActions.Clear();

                // The answer comes by a redirect, so the cookies need not be open to other sites.
                foreach (var cookie in new[] { oidc.CorrelationCookie, oidc.NonceCookie })
                {
                    (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
                }

                oidc.Events.OnTokenValidated = context =>
                {
                    context.Properties!.Items[Issuer] = context.SecurityToken.Issuer;
                    return Task.CompletedTask;
                };
                oidc.Events.OnUserInformationReceived = AddAddress;
                oidc.Events.OnTicketReceived = SignIn;
                oidc.Events.OnRemoteFailure = context => throw Failed(context.HttpContext, context.Failure, settings);
            });

    /// <summary>Sends the browser to the provider.</summary>
    /// <param name="secret">Of the join link that the sign-in is to use up, if there is one.</param>
    public static async Task Begin(
        HttpContext context,
        OpenIdSettings? settings,
        string returnUrl,
        string? secret = null,
        string? email = null
    )
    {
        try
        {
            await context.ChallengeAsync(
                settings is null ? throw Refusal.NotFound() : Scheme,
                new AuthenticationProperties { RedirectUri = returnUrl, Items = { [Secret] = secret, [Email] = email } }
            );
        }
        catch (Exception error)
            when (error is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException or TaskCanceledException)
        {
            throw Failed(context, error, settings!);
        }
    }

    // Some providers give the address only here. It and the word on it are taken together, or not at all.
    private static Task AddAddress(UserInformationReceivedContext context)
    {
        if (context.Principal!.FindFirst("email") is null)
        {
            var told = context.User.RootElement;
            context.Principal.AddIdentity(
                new([new("email", told.Text("email")), new("email_verified", told.At("email_verified").ToString())])
            );
        }

        return Task.CompletedTask;
    }

    private static async Task SignIn(TicketReceivedContext context)
    {
        var (claims, items, services) = (context.Principal!, context.Properties!.Items, context.HttpContext.RequestServices);
        bool Says(string claim) => claims.FindFirstValue(claim)?.ToLowerInvariant() is "true" or "1";

        // Entra ID has no email_verified, and says in xms_edov that the address's domain is the organisation's own.
        var person = new Identified(
            items[Issuer]!,
            claims.FindFirstValue("sub")!,
            claims.FindFirstValue("email") ?? "",
            Says("email_verified") || Says("xms_edov")
        );
        var sso = services.GetRequiredService<SingleSignOn>();
        var account = context.Properties.GetString(Secret) is { Length: > 0 } secret
            ? await sso.Join(person, secret, context.Properties.GetString(Email))
            : await sso.Find(person);
        await services.GetRequiredService<SignInManager<Account>>().SignInAsync(account, isPersistent: false);
        context.Response.Redirect(context.ReturnUri ?? "/");
        context.HandleResponse();
    }

    private static Refusal Failed(HttpContext context, Exception? error, OpenIdSettings settings)
    {
        // The library's messages hold no tokens and no names.
        LogFailure(context.RequestServices.GetRequiredService<ILogger<OpenIdSettings>>(), error?.Message);
        return Refusal.Invalid(
            $"Signing in with {settings.Name} did not work: it was cancelled or took too long, or the provider is away or refused. "
                + "Try again. If it keeps happening, tell whoever runs this service, whose log has the cause."
        );
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in through the OpenID provider failed: {Cause}")]
    private static partial void LogFailure(ILogger logger, string? cause);
}
