using System.Text.Json;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses.Data;

/// <summary>Reads assignments from their text. The cache is by revision, so it is never stale, whichever process made the change.</summary>
internal sealed class AssignmentTexts(IMemoryCache cache)
{
    /// <summary>The file name that faults show for an assignment's text.</summary>
    public const string File = "assignment";

    public static Assignment Parse(AssignmentRow row)
    {
        var sources = JsonSerializer.Deserialize<Dictionary<string, string>>(row.Templates)!;
        return Assignment.Parse(row.Source, File, (name, _) => Template.Parse(sources[name], name, name + ".yaml"));
    }

    /// <summary>JSON with the text of each of its templates, by name.</summary>
    public static string TemplatesOf(Assignment assignment)
    {
        var problems = assignment.Problems.DistinctBy(problem => problem.Reference);
        return JsonSerializer.Serialize(problems.ToDictionary(problem => problem.Reference, problem => problem.Template.Source));
    }

    /// <summary>
    /// Gets a cached row that requests share, so the caller must not change it. The stage is part of the cache key because publishing
    /// changes the stage without raising the revision.
    /// </summary>
    public async ValueTask<AssignmentRow?> Shared(CourseDb db, Guid id, int revision, Stage stage)
    {
        if (cache.Get<AssignmentRow>((id, revision, stage)) is { } known)
        {
            return known;
        }

        var row = await db.Assignments.AsNoTracking().FirstOrDefaultAsync(a => a.Id == id);
        if (row is null)
        {
            return null;
        }

        // The Regrades property parses its JSON on first use, so it is read here before other threads can reach the row.
        _ = row.Regrades;
        return cache.Set((id, row.Revision, row.Stage), row, TimeSpan.FromHours(1));
    }

    public Assignment Read(AssignmentRow row)
    {
        Assignment ParseForCache(ICacheEntry entry)
        {
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return Parse(row);
        }

        return cache.GetOrCreate((row.Id, row.Revision), ParseForCache)!;
    }
}
