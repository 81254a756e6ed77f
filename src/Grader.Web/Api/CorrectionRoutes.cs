using System.Text.Json.Serialization;
using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Auditing;
using Grader.Courses.Corrections;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;

namespace Grader.Web.Api;

/// <remarks>A request to carry out a regrade that has been previewed.</remarks>
internal sealed record ApplyRequest(string? Reason, bool MayLower = false);

/// <remarks>A request to set a student's points for a problem by hand.</remarks>
/// <param name="Points">Null takes the override away.</param>
internal sealed record OverrideRequest(string? Student, [property: JsonRequired] double? Points, string? Reason);

/// <remarks>A request to excuse a student from an assignment, or to take that back.</remarks>
internal sealed record ExcusalRequest(string? Student, string? Reason, bool Excused = true);

/// <remarks>A request to give a student another variant of a problem.</remarks>
internal sealed record RedrawRequest(string? Student, string? Reason, bool KeepPoints = true);

/// <remarks>A request to copy an assignment, with its dates moved later by a number of days.</remarks>
/// <param name="Course">Left out, the same course.</param>
internal sealed record AssignmentCopyRequest(Guid? Course, int Days = 0);

/// <remarks>A request to copy a course, with its dates moved later by a number of days.</remarks>
internal sealed record CourseCopyRequest(string? Name, int Days = 0);

/// <summary>The routes for regrades, adjustments for one student, the log, and copying to another term. All but the log are for instructors.</summary>
internal static class CorrectionRoutes
{
    public static void MapCorrections(this RouteGroupBuilder api)
    {
        var assignment = api.MapGroup("/assignments/{id:guid}");
        MapRegrades(assignment);
        MapAdjustments(assignment);
        MapAssignmentLogAndCopy(assignment);
        MapCourseLogAndCopy(api.MapGroup("/courses/{id:guid}"));
    }

    private static void MapRegrades(RouteGroupBuilder assignment)
    {
        assignment
            .MapPost("/regrades", async (Guid id, RegradeRequest body, Access access, Regrades regrades) =>
            {
                var previewJob = await regrades.Propose(await access.Assignment(id), body);
                return ApiResults.Started(previewJob);
            })
            .WithSummary("Find out who would move if a tolerance, a template or the credit for a part changed. It changes nothing.");
        assignment
            .MapGet("/regrades/{job:guid}", async (Guid id, Guid job, Access access, Regrades regrades) =>
                await regrades.Preview(await access.Assignment(id), job)
            )
            .WithSummary("That preview.");
        assignment
            .MapPost("/regrades/{job:guid}/apply", async (Guid id, Guid job, ApplyRequest body, Access access, Regrades regrades) =>
            {
                var regradeJob = await regrades.Apply(await access.Assignment(id), job, body.MayLower, body.Reason);
                return ApiResults.Started(regradeJob);
            })
            .WithSummary("Carry it out. No mark falls unless may_lower is true.");
    }

    private static void MapAdjustments(RouteGroupBuilder assignment)
    {
        assignment
            .MapPost("/problems/{n:int}/override", async (Guid id, int n, OverrideRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await FindForInstructor(access, id, body.Student);
                return await adjustments.Override(seat, student, n, body.Points, body.Reason).ThenNoContent();
            })
            .WithSummary("Set a student's points for the problem, or with null take that away.");
        assignment
            .MapPost("/problems/{n:int}/redraw", async (Guid id, int n, RedrawRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await FindForInstructor(access, id, body.Student);
                return await adjustments.Redraw(seat, student, n, body.KeepPoints, body.Reason).ThenNoContent();
            })
            .WithSummary("Give a student other numbers, and their attempts again.");
        assignment
            .MapPost("/excusals", async (Guid id, ExcusalRequest body, Access access, Adjustments adjustments) =>
            {
                var (seat, student) = await FindForInstructor(access, id, body.Student);
                return await adjustments.Excuse(seat, student, body.Excused, body.Reason).ThenNoContent();
            })
            .WithSummary("Excuse a student, or with excused false no longer.");
    }

    private static void MapAssignmentLogAndCopy(RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("/log", async (Guid id, Access access, ChangeLog log) => await log.List(await access.Assignment(id)))
            .WithSummary("Who changed what in the assignment, when and why. For staff.");
        assignment
            .MapPost("/copy", async (Guid id, AssignmentCopyRequest body, Access access, CourseCopier copier) =>
            {
                var seat = await access.Assignment(id);
                var targetCourse = await access.Course(body.Course ?? seat.Course.Id);
                var copyId = await copier.Assignment(seat, targetCourse, body.Days);
                return ApiResults.CreatedAssignment(copyId);
            })
            .WithSummary("Copy it as a draft, into this course or another, with its dates so many days later.");
    }

    private static void MapCourseLogAndCopy(RouteGroupBuilder course)
    {
        course
            .MapGet("/log", async (Guid id, Access access, ChangeLog log) => await log.List(await access.Course(id)))
            .WithSummary("Who changed what in the course, when and why. For staff.");
        course
            .MapPost("/copy", async (Guid id, CourseCopyRequest body, Access access, CourseCopier copier) =>
            {
                var copyId = await copier.Course(await access.Course(id), body.Name, body.Days);
                return ApiResults.CreatedCourse(copyId);
            })
            .WithSummary("Make a course with the same templates, and the same assignments as drafts so many days later.");
    }

    private static async Task<(AssignmentSeat Seat, CourseMember Student)> FindForInstructor(
        Access access,
        Guid assignmentId,
        string? studentId
    )
    {
        var seat = await access.Assignment(assignmentId);
        seat.Require(Role.Instructor);
        if (studentId is null)
        {
            throw Refusal.Invalid("Give the student's id as \"student\".");
        }

        return (seat, await access.Student(seat, studentId));
    }
}
