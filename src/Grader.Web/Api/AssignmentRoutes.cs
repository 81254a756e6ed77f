using System.Text.Json.Serialization;
using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Jobs;
using Grader.Courses.Submissions;
using Grader.Courses.Uploads;
using Grader.Tables.Lms;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <remarks>A request to give some students a due time of their own.</remarks>
/// <param name="Due">Such as 2027-03-27 23:59, in the course's zone; null takes the extension away.</param>
internal sealed record ExtensionRequest(List<string>? Students, [property: JsonRequired] string? Due);

/// <summary>The routes of one assignment: its YAML, publishing, extensions, gradebook, answers on paper, jobs and files.</summary>
internal static class AssignmentRoutes
{
    public static void MapAssignments(this RouteGroupBuilder assignment)
    {
        MapOverview(assignment);
        MapEditing(assignment);
        MapPublishing(assignment);
        MapExtensions(assignment);
        MapGradebook(assignment);
        MapPaperAnswers(assignment);
        MapRecentJobs(assignment);
        assignment.MapDownloads(forPages: false);
    }

    private static void MapOverview(RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("", async (Guid id, string? student, Access access, AssignmentOverviews overviews) =>
            {
                var seat = await access.Assignment(id);
                var isForWholeClass = seat.IsStaff && student is null;
                var courseMember = isForWholeClass ? null : await access.Student(seat, student);
                return await overviews.Of(seat, courseMember);
            })
            .WithSummary("Its times and problems. Staff may name a student, to see theirs.");
    }

    private static void MapEditing(RouteGroupBuilder assignment)
    {
        assignment
            .MapPut("", async (Guid id, bool? confirm, HttpRequest request, Access access, AssignmentEditor editor) =>
            {
                var seat = await access.Assignment(id);
                var confirmation = confirm == true ? EditConfirmation.None : EditConfirmation.KeysAndScores;
                var yaml = await request.ReadYaml("assignment");
                return await editor.Change(seat, yaml, confirmation, EditedVersion(request)).ThenNoContent();
            })
            .TakesFile(YamlBody.ContentType)
            .WithSummary(
                "Replace its YAML. Once it is published, its problems, seed, tolerance and decimal mark are fixed, "
                    + "and a change that releases keys or moves scores needs confirm=true. "
                    + "With If-Match and the ETag of assignment.yaml, it is refused if someone has changed it since."
            );
        assignment
            .MapDelete("", async (Guid id, Access access, AssignmentEditor editor) =>
                await editor.Delete(await access.Assignment(id)).ThenNoContent()
            )
            .WithSummary("Delete a draft.");
        assignment
            .MapGet("/assignment.yaml", async (Guid id, HttpResponse response, Access access) =>
            {
                var seat = await access.Assignment(id);
                seat.Require(Role.Instructor);
                response.Headers.ETag = $"\"{AssignmentEditor.VersionOf(seat.Row)}\"";
                return TypedResults.Text(seat.Row.Source, YamlBody.ContentType + "; charset=utf-8");
            })
            .Produces<string>(200, YamlBody.ContentType)
            .WithSummary("Its YAML. For instructors.");
    }

    private static void MapPublishing(RouteGroupBuilder assignment)
    {
        assignment
            .MapPost("/publish", async (Guid id, Access access, Publisher publisher) =>
            {
                var job = await publisher.Publish(await access.Assignment(id));
                return ApiResults.Started(job);
            })
            .WithSummary("Draw the class's variants, and then show it to students.");
        assignment
            .MapPost("/unpublish", async (Guid id, Access access, Publisher publisher) =>
                await publisher.Unpublish(await access.Assignment(id)).ThenNoContent()
            )
            .WithSummary("Make it a draft again, if no work has been submitted.");
    }

    private static void MapExtensions(RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("/extensions", async (Guid id, Access access, DeadlineExtensions extensions) =>
                await extensions.List(await access.Assignment(id))
            )
            .WithSummary("Who has an extension. For staff.");
        assignment
            .MapPost("/extensions", async (Guid id, bool? confirm, ExtensionRequest body, Access access, ExtensionEditor editor) =>
            {
                var seat = await access.Assignment(id);
                return await editor.Grant(seat, body.Students ?? [], body.Due, mayReleaseKeys: confirm == true).ThenNoContent();
            })
            .WithSummary(
                "Give some students a later due time, or withdraw it. Keys that waited only for a withdrawn extension stay held, unless confirm=true."
            );
        assignment
            .MapPost("/release", async (Guid id, Access access, KeyRelease release) =>
                await release.Release(await access.Assignment(id)).ThenNoContent()
            )
            .WithSummary("Release keys that are held only by a withdrawn extension, or by a dropped student's.");
    }

    private static void MapGradebook(RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("/gradebook", async (Guid id, Access access, Scores scores) => await scores.Class(await access.Assignment(id)))
            .WithSummary("Every student's points. For staff.");
        assignment
            .MapPost("/gradebook/lms", async (Guid id, bool? download, HttpRequest request, Access access, GradeFiles files) =>
            {
                var seat = await access.Assignment(id);
                var export = await request.Body.Bytes();
                var filled = await files.Fill(seat, export, "export", TableFields.Read(request.Query));
                return download == true ? Results.File(filled.File, "application/octet-stream") : Results.Ok(filled);
            })
            .TakesTable(TableFields.Lms)
            .Produces<FilledExport>()
            .WithSummary(
                "Fill this assignment's column in an LMS's export, and list unmatched students; with download=true, give only the file. For staff."
            );
    }

    private static void MapPaperAnswers(RouteGroupBuilder assignment)
    {
        assignment
            .MapPost(
                "/answers",
                async (Guid id, bool? preview, HttpRequest request, Access access, PaperAnswers paper, PaperUploads uploads) =>
                {
                    var seat = await access.Assignment(id);
                    var upload = new AnswerUpload("answers", await request.Body.Bytes(), TableFields.Read(request.Query));
                    if (preview == true)
                    {
                        return Results.Ok(await paper.Preview(seat, upload));
                    }

                    return ApiResults.Started(await uploads.Add(seat, upload));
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
                await uploads.TakeBack(await access.Assignment(id), job).ThenNoContent()
            )
            .WithSummary("Take back an upload, so that its answers no longer count. For staff.");
    }

    private static void MapRecentJobs(RouteGroupBuilder assignment)
    {
        assignment
            .MapGet("/jobs", async (Guid id, Access access, JobQueue jobs) => await jobs.Recent(await access.Assignment(id)))
            .WithSummary("Its latest jobs. For staff.");
    }

    /// <summary>The version that the caller edited, from If-Match; null if the request is to replace whatever is there.</summary>
    private static string? EditedVersion(HttpRequest request)
    {
        var tag = request.Headers.IfMatch.ToString().Trim();
        if (tag is "" or "*")
        {
            return null;
        }

        // A proxy that compresses responses may have made the ETag a weak one, by putting W/ before it.
        return tag.Replace("W/", "", StringComparison.Ordinal).Trim('"');
    }
}
