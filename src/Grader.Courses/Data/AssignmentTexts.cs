using System.Text.Json;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses;

/// <summary>Reads assignments from their text. The cache is by revision, so it is never stale, whichever process made the change.</summary>
internal sealed class AssignmentTexts(IMemoryCache cache)
{
    /// <summary>What faults call an assignment's text.</summary>
    public const string File = "assignment";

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

    /// <summary>A row that must not be changed. Publishing moves the stage without counting a revision.</summary>
    public async ValueTask<AssignmentRow?> Shared(CourseDb db, Guid id, int revision, Stage stage)
    {
        if (cache.Get<AssignmentRow>((id, revision, stage)) is { } known)
        {
            return known;
        }

        // Its regrades are read now, before other threads can ask for them.
        var row = await db.Assignments.AsNoTracking().FirstOrDefaultAsync(a => a.Id == id);
        return row?.Regrades is null ? null : cache.Set((id, row.Revision, row.Stage), row, TimeSpan.FromHours(1));
    }

    public Assignment Read(AssignmentRow row) => cache.GetOrCreate((row.Id, row.Revision), entry =>
        {
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return Parse(row);
        })!;
}
