using Grader.Input;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Grader.Web;

internal sealed record Identifier(Guid Id);

internal sealed record StartedJob(Guid Job);

/// <summary>The API. Its handlers only translate: who may do what is decided in the classes that the pages call too.</summary>
internal static class ApiRoutes
{
    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup("/api/v1")
            .ProducesProblem(400)
            .ProducesProblem(401)
            .ProducesProblem(403)
            .ProducesProblem(404)
            .ProducesProblem(409);
        api.MapGroup("").WithTags("Accounts").MapAccounts();
        api.MapGroup("/courses").WithTags("Courses").MapCourses();
        var assignment = api.MapGroup("/assignments/{id:guid}");
        assignment.MapGroup("").WithTags("Assignments").MapAssignments().MapDownloads(forPages: false);
        assignment.MapGroup("/problems/{n:int}").WithTags("Problems").MapProblems();
        api.MapGroup("").WithTags("Corrections").MapCorrections();
        api.MapGroup("/courses/{id:guid}").WithTags("Templates").MapTemplates();
        assignment.MapGroup("/insight").WithTags("Insight").MapInsight();
        api.MapGroup("").WithTags("LMS").MapLms();
        var job = api.MapGroup("/jobs/{id:guid}").WithTags("Jobs");
        job.MapGet("", (Guid id, JobQueue jobs) => jobs.View(id)).WithSummary("A job's state, progress and report. For staff.");
        job.MapPost("/retry", async (Guid id, JobQueue jobs) =>
            {
                await jobs.Retry(id);
                return Started(id);
            })
            .WithSummary("Run a failed job again.");
    }

    public static Task Describe(OpenApiDocument document, OpenApiDocumentTransformerContext _, CancellationToken __)
    {
        document.Info = new() { Title = "GraderService", Version = "v1" };
        document.AddComponent<IOpenApiSecurityScheme>(
            "token",
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        document.Security = [new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return Task.CompletedTask;
    }

    public static Accepted<StartedJob> Started(Guid job) => TypedResults.Accepted($"/api/v1/jobs/{job}", new StartedJob(job));

    public static async Task<NoContent> Done(this Task work)
    {
        await work;
        return TypedResults.NoContent();
    }

    /// <summary>Describes a body that is a file as it stands, without insisting on the type that a client calls it.</summary>
    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route, string type) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
                operation.RequestBody = new OpenApiRequestBody
                {
                    Required = true,
                    Content = new Dictionary<string, OpenApiMediaType> { [type] = file },
                };
                return Task.CompletedTask;
            }
        );

    /// <summary>Describes a body that is a table, and the query that says how to read it.</summary>
    public static RouteHandlerBuilder TakesTable(this RouteHandlerBuilder route, TableFields fields) =>
        route.TakesFile("text/csv").AddOpenApiOperationTransformer((operation, _, _) => fields.Describe(operation));

    public static async Task<byte[]> Bytes(this Stream body)
    {
        using var bytes = new MemoryStream();
        await body.CopyToAsync(bytes);
        return bytes.ToArray();
    }

    /// <summary>There is nowhere to put a warning, so text in a doubtful encoding is refused.</summary>
    public static async Task<string> Yaml(this HttpRequest request, string what = "assignment") =>
        TextFile.Read(await request.Body.Bytes(), what, fault => throw fault.Place.Error($"send the {what} as UTF-8."));
}
