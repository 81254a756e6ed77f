using System.Net;

namespace Grader.Web.Http;

/// <summary>The host names and addresses by which a machine reaches only itself.</summary>
internal static class Loopback
{
    public static bool Includes(string host)
    {
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        return IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address);
    }
}
