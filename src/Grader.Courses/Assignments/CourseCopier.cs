using System.Globalization;
using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.People;
using Grader.Courses.Seats;
using Grader.Courses.Templates;
using Grader.Problems;
using Grader.Problems.Yaml;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>Copies assignments and courses to another term. A copy is a draft with fresh numbers, and holds no one's work.</summary>
internal sealed class CourseCopier(
    CourseDb db,
    Access access,
    CourseEditor courses,
    AssignmentEditor editor,
    CourseTemplates courseTemplates,
    ChangeLog log
)
{
    private const int MostDays = 3660;

    /// <param name="days">How many days later the copy's dates are. Times of day stay the same, even across a clock change.</param>
    public async Task<Guid> Assignment(AssignmentSeat seat, Seat target, int days)
    {
        seat.Require(Role.Instructor);
        target.Require(Role.Instructor);
        RequireSensible(days);
        var templatesHere = await courseTemplates.Catalogue(seat);
        var templatesThere = await courseTemplates.Catalogue(target);
        var id = await AddCopy(seat, target, days, templatesHere, templatesThere);
        log.RecordAndNoteScores(target, $"Copied {seat.Assignment.Title} from {seat.Course.Name}, with its dates moved by {days} days.");
        await db.SaveOrRefuse();
        return id;
    }

    /// <summary>Copies a course with its templates and assignments. The caller is the copy's only member.</summary>
    public async Task<Guid> Course(Seat seat, string? name, int days)
    {
        seat.Require(Role.Instructor);
        var target = await courses.Add(name, seat.Course.TimeZone);
        var catalogue = await courseTemplates.Catalogue(seat);
        await courseTemplates.AddCopies(seat, target);
        var copied = catalogue with { Own = new(catalogue.Own), Unusable = [.. catalogue.Unusable] };
        RequireSensible(days);
        foreach (var assignment in await access.Assignments(seat))
        {
            await AddCopy(assignment, target, days, catalogue, copied);
        }

        log.RecordAndNoteScores(target, $"Copied the course from {seat.Course.Name}, with its dates moved by {days} days.");
        await db.SaveOrRefuse();
        await courseTemplates.CheckWaiting(target);
        return target.Course.Id;
    }

    private static void RequireSensible(int days)
    {
        if (days is < -MostDays or > MostDays)
        {
            throw Refusal.Invalid($"Dates can be moved by at most {MostDays} days.");
        }
    }

    private static string WithTimeMoved(string source, string key, LocalDateTime? time, int days)
    {
        if (time is null)
        {
            return source;
        }

        var moved = time.Value.PlusDays(days).ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture);
        return YamlEdit.Set(source, [key], moved);
    }

    // A problem is written either as a bare name or as a map with a "template" key. Both edits are tried, and the one for the other form
    // does nothing.
    private static string WithTemplateName(string source, Problem problem, string name)
    {
        string[] place = ["problems", $"{problem.Number - 1}"];
        source = YamlEdit.Set(source, place, name);
        return YamlEdit.Set(source, [.. place, "template"], name);
    }

    /// <param name="here">The templates of the course that is copied from.</param>
    /// <param name="there">Those of the course that is copied to.</param>
    private async Task<Guid> AddCopy(AssignmentSeat seat, Seat target, int days, TemplateCatalogue here, TemplateCatalogue there)
    {
        var assignment = seat.Assignment;
        var source = YamlEdit.Set(seat.Row.Source, ["seed"], "");
        source = WithTimeMoved(source, "opens", assignment.Opens, days);
        source = WithTimeMoved(source, "due", assignment.Due, days);
        source = WithTimeMoved(source, "release", assignment.ReleaseAfter, days);
        foreach (var problem in assignment.Problems)
        {
            // The copy uses the current version of each template, unless a regrade corrected the template for this assignment.
            var isCorrected = seat.Row.Regrade(problem.Number).IsCorrected;
            var current = isCorrected ? null : here.Find(problem.Reference);
            var name = await courseTemplates.Adopt(target, there, problem.Reference, current ?? problem.Template);
            if (name != problem.Reference)
            {
                source = WithTemplateName(source, problem, name);
            }
        }

        var original = seat.Row.CopyOf ?? seat.Id;
        var isSameCourse = target.Course.Id == seat.Course.Id;
        return editor.Add(target, source, there, copyOf: isSameCourse ? null : original);
    }
}
