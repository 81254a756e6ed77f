using System.Security.Claims;

namespace Grader.Web.Http;

/// <summary>What a request is for, where it was sent, and who sent it.</summary>
internal static class RequestFacts
{
    private static readonly object FramingAllowedKey = new();

    public static bool IsApi(this HttpRequest request) => request.Path.StartsWithSegments("/api");

    /// <summary>The service's scheme and host, taken from this request, for links that are used outside the site.</summary>
    public static string Origin(this HttpRequest request) => $"{request.Scheme}://{request.Host}";

    /// <summary>Null if no one is signed in.</summary>
    public static Guid? AccountId(this ClaimsPrincipal user) =>
        Guid.TryParse(user.FindFirstValue(ClaimTypes.NameIdentifier), out var id) ? id : null;

    public static void AllowFraming(this HttpContext context) => context.Items[FramingAllowedKey] = true;

    /// <summary>Whether an LMS may show the reply in a frame.</summary>
    public static bool MayBeFramed(this HttpContext context) => context.Items.ContainsKey(FramingAllowedKey);

    /// <summary>
    /// Whether the reply answers one of our own forms.
    /// An LMS's launch is also a POST, but does not count, because its address is not a page that the browser can go back to.
    /// </summary>
    public static bool IsFormReply(this HttpContext context) => HttpMethods.IsPost(context.Request.Method) && !context.MayBeFramed();
}
