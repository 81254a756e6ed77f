namespace Grader.Web;

internal sealed record CourseRequest(string? Name, string? TimeZone);

internal sealed record CourseView(Guid Id, string Name, string TimeZone, Role Role);

internal sealed record StaffRequest(string? Email, Role Role = Role.Assistant);

/// <param name="Member">Left out, everyone who has not joined.</param>
internal sealed record MailingRequest(Guid? Member);

internal static class CourseRoutes
{
    public static void MapCourses(this RouteGroupBuilder courses)
    {
        static CourseView View(Seat seat) => new(seat.Course.Id, seat.Course.Name, seat.Course.TimeZone, seat.Member.Role);
        courses.MapGet("", async (Access access) => (await access.Courses()).ConvertAll(View)).WithSummary("The caller's courses.");
        courses
            .MapPost("", async (CourseRequest body, CourseBook book) =>
            {
                var id = await book.Create(body.Name, body.TimeZone);
                return TypedResults.Created($"/api/v1/courses/{id}", new Identifier(id));
            })
            .WithSummary("Make a course, with the caller as its instructor.");

        var course = courses.MapGroup("/{id:guid}");
        course.MapGet("", async (Guid id, Access access) => View(await access.Course(id))).WithSummary("One course.");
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
            .MapGet("/members", async (Guid id, Access access, CourseBook book) => await book.Members(await access.Course(id)))
            .WithSummary("The staff and students. For staff.");
        course
            .MapPost("/staff", async (Guid id, StaffRequest body, Access access, CourseBook book) =>
                TypedResults.Created((string?)null, new Identifier(await book.AddStaff(await access.Course(id), body.Email, body.Role)))
            )
            .WithSummary("Add a TA or another instructor.");
        course
            .MapDelete("/staff/{member:guid}", async (Guid id, Guid member, Access access, CourseBook book) =>
                await book.RemoveStaff(await access.Course(id), member).Done()
            )
            .WithSummary("Remove a member of staff.");
        course
            .MapPost(
                "/members/{member:guid}/link",
                async (Guid id, Guid member, HttpRequest request, Access access, Invitations invitations) =>
                    await invitations.ForMember(await access.Course(id), member, request.Origin())
            )
            .WithSummary("A new join link for one person.");
        course
            .MapDelete("/members/{member:guid}/earlier-logins", async (Guid id, Guid member, Access access, EarlierSignIns signIns) =>
                await signIns.End(await access.Course(id), member).Done()
            )
            .WithSummary("Stop the addresses that a student had on earlier rosters from opening their place.");
        course
            .MapPost("/links.csv", async (Guid id, HttpRequest request, Access access, Invitations invitations) =>
                DownloadRoutes.Csv(
                    await invitations.ForClass(await access.Course(id), request.Origin()),
                    "links.csv",
                    forSpreadsheet: false
                )
            )
            .Produces<string>(200, "text/csv")
            .WithSummary("Join links for the students who have not joined.");
        course
            .MapPost("/mailings", async (Guid id, MailingRequest body, HttpRequest request, Access access, Invitations invitations) =>
                ApiRoutes.Started(await invitations.Send(await access.Course(id), body.Member, request.Origin()))
            )
            .WithSummary("Send join links by e-mail.");

        course
            .MapGet("/assignments", async (Guid id, Access access, Overviews overviews) =>
                await overviews.Of(await access.Assignments(await access.Course(id)))
            )
            .WithSummary("The assignments that the caller may see.");
        course
            .MapPost("/assignments", async (Guid id, HttpRequest request, Access access, AssignmentEditor editor) =>
            {
                var made = await editor.Create(await access.Course(id), await request.Yaml());
                return TypedResults.Created($"/api/v1/assignments/{made}", new Identifier(made));
            })
            .TakesFile("application/yaml")
            .WithSummary("Make a draft assignment from its YAML.");
    }
}
