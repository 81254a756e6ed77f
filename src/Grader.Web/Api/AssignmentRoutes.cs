namespace Grader.Web;

/// <param name="Due">Such as 2027-03-27 23:59, in the course's zone; null takes the extension away.</param>
internal sealed record ExtensionRequest(List<string>? Students, [property: System.Text.Json.Serialization.JsonRequired] string? Due);

internal static class AssignmentRoutes
{
    public static RouteGroupBuilder MapAssignments(this RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("", async (Guid id, string? student, Access access, Overviews overviews) =>
            {
                var seat = await access.Assignment(id);
                return await overviews.Of(seat, seat.IsStaff && student is null ? null : await access.Student(seat, student));
            })
            .WithSummary("Its times and problems. Staff may name a student, to see theirs.");
        assignment
            .MapPut("", async (Guid id, bool? confirm, HttpRequest request, Access access, AssignmentEditor editor) =>
                await editor.Change(await access.Assignment(id), await request.Yaml(), careful: confirm != true).Done()
            )
            .TakesFile("application/yaml")
            .WithSummary(
                "Replace its YAML. Once it is published, its problems, seed, tolerance and decimal mark are fixed, and a change that releases keys or moves scores needs confirm=true."
            );
        assignment
            .MapDelete("", async (Guid id, Access access, AssignmentEditor editor) =>
                await editor.Delete(await access.Assignment(id)).Done()
            )
            .WithSummary("Delete a draft.");
        assignment
            .MapGet("/assignment.yaml", async (Guid id, Access access) =>
            {
                var seat = await access.Assignment(id);
                seat.Require(Role.Instructor);
                return TypedResults.Text(seat.Row.Source, "application/yaml; charset=utf-8");
            })
            .Produces<string>(200, "application/yaml")
            .WithSummary("Its YAML. For instructors.");
        assignment
            .MapPost("/publish", async (Guid id, Access access, AssignmentEditor editor) =>
                ApiRoutes.Started(await editor.Publish(await access.Assignment(id)))
            )
            .WithSummary("Draw the class's variants, and then show it to students.");
        assignment
            .MapGet("/extensions", async (Guid id, Access access, Extensions extensions) =>
                await extensions.List(await access.Assignment(id))
            )
            .WithSummary("Who has an extension. For staff.");
        assignment
            .MapPost("/extensions", async (Guid id, ExtensionRequest body, Access access, Extensions extensions) =>
                await extensions.Grant(await access.Assignment(id), body.Students ?? [], body.Due).Done()
            )
            .WithSummary("Give some students a later due time.");
        assignment
            .MapGet("/gradebook", async (Guid id, Access access, Scores scores) => await scores.Class(await access.Assignment(id)))
            .WithSummary("Every student's points. For staff.");
        assignment
            .MapPost("/gradebook/lms", async (Guid id, bool? download, HttpRequest request, Access access, GradeFiles files) =>
            {
                var filled = await files.Fill(
                    await access.Assignment(id),
                    await request.Body.Bytes(),
                    "export",
                    TableFields.Read(request.Query)
                );
                return download == true ? Results.File(filled.File, "application/octet-stream") : Results.Ok(filled);
            })
            .TakesTable(TableFields.Lms)
            .Produces<Tables.FilledExport>()
            .WithSummary(
                "Fill this assignment's column in an LMS's export, and list unmatched students; with download=true, give only the file. For staff."
            );
        assignment
            .MapPost("/answers", async (Guid id, HttpRequest request, Access access, PaperAnswers paper) =>
                ApiRoutes.Started(
                    await paper.Upload(await access.Assignment(id), await request.Body.Bytes(), "answers", TableFields.Read(request.Query))
                )
            )
            .TakesTable(TableFields.Answers)
            .WithSummary("Mark a file of answers collected on paper. For staff.");
        assignment
            .MapGet("/jobs", async (Guid id, Access access, JobQueue jobs) => await jobs.Recent(await access.Assignment(id)))
            .WithSummary("Its latest jobs. For staff.");
        return assignment;
    }
}
