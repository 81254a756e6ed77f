using System.Text;
using Grader.Problems;

namespace Grader.Web;

/// <param name="Own">Whether it is the course's own, and not built in.</param>
internal sealed record TemplateView(string Name, string Title, IReadOnlyList<string> Tags, bool Own);

/// <summary>The templates that a course can use, and the writing of its own. All are for instructors.</summary>
internal static class TemplateRoutes
{
    private const string Yaml = "application/yaml";

    public static void MapTemplates(this RouteGroupBuilder course)
    {
        course
            .MapGet("/templates", async (Guid id, Access access, TemplateShelf shelf) =>
            {
                var catalogue = await shelf.Catalogue(await access.Course(id));
                return Library
                    .Names.Union(catalogue.Own.Keys.Order(StringComparer.Ordinal))
                    .Select(catalogue.Find)
                    .OfType<Template>()
                    .Select(template => new TemplateView(
                        template.Name,
                        template.Title,
                        template.Tags,
                        catalogue.Own.ContainsKey(template.Name)
                    ));
            })
            .WithSummary("The templates that an assignment can use.");
        course
            .MapGet("/templates/{name}", async (Guid id, string name, int? seed, Access access, TemplateShelf shelf, Workbook workbook) =>
            {
                var seat = await access.Course(id);
                return workbook.Preview(seat, (await shelf.Catalogue(seat)).Find(name) ?? throw Refusal.NotFound(), seed ?? 1);
            })
            .WithSummary("A preview of a template, with its keys.");
        course
            .MapPut(
                "/templates/{name}",
                async (Guid id, string name, int? revision, HttpRequest request, Access access, TemplateShelf shelf) =>
                    ApiRoutes.Started(await shelf.Save(await access.Course(id), name, await request.Yaml("template"), revision))
            )
            .TakesFile(Yaml)
            .WithSummary("Save one of the course's own, and check it. With a revision, only if that is the one stored; 0 for a new one.");
        course
            .MapDelete("/templates/{name}", async (Guid id, string name, Access access, TemplateShelf shelf) =>
                await shelf.Delete(await access.Course(id), name).Done()
            )
            .WithSummary("Delete one of the course's own. Assignments that use it keep its text.");
        course.MapTemplateDownload();
        course
            .MapGet("/own-templates", async (Guid id, Access access, TemplateShelf shelf) => await shelf.List(await access.Course(id)))
            .WithSummary("The course's own templates, usable or not, each with its text and what its check found.");
        course
            .MapPost("/template-previews", async (Guid id, int? seed, HttpRequest request, Access access, TemplateTrials trials) =>
                await trials.Preview(await access.Course(id), await request.Yaml("template"), seed ?? 1)
            )
            .TakesFile(Yaml)
            .WithSummary("A template's faults, and one variant with its keys and solution. It stores nothing.");
    }

    /// <summary>It stands both under the API and beside the pages.</summary>
    public static void MapTemplateDownload(this RouteGroupBuilder course) =>
        course
            .MapGet("/templates/{name}/template.yaml", async (Guid id, string name, Access access, TemplateShelf shelf) =>
                Results.File(
                    Encoding.UTF8.GetBytes(await shelf.Source(await access.Course(id), name)),
                    Yaml + "; charset=utf-8",
                    name + ".yaml"
                )
            )
            .Produces<string>(200, Yaml)
            .WithSummary("A template's YAML.");
}
