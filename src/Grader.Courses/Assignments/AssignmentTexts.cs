using System.Text.Json;
using Grader.Marking;
using Grader.Problems;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses;

/// <summary>Reads assignments from their text. The cache is by revision, so it is never stale, whichever process made the change.</summary>
internal sealed class AssignmentTexts(IMemoryCache cache)
{
    private const string File = "assignment";

    /// <summary>Reads what an instructor wrote. It can name only the catalogue's templates, never a file on the server.</summary>
    public static Assignment Parse(string source, Catalogue catalogue, Assignment? earlier = null, bool isFixed = false) =>
        Examiner.Vetted(
            Assignment.Parse(source, File, (name, place) =>
                catalogue.Find(name, earlier, isFixed) ?? throw place.Error(catalogue.Missing(name))
            )
        );

    public static Assignment Parse(AssignmentRow row)
    {
        var sources = JsonSerializer.Deserialize<Dictionary<string, string>>(row.Templates)!;
        return Assignment.Parse(row.Source, File, (name, _) => Template.Parse(sources[name], name, name + ".yaml"));
    }

    public static string TemplatesOf(Assignment assignment) =>
        JsonSerializer.Serialize(
            assignment
                .Problems.DistinctBy(problem => problem.Reference)
                .ToDictionary(problem => problem.Reference, problem => problem.Template.Source)
        );

    public Assignment Read(AssignmentRow row) => cache.GetOrCreate((row.Id, row.Revision), entry =>
        {
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return Parse(row);
        })!;
}
