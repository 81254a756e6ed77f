using System.Text;

namespace Grader.Web;

/// <summary>An assignment's files. They stand both under the API and beside the pages, which link to them.</summary>
internal static class DownloadRoutes
{
    private const string Pdf = "application/pdf";
    private const string Xlsx = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static void MapDownloads(this RouteGroupBuilder assignment, bool forPages)
    {
        assignment
            .MapGet("/key.csv", async (Guid id, string? section, Access access, Printing printing) =>
                Csv(await printing.KeyCsv(await access.Assignment(id), Chosen(section)), "key.csv", forPages)
            )
            .Produces<string>(200, "text/csv")
            .WithSummary("The keys, as an answers file. For staff.");
        assignment
            .MapGet("/gradebook.csv", async (Guid id, Access access, GradeFiles files) =>
                Csv(await files.Csv(await access.Assignment(id)), "gradebook.csv", forPages)
            )
            .Produces<string>(200, "text/csv")
            .WithSummary("The gradebook. For staff.");
        assignment
            .MapGet("/gradebook.xlsx", async (Guid id, Access access, GradeFiles files) =>
                Results.File(await files.Xlsx(await access.Assignment(id)), Xlsx, "gradebook.xlsx")
            )
            .Produces<byte[]>(200, Xlsx)
            .WithSummary("The gradebook as a workbook. For staff.");
        foreach (var (noun, keys) in new[] { ("sheet", false), ("key", true), ("solution", true) })
        {
            PrintOrder Order(string? section, HttpRequest request) => new(keys, Chosen(section), request.Origin(), noun == "solution");
            assignment
                .MapGet($"/{noun}.pdf", async (Guid id, string? student, HttpRequest request, Access access, Printing printing) =>
                {
                    var seat = await access.Assignment(id);
                    var owner = await access.Student(seat, student);
                    var safeId = string.Concat(owner.StudentId!.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
                    return Results.File(await printing.ForStudent(seat, owner, Order(null, request)), Pdf, $"{noun}-{safeId}.pdf");
                })
                .Produces<byte[]>(200, Pdf)
                .WithSummary($"The caller's own {noun}{(keys ? ", once it is released" : "")}. Staff name a student.");
            assignment
                .MapGet($"/{noun}s.pdf", async (Guid id, string? section, HttpRequest request, Access access, Printing printing) =>
                    await printing.ForClass(await access.Assignment(id), Order(section, request)) switch
                    {
                        (_, { } pdf) => Results.File(pdf, Pdf, $"{noun}s.pdf"),
                        var (job, _) => forPages ? Results.Redirect($"/jobs/{job}") : ApiRoutes.Started(job),
                    }
                )
                .Produces<byte[]>(200, Pdf)
                .Produces<StartedJob>(202)
                .WithSummary($"The {noun}s of the class or a section, or the job that is making them. For staff.");
        }
    }

    /// <summary>With the byte-order mark that makes Excel read UTF-8. Programs do better without it.</summary>
    public static byte[] ForSpreadsheet(string csv) => Encoding.UTF8.GetBytes("\uFEFF" + csv);

    public static IResult Csv(string text, string name, bool forSpreadsheet) =>
        Results.File(forSpreadsheet ? ForSpreadsheet(text) : Encoding.UTF8.GetBytes(text), "text/csv; charset=utf-8", name);

    private static string? Chosen(string? section) => string.IsNullOrEmpty(section) ? null : section;
}
