using Grader.Courses.Accounts;
using Grader.Courses.Lti.Linking;
using Grader.Courses.Lti.Protocol;
using Grader.Courses.Lti.Registering;
using Grader.Courses.Lti.Syncing;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <remarks>A request for a link by which an LMS registers itself.</remarks>
internal sealed record RegistrationRequest(string? Name, string? Address);

/// <remarks>A request to match people from the LMS with students on the roster.</remarks>
internal sealed record MatchesRequest(MatchRequest[]? Matches);

/// <remarks>A request to send scores to the LMS again.</remarks>
/// <param name="Student">Left out, the whole class.</param>
internal sealed record ResendRequest(string? Student, bool EvenWithheld = false);

/// <summary>The routes for registering LMSs, for a course's link to one, and for the scores that are sent there.</summary>
internal static class LmsRoutes
{
    public static void MapLms(this RouteGroupBuilder api)
    {
        MapPlatforms(api.MapGroup("/admin/lms"));
        MapCourseLink(api.MapGroup("/courses/{id:guid}/lms"));
        MapScores(api.MapGroup("/assignments/{id:guid}/lms"));
    }

    private static void MapPlatforms(RouteGroupBuilder platforms)
    {
        platforms
            .MapGet("", (PlatformRegistry registry) => registry.List())
            .WithSummary("The registered LMSs. For administrators, as are the rest.");
        platforms
            .MapPost("", async (PlatformRequest body, PlatformRegistry registry) =>
            {
                var platformId = await registry.Save(null, body);
                return ApiResults.Created(new Identifier(platformId));
            })
            .WithSummary("Register an LMS by hand.");
        platforms
            .MapPut("/{platform:guid}", (Guid platform, PlatformRequest body, PlatformRegistry registry) =>
                registry.Save(platform, body).ThenNoContent()
            )
            .WithSummary("Replace an LMS's registration.");
        platforms
            .MapDelete("/{platform:guid}", (Guid platform, PlatformRegistry registry) => registry.Remove(platform).ThenNoContent())
            .WithSummary("Remove an LMS that no course is linked to.");
        platforms
            .MapPost("/links", (RegistrationRequest body, DynamicRegistration registration, HttpRequest request) =>
                registration.Invite(body.Name, body.Address, request.Origin())
            )
            .WithSummary("A one-time link for an LMS's dynamic registration.");
        platforms
            .MapPost("/keys", (ToolKeys keys) => keys.Rotate().ThenNoContent())
            .WithSummary("Replace the service's signing key, over two hours.");
    }

    private static void MapCourseLink(RouteGroupBuilder course)
    {
        course
            .MapGet("", async (Guid id, Access access, LmsPeople people) => await people.View(await access.Course(id)))
            .WithSummary("The course's link, the last reading of its roster, and who waits to be matched. For staff.");
        course
            .MapDelete("", async (Guid id, Access access, LmsPeople people) => await people.Unlink(await access.Course(id)).ThenNoContent())
            .WithSummary("Unlink the course.");
        course
            .MapPost("/sync", async (Guid id, Access access, LmsPeople people) =>
                await people.Sync(await access.Course(id)).ThenNoContent()
            )
            .WithSummary("Have the roster read now.");
        course
            .MapPost("/matches", async (Guid id, MatchesRequest body, Access access, LmsPeople people) =>
                await people.Match(await access.Course(id), body.Matches ?? []).ThenNoContent()
            )
            .WithSummary("Say which students on the roster some waiting people are.");
        course
            .MapDelete("/matches", async (Guid id, string? student, Access access, LmsPeople people) =>
                await people.Unmatch(await access.Course(id), student).ThenNoContent()
            )
            .WithSummary("Undo a student's match.");
    }

    private static void MapScores(RouteGroupBuilder scores)
    {
        scores
            .MapGet("", async (Guid id, Access access, LmsScores passback) => await passback.View(await access.Assignment(id)))
            .WithSummary("The scores that have not reached the LMS, and why. For staff.");
        scores
            .MapPost("", async (Guid id, ResendRequest body, Access access, LmsScores passback) =>
            {
                var seat = await access.Assignment(id);
                var student = body.Student is null ? null : await access.Student(seat, body.Student);
                await passback.SendAgain(seat, student, body.EvenWithheld);
                return TypedResults.NoContent();
            })
            .WithSummary("Send one student's score again, or the class's. For staff.");
    }
}
