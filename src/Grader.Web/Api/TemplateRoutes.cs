using System.Text;
using Grader.Courses.Accounts;
using Grader.Courses.Messages;
using Grader.Courses.Submissions;
using Grader.Courses.Templates;
using Grader.Problems;

namespace Grader.Web.Api;

/// <remarks>A template in the list of those that a course can use.</remarks>
/// <param name="Own">Whether it is the course's own, and not built in.</param>
internal sealed record TemplateView(string Name, string Title, IReadOnlyList<string> Tags, bool Own);

/// <summary>The routes for listing the templates that a course can use, and for writing its own. All are for instructors.</summary>
internal static class TemplateRoutes
{
    public static void MapTemplates(this RouteGroupBuilder course)
    {
        course
            .MapGet("/templates", async (Guid id, Access access, CourseTemplates courseTemplates) =>
            {
                var catalogue = await courseTemplates.Catalogue(await access.Course(id));
                return ListTemplates(catalogue);
            })
            .WithSummary("The templates that an assignment can use.");
        course
            .MapGet(
                "/templates/{name}",
                async (Guid id, string name, int? seed, Access access, CourseTemplates courseTemplates, ProblemViews problemViews) =>
                {
                    var seat = await access.Course(id);
                    var catalogue = await courseTemplates.Catalogue(seat);
                    var template = catalogue.Find(name) ?? throw Refusal.NotFound();
                    return problemViews.Preview(seat, template, seed ?? 1);
                }
            )
            .WithSummary("A preview of a template, with its keys.");
        course
            .MapPut(
                "/templates/{name}",
                async (Guid id, string name, int? revision, HttpRequest request, Access access, CourseTemplates courseTemplates) =>
                {
                    var seat = await access.Course(id);
                    var yaml = await request.ReadYaml("template");
                    return ApiResults.Started(await courseTemplates.Save(seat, name, yaml, revision));
                }
            )
            .TakesFile(YamlBody.ContentType)
            .WithSummary("Save one of the course's own, and check it. With a revision, only if that is the one stored; 0 for a new one.");
        course
            .MapDelete("/templates/{name}", async (Guid id, string name, Access access, CourseTemplates courseTemplates) =>
                await courseTemplates.Delete(await access.Course(id), name).ThenNoContent()
            )
            .WithSummary("Delete one of the course's own. Assignments that use it keep its text.");
        course.MapTemplateDownload();
        course
            .MapGet("/own-templates", async (Guid id, Access access, CourseTemplates courseTemplates) =>
                await courseTemplates.List(await access.Course(id))
            )
            .WithSummary("The course's own templates, usable or not, each with its text and what its check found.");
        course
            .MapPost("/template-previews", async (Guid id, int? seed, HttpRequest request, Access access, TemplateChecker checker) =>
            {
                var seat = await access.Course(id);
                var yaml = await request.ReadYaml("template");
                return await checker.Preview(seat, yaml, seed ?? 1);
            })
            .TakesFile(YamlBody.ContentType)
            .WithSummary("A template's faults, and one variant with its keys and solution. It stores nothing.");
    }

    /// <summary>Maps the route that downloads a template. It is mapped twice: under the API, and among the pages.</summary>
    public static void MapTemplateDownload(this RouteGroupBuilder course) =>
        course
            .MapGet("/templates/{name}/template.yaml", async (Guid id, string name, Access access, CourseTemplates courseTemplates) =>
            {
                var yaml = await courseTemplates.Source(await access.Course(id), name);
                return Results.File(Encoding.UTF8.GetBytes(yaml), YamlBody.ContentType + "; charset=utf-8", name + ".yaml");
            })
            .Produces<string>(200, YamlBody.ContentType)
            .WithSummary("A template's YAML.");

    /// <summary>The built-in templates, and then the course's own by name.</summary>
    private static IEnumerable<TemplateView> ListTemplates(TemplateCatalogue catalogue)
    {
        var ownNames = catalogue.Own.Keys.Order(StringComparer.Ordinal);
        foreach (var name in Library.Names.Union(ownNames))
        {
            if (catalogue.Find(name) is { } template)
            {
                yield return new TemplateView(template.Name, template.Title, template.Tags, Own: catalogue.Own.ContainsKey(template.Name));
            }
        }
    }
}
