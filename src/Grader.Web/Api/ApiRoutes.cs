namespace Grader.Web.Api;

/// <summary>
/// Maps the API's routes. Handlers only convert between HTTP and method calls. Permissions are checked in the classes that they call, which
/// the pages also use.
/// </summary>
/// <remarks>
/// The summary and param comments of a request or reply type are published in the OpenAPI document. Put anything that is meant only for
/// readers of the code in the type's remarks.
/// </remarks>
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
        assignment.MapGroup("").WithTags("Assignments").MapAssignments();
        assignment.MapGroup("/problems/{n:int}").WithTags("Problems").MapProblems();
        assignment.MapGroup("/insight").WithTags("Insight").MapStatistics();

        api.MapGroup("").WithTags("Corrections").MapCorrections();
        api.MapGroup("/courses/{id:guid}").WithTags("Templates").MapTemplates();
        api.MapGroup("").WithTags("LMS").MapLms();
        api.MapGroup("/jobs/{id:guid}").WithTags("Jobs").MapJobs();
    }
}
