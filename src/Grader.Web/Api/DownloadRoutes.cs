using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Submissions;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <summary>
/// The routes that download an assignment's files. They are mapped twice: under the API, and for the web pages to link to.
/// </summary>
internal static class DownloadRoutes
{
    private const string PdfType = "application/pdf";
    private const string XlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static readonly PdfKind[] PdfKinds =
    [
        new("sheet", HasKeys: false, HasSolutions: false),
        new("key", HasKeys: true, HasSolutions: false),
        new("solution", HasKeys: true, HasSolutions: true),
    ];

    /// <param name="forPages">
    /// True for the web pages' routes. These write CSV for opening in a spreadsheet, and redirect to the job's page while a class's PDF is
    /// being made.
    /// </param>
    public static void MapDownloads(this RouteGroupBuilder assignment, bool forPages)
    {
        MapTables(assignment, forSpreadsheet: forPages);
        foreach (var kind in PdfKinds)
        {
            MapStudentPdf(assignment, kind);
            MapClassPdf(assignment, kind, forPages);
        }
    }

    private static void MapTables(RouteGroupBuilder assignment, bool forSpreadsheet)
    {
        assignment
            .MapGet("/key.csv", async (Guid id, string? section, Access access, Printing printing) =>
            {
                var csv = await printing.KeyCsv(await access.Assignment(id), NullIfEmpty(section));
                return CsvDownload.Reply(csv, "key.csv", forSpreadsheet);
            })
            .Produces<string>(200, "text/csv")
            .WithSummary("The keys, as an answers file. For staff.");
        assignment
            .MapGet("/gradebook.csv", async (Guid id, Access access, GradeFiles files) =>
            {
                var csv = await files.Csv(await access.Assignment(id));
                return CsvDownload.Reply(csv, "gradebook.csv", forSpreadsheet);
            })
            .Produces<string>(200, "text/csv")
            .WithSummary("The gradebook. For staff.");
        assignment
            .MapGet("/gradebook.xlsx", async (Guid id, Access access, GradeFiles files) =>
            {
                var xlsx = await files.Xlsx(await access.Assignment(id));
                return Results.File(xlsx, XlsxType, "gradebook.xlsx");
            })
            .Produces<byte[]>(200, XlsxType)
            .WithSummary("The gradebook as a workbook. For staff.");
    }

    private static void MapStudentPdf(RouteGroupBuilder assignment, PdfKind kind)
    {
        var releaseNote = kind.HasKeys ? ", once it is released" : "";
        assignment
            .MapGet($"/{kind.Noun}.pdf", async (Guid id, string? student, HttpRequest request, Access access, Printing printing) =>
            {
                var seat = await access.Assignment(id);
                var owner = await access.Student(seat, student);
                var fileName = $"{kind.Noun}-{SafeInFileName(owner.StudentId!)}.pdf";
                var pdf = await printing.ForStudent(seat, owner, kind.Order(section: null, request));
                return Results.File(pdf, PdfType, fileName);
            })
            .Produces<byte[]>(200, PdfType)
            .WithSummary($"The caller's own {kind.Noun}{releaseNote}. Staff name a student.");
    }

    private static void MapClassPdf(RouteGroupBuilder assignment, PdfKind kind, bool forPages)
    {
        var fileName = $"{kind.Noun}s.pdf";
        assignment
            .MapGet($"/{fileName}", async (Guid id, string? section, HttpRequest request, Access access, Printing printing) =>
            {
                var seat = await access.Assignment(id);
                var (job, pdf) = await printing.ForClass(seat, kind.Order(section, request));
                if (pdf is not null)
                {
                    return Results.File(pdf, PdfType, fileName);
                }

                return forPages ? Results.Redirect($"/jobs/{job}") : ApiResults.Started(job);
            })
            .Produces<byte[]>(200, PdfType)
            .Produces<StartedJob>(202)
            .WithSummary($"The {kind.Noun}s of the class or a section, or the job that is making them. For staff.");
    }

    private static string SafeInFileName(string text) => string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));

    private static string? NullIfEmpty(string? text) => string.IsNullOrEmpty(text) ? null : text;

    private sealed record PdfKind(string Noun, bool HasKeys, bool HasSolutions)
    {
        public PrintJobInput Order(string? section, HttpRequest request) =>
            new(HasKeys, NullIfEmpty(section), request.Origin(), HasSolutions);
    }
}
