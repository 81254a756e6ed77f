using System.Security.Cryptography;
using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Lti.Launching;
using Grader.Courses.Messages;
using Microsoft.AspNetCore.DataProtection;

namespace Grader.Web.Authentication;

/// <summary>
/// Ties an LTI login to the browser that began it.
/// Each login has its own cookie, named after the login's <c>state</c>, so that several links can be opened at once.
/// </summary>
internal sealed class LoginCookies(IDataProtectionProvider protection)
{
    private const string NamePrefix = "grader.lti.";
    private const string ProtectionPurpose = "LoginCookies";
    private const int MostKept = 8;

    public static void Drop(HttpContext context, string state) => context.Response.Cookies.Delete(NamePrefix + state, OptionsFor(context));

    /// <param name="keep">How many of the newest cookies to keep.</param>
    public static void DropAll(HttpContext context, int keep = 0)
    {
        var names = context.Request.Cookies.Keys.Where(name => name.StartsWith(NamePrefix, StringComparison.Ordinal));
        foreach (var name in names.SkipLast(keep))
        {
            Drop(context, state: name[NamePrefix.Length..]);
        }
    }

    /// <summary>Stores a login in a new cookie, and drops the oldest cookies if there would be too many.</summary>
    /// <returns>The state that names the cookie.</returns>
    public string Keep(HttpContext context, LtiLogin login)
    {
        var state = Secrets.New();
        DropAll(context, keep: MostKept - 1);

        var options = OptionsFor(context);
        options.MaxAge = LaunchCheck.Lifetime.ToTimeSpan();
        var value = ProtectorFor(state).Protect(JsonSerializer.Serialize(login));
        context.Response.Cookies.Append(NamePrefix + state, value, options);
        return state;
    }

    public LtiLogin Read(HttpContext context, string state)
    {
        try
        {
            var value = context.Request.Cookies[NamePrefix + state] ?? "";
            return JsonSerializer.Deserialize<LtiLogin>(ProtectorFor(state).Unprotect(value))!;
        }
        catch (CryptographicException)
        {
            throw Refusal.Invalid(
                $"This launch was not begun in this browser, or its state has been used or has expired. {LaunchCheck.Again} "
                    + "If it happens again, allow cookies for this site, or ask the instructor to have the link open in a new window."
            );
        }
    }

    // The launch is a POST from another site, so the cookie needs SameSite=None.
    // Browsers refuse that setting without TLS, as on a developer's machine.
    private static CookieOptions OptionsFor(HttpContext context) =>
        new()
        {
            HttpOnly = true,
            Secure = context.Request.IsHttps,
            SameSite = context.Request.IsHttps ? SameSiteMode.None : SameSiteMode.Unspecified,
        };

    private IDataProtector ProtectorFor(string state) => protection.CreateProtector(ProtectionPurpose, "state " + state);
}
