using System.Text.Json.Serialization;

namespace Grader.Web;

internal sealed record ApplyRequest(string? Reason, bool MayLower = false);

/// <param name="Points">Null takes the override away.</param>
internal sealed record OverrideRequest(string? Student, [property: JsonRequired] double? Points, string? Reason);

internal sealed record ExcusalRequest(string? Student, string? Reason, bool Excused = true);

internal sealed record RedrawRequest(string? Student, string? Reason, bool KeepPoints = true);

/// <param name="Course">Left out, the same course.</param>
internal sealed record AssignmentCopyRequest(Guid? Course, int Days = 0);

internal sealed record CourseCopyRequest(string? Name, int Days = 0);

/// <summary>Putting things right, and copying to another term. All but the log are for instructors.</summary>
internal static class CorrectionRoutes
{
    public static void MapCorrections(this RouteGroupBuilder api)
    {
        var assignment = api.MapGroup("/assignments/{id:guid}");
        assignment
            .MapPost("/regrades", async (Guid id, RegradeRequest body, Access access, Regrades regrades) =>
                ApiRoutes.Started(await regrades.Propose(await access.Assignment(id), body))
            )
            .WithSummary("Find out who would move if a tolerance, a template or the credit for a part changed. It changes nothing.");
        assignment
            .MapGet("/regrades/{job:guid}", async (Guid id, Guid job, Access access, Regrades regrades) =>
                await regrades.Preview(await access.Assignment(id), job)
            )
            .WithSummary("That preview.");
        assignment
            .MapPost("/regrades/{job:guid}/apply", async (Guid id, Guid job, ApplyRequest body, Access access, Regrades regrades) =>
                ApiRoutes.Started(await regrades.Apply(await access.Assignment(id), job, body.MayLower, body.Reason))
            )
            .WithSummary("Carry it out. No mark falls unless may_lower is true.");
        assignment
            .MapPost("/problems/{n:int}/override", async (Guid id, int n, OverrideRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await About(access, id, body.Student);
                return await adjustments.Override(seat, student, n, body.Points, body.Reason).Done();
            })
            .WithSummary("Set a student's points for the problem, or with null take that away.");
        assignment
            .MapPost("/problems/{n:int}/redraw", async (Guid id, int n, RedrawRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await About(access, id, body.Student);
                return await adjustments.Redraw(seat, student, n, body.KeepPoints, body.Reason).Done();
            })
            .WithSummary("Give a student other numbers, and their attempts again.");
        assignment
            .MapPost("/excusals", async (Guid id, ExcusalRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await About(access, id, body.Student);
                return await adjustments.Excuse(seat, student, body.Excused, body.Reason).Done();
            })
            .WithSummary("Excuse a student, or with excused false no longer.");
        assignment
            .MapGet("/log", async (Guid id, Access access, ChangeLog log) => await log.List(await access.Assignment(id)))
            .WithSummary("Who changed what in the assignment, when and why. For staff.");
        assignment
            .MapPost("/copy", async (Guid id, AssignmentCopyRequest body, Access access, Copier copier) =>
            {
                var seat = await access.Assignment(id);
                var made = await copier.Assignment(seat, await access.Course(body.Course ?? seat.Course.Id), body.Days);
                return TypedResults.Created($"/api/v1/assignments/{made}", new Identifier(made));
            })
            .WithSummary("Copy it as a draft, into this course or another, with its dates so many days later.");

        var course = api.MapGroup("/courses/{id:guid}");
        course
            .MapGet("/log", async (Guid id, Access access, ChangeLog log) => await log.List(await access.Course(id)))
            .WithSummary("Who changed what in the course, when and why. For staff.");
        course
            .MapPost("/copy", async (Guid id, CourseCopyRequest body, Access access, Copier copier) =>
            {
                var made = await copier.Course(await access.Course(id), body.Name, body.Days);
                return TypedResults.Created($"/api/v1/courses/{made}", new Identifier(made));
            })
            .WithSummary("Make a course with the same templates, and the same assignments as drafts so many days later.");
    }

    private static async Task<(AssignmentSeat Seat, Member Student)> About(Access access, Guid id, string? student)
    {
        var seat = await access.Assignment(id);
        seat.Require(Role.Instructor);
        return (seat, await access.Student(seat, student ?? throw Refusal.Invalid("Give the student's id as \"student\".")));
    }
}
