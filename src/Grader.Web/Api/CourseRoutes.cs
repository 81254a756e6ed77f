using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.People;
using Grader.Courses.Seats;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <remarks>A request to make a course.</remarks>
internal sealed record CourseRequest(string? Name, string? TimeZone);

/// <remarks>A course, with the caller's role in it.</remarks>
internal sealed record CourseView(Guid Id, string Name, string TimeZone, Role Role);

/// <remarks>A request to add someone to a course's staff.</remarks>
internal sealed record StaffRequest(string? Email, Role Role = Role.Assistant);

/// <remarks>A request to send join links by e-mail.</remarks>
/// <param name="Member">Left out, everyone who has not joined.</param>
internal sealed record MailingRequest(Guid? Member);

/// <summary>The routes of the caller's courses: their people, join links and lists of assignments.</summary>
internal static class CourseRoutes
{
    public static void MapCourses(this RouteGroupBuilder courses)
    {
        courses.MapGet("", async (Access access) => (await access.Courses()).ConvertAll(ViewOf)).WithSummary("The caller's courses.");
        courses
            .MapPost("", async (CourseRequest body, CourseEditor editor) =>
            {
                var id = await editor.Create(body.Name, body.TimeZone);
                return ApiResults.CreatedCourse(id);
            })
            .WithSummary("Make a course, with the caller as its instructor.");

        var course = courses.MapGroup("/{id:guid}");
        course.MapGet("", async (Guid id, Access access) => ViewOf(await access.Course(id))).WithSummary("One course.");
        MapPeople(course);
        MapSigningIn(course);
        MapAssignmentList(course);
    }

    private static void MapPeople(RouteGroupBuilder course)
    {
        course
            .MapPut("/roster", async (Guid id, bool? preview, bool? drop, HttpRequest request, Access access, Enrolment enrolment) =>
            {
                var seat = await access.Course(id);
                var upload = new RosterUpload(await request.Body.Bytes(), "roster", TableFields.Read(request.Query))
                {
                    IsPreview = preview ?? false,
                    Drops = drop ?? true,
                };
                return await enrolment.Apply(seat, upload);
            })
            .TakesTable(TableFields.Roster)
            .WithSummary(
                "Make the students match a roster. With preview=true only say what would change, and with drop=false drop no one."
            );
        course
            .MapGet("/members", async (Guid id, Access access, CourseEditor courses) => await courses.Members(await access.Course(id)))
            .WithSummary("The staff and students. For staff.");
        course
            .MapPost("/staff", async (Guid id, StaffRequest body, Access access, CourseEditor courses) =>
            {
                var memberId = await courses.AddStaff(await access.Course(id), body.Email, body.Role);
                return ApiResults.Created(new Identifier(memberId));
            })
            .WithSummary("Add a TA or another instructor.");
        course
            .MapDelete("/staff/{member:guid}", async (Guid id, Guid member, Access access, CourseEditor courses) =>
                await courses.RemoveStaff(await access.Course(id), member).ThenNoContent()
            )
            .WithSummary("Remove a member of staff.");
    }

    private static void MapSigningIn(RouteGroupBuilder course)
    {
        course
            .MapPost(
                "/members/{member:guid}/link",
                async (Guid id, Guid member, HttpRequest request, Access access, Invitations invitations) =>
                    await invitations.ForMember(await access.Course(id), member, request.Origin())
            )
            .WithSummary("A new join link for one person.");
        course
            .MapDelete("/members/{member:guid}/earlier-logins", async (Guid id, Guid member, Access access, EarlierSignIns signIns) =>
                await signIns.End(await access.Course(id), member).ThenNoContent()
            )
            .WithSummary("Stop the addresses that a student had on earlier rosters from opening their place.");
        course
            .MapPost("/links.csv", async (Guid id, HttpRequest request, Access access, Invitations invitations) =>
            {
                var csv = await invitations.ForClass(await access.Course(id), request.Origin());
                return CsvDownload.Reply(csv, "links.csv", forSpreadsheet: false);
            })
            .Produces<string>(200, "text/csv")
            .WithSummary("Join links for the students who have not joined.");
        course
            .MapPost("/mailings", async (Guid id, MailingRequest body, HttpRequest request, Access access, Invitations invitations) =>
            {
                var job = await invitations.Send(await access.Course(id), body.Member, request.Origin());
                return ApiResults.Started(job);
            })
            .WithSummary("Send join links by e-mail.");
    }

    private static void MapAssignmentList(RouteGroupBuilder course)
    {
        course
            .MapGet("/assignments", async (Guid id, Access access, AssignmentOverviews overviews) =>
            {
                var assignmentSeats = await access.Assignments(await access.Course(id));
                return await overviews.Of(assignmentSeats);
            })
            .WithSummary("The assignments that the caller may see.");
        course
            .MapPost("/assignments", async (Guid id, HttpRequest request, Access access, AssignmentEditor editor) =>
            {
                var seat = await access.Course(id);
                var yaml = await request.ReadYaml("assignment");
                return ApiResults.CreatedAssignment(await editor.Create(seat, yaml));
            })
            .TakesFile(YamlBody.ContentType)
            .WithSummary("Make a draft assignment from its YAML.");
    }

    private static CourseView ViewOf(Seat seat) => new(seat.Course.Id, seat.Course.Name, seat.Course.TimeZone, seat.Member.Role);
}
