using Microsoft.AspNetCore.Http.HttpResults;

namespace Grader.Web.Api;

/// <remarks>The reply that names what a request has made.</remarks>
internal sealed record Identifier(Guid Id);

/// <remarks>The reply that names the job which will carry out a request.</remarks>
internal sealed record StartedJob(Guid Job);

/// <summary>The replies that many of the API's routes give.</summary>
internal static class ApiResults
{
    public static Accepted<StartedJob> Started(Guid job) => TypedResults.Accepted($"/api/v1/jobs/{job}", new StartedJob(job));

    public static Created<Identifier> CreatedCourse(Guid id) => TypedResults.Created($"/api/v1/courses/{id}", new Identifier(id));

    public static Created<Identifier> CreatedAssignment(Guid id) => TypedResults.Created($"/api/v1/assignments/{id}", new Identifier(id));

    /// <summary>For something new that has no address of its own.</summary>
    public static Created<T> Created<T>(T value) => TypedResults.Created((string?)null, value);

    public static async Task<NoContent> ThenNoContent(this Task work)
    {
        await work;
        return TypedResults.NoContent();
    }
}
