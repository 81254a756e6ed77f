using System.Security.Claims;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Messages;
using Grader.Web.Http;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Grader.Web.Authentication;

/// <summary>Sign-in through the university's OpenID provider, by the code flow with PKCE.</summary>
internal static partial class OpenIdSignIn
{
    // The keys of what is remembered from one stage of a sign-in to the next.
    private const string JoinSecretKey = "join";
    private const string JoinEmailKey = "email";
    private const string IssuerKey = "issuer";

    public static void AddOpenId(this IServiceCollection services, OpenIdSettings settings) =>
        services.AddAuthentication().AddOpenIdConnect(options => Configure(options, settings));

    /// <summary>Sends the browser to the provider.</summary>
    /// <param name="secret">The secret of the join link that the sign-in is to use up, if there is one.</param>
    public static async Task Begin(
        HttpContext context,
        OpenIdSettings? settings,
        string returnUrl,
        string? secret = null,
        string? email = null
    )
    {
        if (settings is null)
        {
            throw Refusal.NotFound();
        }

        var properties = new AuthenticationProperties { RedirectUri = returnUrl };
        properties.Items[JoinSecretKey] = secret;
        properties.Items[JoinEmailKey] = email;
        try
        {
            await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, properties);
        }
        catch (Exception error)
            when (error is InvalidOperationException or HttpRequestException or OpenIdConnectProtocolException or TaskCanceledException)
        {
            throw LogAndRefuse(context, error, settings);
        }
    }

    private static void Configure(OpenIdConnectOptions options, OpenIdSettings settings)
    {
        options.Authority = settings.Authority.AbsoluteUri;
        options.ClientId = settings.ClientId;
        options.ClientSecret = settings.ClientSecret;
        options.RequireHttpsMetadata = !settings.Authority.IsLoopback;
        options.BackchannelTimeout = TimeSpan.FromSeconds(20);

        options.ResponseType = OpenIdConnectResponseType.Code;
        options.ResponseMode = OpenIdConnectResponseMode.Query;
        options.SignInScheme = IdentityConstants.ExternalScheme;
        options.RemoteSignOutPath = null;
        options.SignedOutCallbackPath = null;

        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        options.Scope.Add("email");
        options.ClaimActions.Clear();

        // The provider sends the browser back with a redirect, not a cross-site POST, so SameSite=Lax is enough for these cookies.
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        options.Events.OnTokenValidated = RememberIssuer;
        options.Events.OnUserInformationReceived = AddMissingEmail;
        options.Events.OnTicketReceived = SignIn;
        options.Events.OnRemoteFailure = context => throw LogAndRefuse(context.HttpContext, context.Failure, settings);
    }

    private static Task RememberIssuer(TokenValidatedContext context)
    {
        context.Properties!.Items[IssuerKey] = context.SecurityToken.Issuer;
        return Task.CompletedTask;
    }

    // Some providers give the e-mail address only at their user information endpoint, not in the ID token.
    // The claim that the address is verified is then taken from there too, because both must come from the same source.
    private static Task AddMissingEmail(UserInformationReceivedContext context)
    {
        if (context.Principal!.FindFirst("email") is null)
        {
            var userInformation = context.User.RootElement;
            var email = new Claim("email", userInformation.Text("email"));
            var isVerified = new Claim("email_verified", userInformation.At("email_verified").ToString());
            context.Principal.AddIdentity(new ClaimsIdentity([email, isVerified]));
        }

        return Task.CompletedTask;
    }

    private static async Task SignIn(TicketReceivedContext context)
    {
        var properties = context.Properties!;
        var services = context.HttpContext.RequestServices;
        var person = Identify(context.Principal!, properties.Items[IssuerKey]!);
        var account = await FindAccount(services.GetRequiredService<SingleSignOn>(), person, properties);
        await services.GetRequiredService<SignInManager<Account>>().SignInAsync(account, isPersistent: false);
        context.Response.Redirect(context.ReturnUri ?? "/");
        context.HandleResponse();
    }

    private static SignOnIdentity Identify(ClaimsPrincipal claims, string issuer)
    {
        bool IsTrue(string claim) => claims.FindFirstValue(claim)?.ToLowerInvariant() is "true" or "1";

        // Entra ID sends no email_verified claim. Its xms_edov claim says that the organisation owns the address's domain.
        var isVerified = IsTrue("email_verified") || IsTrue("xms_edov");
        return new SignOnIdentity(issuer, claims.FindFirstValue("sub")!, claims.FindFirstValue("email") ?? "", isVerified);
    }

    private static async Task<Account> FindAccount(SingleSignOn singleSignOn, SignOnIdentity person, AuthenticationProperties properties)
    {
        var joinSecret = properties.GetString(JoinSecretKey);
        if (string.IsNullOrEmpty(joinSecret))
        {
            return await singleSignOn.Find(person);
        }

        return await singleSignOn.Join(person, joinSecret, properties.GetString(JoinEmailKey));
    }

    private static Refusal LogAndRefuse(HttpContext context, Exception? error, OpenIdSettings settings)
    {
        // The library's messages are safe to log, because they hold no tokens and no names.
        LogFailure(context.RequestServices.GetRequiredService<ILogger<OpenIdSettings>>(), error?.Message);
        return Refusal.Invalid(
            $"Signing in with {settings.Name} did not work: it was cancelled or took too long, or the provider is away or refused. "
                + "Try again. If it keeps happening, tell whoever runs this service, whose log has the cause."
        );
    }

    [LoggerMessage(LogLevel.Warning, "A sign-in through the OpenID provider failed: {Cause}")]
    private static partial void LogFailure(ILogger logger, string? cause);
}
