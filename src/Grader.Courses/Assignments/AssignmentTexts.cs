using System.Text.Json;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses;

/// <summary>Reads assignments from their text. The cache is by revision, so it is never stale, whichever process made the change.</summary>
internal sealed class AssignmentTexts(IMemoryCache cache)
{
    private const string File = "assignment";

    /// <summary>Reads what an instructor wrote. It can name only built-in templates, never a file on the server.</summary>
    /// <param name="earlier">An assignment whose stored templates are to be used before today's.</param>
    public static Assignment Parse(string source, Assignment? earlier = null) =>
        Examiner.Vetted(
            Assignment.Parse(source, File, (name, place) =>
                earlier?.Problems.FirstOrDefault(problem => problem.Reference == name)?.Template
                ?? Library.BuiltIn(name)
                ?? throw place.Error($"there is no built-in template called {Fault.Quote(name)}.{Spelling.Hint(name, Library.Names)}")
            )
        );

    public static string TemplatesOf(Assignment assignment) =>
        JsonSerializer.Serialize(
            assignment
                .Problems.DistinctBy(problem => problem.Reference)
                .ToDictionary(problem => problem.Reference, problem => problem.Template.Source)
        );

    public Assignment Read(AssignmentRow row) => cache.GetOrCreate((row.Id, row.Revision), entry =>
        {
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            var sources = JsonSerializer.Deserialize<Dictionary<string, string>>(row.Templates)!;
            return Assignment.Parse(row.Source, File, (name, _) => Template.Parse(sources[name], name, name + ".yaml"));
        })!;
}
