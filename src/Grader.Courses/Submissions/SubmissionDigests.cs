using Grader.Courses.Data;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Submissions;

/// <summary>Reads a class's digests, joined by the database into one text for each student and problem.</summary>
internal static class SubmissionDigests
{
    private const int BatchSize = 2000;

    /// <param name="student">Null for everyone.</param>
    public static async Task<Dictionary<(Guid Member, int Problem), List<SubmissionDigest>>> ReadDigests(
        this CourseDb db,
        Guid assignment,
        CourseMember? student
    )
    {
        var submissions = db.Submissions.Where(s => s.AssignmentId == assignment);
        if (student is not null)
        {
            submissions = submissions.Where(s => s.MemberId == student.Id);
        }

        // Skip(0) adds an OFFSET. Without it, PostgreSQL avoids a sort by reading scattered rows in index order, which is slower.
        var toGroup = db.Database.IsSqlite() ? submissions : submissions.Skip(0);
        while (true)
        {
            var groups = await toGroup
                .GroupBy(s => new { s.MemberId, s.Problem })
                .Select(group => new
                {
                    group.Key,
                    Lacking = group.Count(s => s.Digest == null),
                    Joined = string.Join(SubmissionDigest.Separator, group.Select(s => s.Digest)),
                })
                .ToListAsync();
            if (groups.TrueForAll(group => group.Lacking == 0))
            {
                var reader = new SubmissionDigest.Reader();
                return groups.ToDictionary(group => (group.Key.MemberId, group.Key.Problem), group => reader.ReadAll(group.Joined));
            }

            await WriteMissingDigests(db, submissions.Where(s => s.Digest == null));
        }
    }

    // A submission's digest may be missing, as in one stored by an earlier release. Loading and saving the submission writes it.
    private static async Task WriteMissingDigests(CourseDb db, IQueryable<Submission> lacking)
    {
        await using var own = db.Another();
        var allIds = await lacking.Select(s => s.Id).ToListAsync();
        foreach (var ids in allIds.Chunk(BatchSize))
        {
            await own.Submissions.Where(s => ids.Contains(s.Id)).LoadAsync();
            await own.TrySave();
            own.ChangeTracker.Clear();
        }
    }
}
