using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace Grader.Web;

/// <summary>Ties an LTI login to its browser. The state names a cookie, so that several links can be opened at once.</summary>
internal sealed class LoginCookies(IDataProtectionProvider protection)
{
    private const string Prefix = "grader.lti.";
    private const int MostKept = 8;

    public static void Drop(HttpContext context, string state) => context.Response.Cookies.Delete(Prefix + state, OptionsFor(context));

    /// <param name="keep">How many of the newest stay.</param>
    public static void DropAll(HttpContext context, int keep = 0)
    {
        foreach (var name in context.Request.Cookies.Keys.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).SkipLast(keep))
        {
            Drop(context, name[Prefix.Length..]);
        }
    }

    /// <returns>The state.</returns>
    public string Keep(HttpContext context, Login login)
    {
        var (state, options) = (Secrets.New(), OptionsFor(context));
        DropAll(context, MostKept - 1);
        options.MaxAge = LaunchCheck.Lifetime.ToTimeSpan();
        context.Response.Cookies.Append(Prefix + state, Protector(state).Protect(JsonSerializer.Serialize(login)), options);
        return state;
    }

    public Login Read(HttpContext context, string state)
    {
        try
        {
            return JsonSerializer.Deserialize<Login>(Protector(state).Unprotect(context.Request.Cookies[Prefix + state] ?? ""))!;
        }
        catch (CryptographicException)
        {
            throw Refusal.Invalid(
                $"This launch was not begun in this browser, or its state has been used or has expired. {LaunchCheck.Again} "
                    + "If it happens again, allow cookies for this site, or ask the instructor to have the link open in a new window."
            );
        }
    }

    // The launch is a post from another site. Without TLS, as on a developer's machine, browsers refuse SameSite=None.
    private static CookieOptions OptionsFor(HttpContext context) =>
        new()
        {
            HttpOnly = true,
            Secure = context.Request.IsHttps,
            SameSite = context.Request.IsHttps ? SameSiteMode.None : SameSiteMode.Unspecified,
        };

    private IDataProtector Protector(string state) => protection.CreateProtector(nameof(LoginCookies), "state " + state);
}
