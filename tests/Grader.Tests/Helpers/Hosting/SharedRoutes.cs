using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Grader.Tests.Helpers.Hosting;

/// <summary>
/// Compiles the handlers of the API and the downloads once for all hosts, which would each spend half their start on it.
/// Those handlers take every service from the request, so they belong to no host.
/// </summary>
internal static class SharedRoutes
{
    private static readonly Lock Compiling = new();
    private static List<Endpoint>? compiled;

    /// <summary>Replaces the route groups of a host that has not started with those of the first host.</summary>
    public static void UseIn(IEndpointRouteBuilder app)
    {
        var groups = app.DataSources.Where(IsRouteGroup).ToList();
        lock (Compiling)
        {
            compiled ??= [.. groups.SelectMany(group => group.Endpoints)];
        }

        foreach (var group in groups)
        {
            app.DataSources.Remove(group);
        }

        app.DataSources.Add(new DefaultEndpointDataSource(compiled));
    }

    private static bool IsRouteGroup(EndpointDataSource source) => source.GetType().DeclaringType == typeof(RouteGroupBuilder);
}
