using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Linking;

/// <summary>Ties the LMS's links and columns to assignments.</summary>
internal sealed class LmsColumns(CourseDb db)
{
    private const int LongestUrl = 1000;

    /// <summary>
    /// Finds the assignment that an LMS link names. A course that was copied in the LMS keeps last term's links, so a link to last term's
    /// assignment leads to this course's copy of it.
    /// </summary>
    public async Task<Guid?> Resolve(Guid course, string named)
    {
        if (!Guid.TryParse(named, out var id))
        {
            return null;
        }

        var ours = await db.Assignments.Where(row => row.CourseId == course).Select(row => new { row.Id, row.CopyOf }).ToListAsync();
        if (ours.Exists(row => row.Id == id))
        {
            return id;
        }

        var origin = await db.Assignments.Where(row => row.Id == id).Select(row => row.CopyOf).FirstOrDefaultAsync() ?? id;
        return ours.FindAll(row => row.CopyOf == origin) is [var copy] ? copy.Id : null;
    }

    /// <summary>Sets a column to receive an assignment's scores from now on. The caller saves.</summary>
    public async Task Adopt(Guid course, Guid assignment, string url)
    {
        var column = await db.Set<LmsColumn>().FirstOrDefaultAsync(known => known.CourseId == course && known.Url == url);
        if (url.Length is 0 or > LongestUrl || column?.AssignmentId == assignment)
        {
            return;
        }

        if (column is null)
        {
            column = new LmsColumn
            {
                CourseId = course,
                AssignmentId = assignment,
                Url = url,
            };
            db.Add(column);
        }

        // A link may be changed to name another assignment. The column keeps its record of the scores that were sent, so that they can be
        // corrected.
        column.AssignmentId = assignment;
        column.SendsWithheld = false;
        db.Add(new ScoreNews { CourseId = course, AssignmentId = assignment });
    }
}
