using Grader.Input;
using Grader.Web.Http;

namespace Grader.ServiceCommands;

/// <summary>Checks the addresses given to <c>serve</c>: the listening addresses, separated by semicolons, and the public one.</summary>
internal static class ServiceAddresses
{
    public const string DefaultUrl = "http://localhost:5080";

    /// <returns>Null if no address was given.</returns>
    public static Uri? ParsePublicUrl(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            return url;
        }

        throw new Place("--public-url").Error($"{Fault.Quote(text)} is not an address such as https://homework.example.edu, with no path.");
    }

    /// <returns>The addresses, each of which is plain HTTP with no path.</returns>
    public static List<Uri> CheckListeningUrls(string urls)
    {
        var parsed = new List<Uri>();
        foreach (var text in urls.Split(';'))
        {
            if (!Uri.TryCreate(WithoutWildcards(text), UriKind.Absolute, out var url) || url is not { Scheme: "http", PathAndQuery: "/" })
            {
                throw new Place("--urls").Error(
                    $"{Fault.Quote(urls)} is not an address such as {DefaultUrl}. For https, put a proxy in front and give --public-url."
                );
            }

            parsed.Add(url);
        }

        return parsed;
    }

    public static void CheckDemoUrls(string urls)
    {
        if (!CheckListeningUrls(urls).TrueForAll(url => Loopback.Includes(url.Host)))
        {
            throw new Place("--urls").Error("the demo lets anyone in, so it listens only on loopback: localhost or 127.0.0.1.");
        }
    }

    // Kestrel takes * and + for any host, but Uri cannot read them.
    private static string WithoutWildcards(string url) =>
        url.Replace("*", "0.0.0.0", StringComparison.Ordinal).Replace("+", "0.0.0.0", StringComparison.Ordinal);
}
