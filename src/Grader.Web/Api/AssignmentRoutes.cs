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
            {
                var seat = await access.Assignment(id);
                var caution = confirm == true ? Caution.None : Caution.KeysAndScores;
                return await editor.Change(seat, await request.Yaml(), caution, EditedVersion(request)).Done();
            })
            .TakesFile("application/yaml")
            .WithSummary(
                "Replace its YAML. Once it is published, its problems, seed, tolerance and decimal mark are fixed, and a change that releases keys or moves scores needs confirm=true. "
                    + "With If-Match and the ETag of assignment.yaml, it is refused if someone has changed it since."
            );
        assignment
            .MapDelete("", async (Guid id, Access access, AssignmentEditor editor) =>
                await editor.Delete(await access.Assignment(id)).Done()
            )
            .WithSummary("Delete a draft.");
        assignment
            .MapGet("/assignment.yaml", async (Guid id, HttpResponse response, Access access) =>
            {
                var seat = await access.Assignment(id);
                seat.Require(Role.Instructor);
                response.Headers.ETag = $"\"{AssignmentEditor.VersionOf(seat.Row)}\"";
                return TypedResults.Text(seat.Row.Source, "application/yaml; charset=utf-8");
            })
            .Produces<string>(200, "application/yaml")
            .WithSummary("Its YAML. For instructors.");
        assignment
            .MapPost("/publish", async (Guid id, Access access, Publisher publisher) =>
                ApiRoutes.Started(await publisher.Publish(await access.Assignment(id)))
            )
            .WithSummary("Draw the class's variants, and then show it to students.");
        assignment
            .MapPost("/unpublish", async (Guid id, Access access, Publisher publisher) =>
                await publisher.Unpublish(await access.Assignment(id)).Done()
            )
            .WithSummary("Make it a draft again, if no work has been handed in.");
        assignment
            .MapGet("/extensions", async (Guid id, Access access, Extensions extensions) =>
                await extensions.List(await access.Assignment(id))
            )
            .WithSummary("Who has an extension. For staff.");
        assignment
            .MapPost("/extensions", async (Guid id, bool? confirm, ExtensionRequest body, Access access, ExtensionEditor editor) =>
                await editor.Grant(await access.Assignment(id), body.Students ?? [], body.Due, mayReleaseKeys: confirm == true).Done()
            )
            .WithSummary(
                "Give some students a later due time, or withdraw it. Keys that waited only for a withdrawn extension stay held, unless confirm=true."
            );
        assignment
            .MapPost("/release", async (Guid id, Access access, KeyRelease release) =>
                await release.Release(await access.Assignment(id)).Done()
            )
            .WithSummary("Release keys that are held only by a withdrawn extension, or by a dropped student's.");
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
            .MapPost(
                "/answers",
                async (Guid id, bool? preview, HttpRequest request, Access access, PaperAnswers paper, PaperUploads uploads) =>
                {
                    var seat = await access.Assignment(id);
                    var upload = new AnswerUpload("answers", await request.Body.Bytes(), TableFields.Read(request.Query));
                    return preview == true
                        ? Results.Ok(await paper.Preview(seat, upload))
                        : ApiRoutes.Started(await uploads.Add(seat, upload));
                }
            )
            .TakesTable(TableFields.Answers)
            .Produces<StartedJob>(202)
            .Produces<UploadPreview>()
            .WithSummary("Mark a file of answers collected on paper, or with preview=true only say what it would do. For staff.");
        assignment
            .MapGet("/answers", async (Guid id, Access access, PaperUploads uploads) => await uploads.List(await access.Assignment(id)))
            .WithSummary("The files of answers that have been uploaded. For staff.");
        assignment
            .MapDelete("/answers/{job:guid}", async (Guid id, Guid job, Access access, PaperUploads uploads) =>
                await uploads.TakeBack(await access.Assignment(id), job).Done()
            )
            .WithSummary("Take back an upload, so that its answers no longer count. For staff.");
        assignment
            .MapGet("/jobs", async (Guid id, Access access, JobQueue jobs) => await jobs.Recent(await access.Assignment(id)))
            .WithSummary("Its latest jobs. For staff.");
        return assignment;
    }

    /// <summary>Null if the request is to replace whatever is there. A proxy that compresses may have made the tag a weak one.</summary>
    private static string? EditedVersion(HttpRequest request)
    {
        var tag = request.Headers.IfMatch.ToString().Trim();
        return tag is "" or "*" ? null : tag.Replace("W/", "", StringComparison.Ordinal).Trim('"');
    }
}
