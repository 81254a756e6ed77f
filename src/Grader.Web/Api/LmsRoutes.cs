namespace Grader.Web;

internal sealed record RegistrationRequest(string? Name, string? Address);

internal sealed record MatchesRequest(MatchRequest[]? Matches);

/// <param name="Student">Left out, the whole class.</param>
internal sealed record ResendRequest(string? Student, bool EvenWithheld = false);

internal static class LmsRoutes
{
    public static void MapLms(this RouteGroupBuilder api)
    {
        var platforms = api.MapGroup("/admin/lms");
        platforms.MapGet("", (PlatformBook book) => book.List()).WithSummary("The registered LMSs. For administrators, as are the rest.");
        platforms
            .MapPost("", async (PlatformRequest body, PlatformBook book) =>
                TypedResults.Created((string?)null, new Identifier(await book.Save(null, body)))
            )
            .WithSummary("Register an LMS by hand.");
        platforms
            .MapPut("/{platform:guid}", (Guid platform, PlatformRequest body, PlatformBook book) => book.Save(platform, body).Done())
            .WithSummary("Replace an LMS's registration.");
        platforms
            .MapDelete("/{platform:guid}", (Guid platform, PlatformBook book) => book.Remove(platform).Done())
            .WithSummary("Remove an LMS that no course is linked to.");
        platforms
            .MapPost("/links", (RegistrationRequest body, DynamicRegistration registration, HttpRequest request) =>
                registration.Invite(body.Name, body.Address, request.Origin())
            )
            .WithSummary("A one-time link for an LMS's dynamic registration.");
        platforms
            .MapPost("/keys", (ToolKeys keys) => keys.Rotate().Done())
            .WithSummary("Replace the service's signing key, over two hours.");

        var course = api.MapGroup("/courses/{id:guid}/lms");
        course
            .MapGet("", async (Guid id, Access access, LmsPeople people) => await people.View(await access.Course(id)))
            .WithSummary("The course's link, the last reading of its roster, and who waits to be matched. For staff.");
        course
            .MapDelete("", async (Guid id, Access access, LmsPeople people) => await people.Unlink(await access.Course(id)).Done())
            .WithSummary("Unlink the course.");
        course
            .MapPost("/sync", async (Guid id, Access access, LmsPeople people) => await people.Sync(await access.Course(id)).Done())
            .WithSummary("Have the roster read now.");
        course
            .MapPost("/matches", async (Guid id, MatchesRequest body, Access access, LmsPeople people) =>
                await people.Match(await access.Course(id), body.Matches ?? []).Done()
            )
            .WithSummary("Say which students on the roster some waiting people are.");
        course
            .MapDelete("/matches", async (Guid id, string? student, Access access, LmsPeople people) =>
                await people.Unmatch(await access.Course(id), student).Done()
            )
            .WithSummary("Undo a student's match.");

        var scores = api.MapGroup("/assignments/{id:guid}/lms");
        scores
            .MapGet("", async (Guid id, Access access, LmsScores passback) => await passback.View(await access.Assignment(id)))
            .WithSummary("The scores that have not reached the LMS, and why. For staff.");
        scores
            .MapPost("", async (Guid id, ResendRequest body, Access access, LmsScores passback) =>
            {
                var seat = await access.Assignment(id);
                await passback.SendAgain(seat, body.Student is null ? null : await access.Student(seat, body.Student), body.EvenWithheld);
                return TypedResults.NoContent();
            })
            .WithSummary("Send one student's score again, or the class's. For staff.");
    }
}
