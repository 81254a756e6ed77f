using System.Globalization;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses;

/// <summary>Copies assignments and courses to another term. A copy is a draft with fresh numbers, and holds no one's work.</summary>
internal sealed class Copier(CourseDb db, Access access, CourseBook courses, AssignmentEditor editor, TemplateShelf shelf, ChangeLog log)
{
    private const int MostDays = 3660;

    /// <param name="days">How much later its dates are. The times of day stay, whatever the clocks do.</param>
    public async Task<Guid> Assignment(AssignmentSeat seat, Seat target, int days)
    {
        seat.Require(Role.Instructor);
        target.Require(Role.Instructor);
        var id = await Add(seat, target, Sound(days), await shelf.Catalogue(seat), await shelf.Catalogue(target));
        log.Add(target, $"Copied {seat.Assignment.Title} from {seat.Course.Name}, with its dates moved by {days} days.");
        await db.SaveOrRefuse();
        return id;
    }

    /// <summary>With its templates and assignments, and the caller as its only member.</summary>
    public async Task<Guid> Course(Seat seat, string? name, int days)
    {
        seat.Require(Role.Instructor);
        var (target, catalogue) = (await courses.Add(name, seat.Course.TimeZone), await shelf.Catalogue(seat));
        await shelf.AddCopies(seat, target);
        var copied = catalogue with { Own = new(catalogue.Own), Unusable = [.. catalogue.Unusable] };
        Sound(days);
        foreach (var assignment in await access.Assignments(seat))
        {
            await Add(assignment, target, days, catalogue, copied);
        }

        log.Add(target, $"Copied the course from {seat.Course.Name}, with its dates moved by {days} days.");
        await db.SaveOrRefuse();
        await shelf.CheckWaiting(target);
        return target.Course.Id;
    }

    private static int Sound(int days) =>
        days is >= -MostDays and <= MostDays ? days : throw Refusal.Invalid($"Dates can be moved by at most {MostDays} days.");

    private async Task<Guid> Add(AssignmentSeat seat, Seat target, int days, Catalogue here, Catalogue there)
    {
        var (assignment, source) = (seat.Assignment, YamlEdit.Set(seat.Row.Source, ["seed"], ""));
        foreach (var (key, time) in new[] { ("opens", assignment.Opens), ("due", assignment.Due), ("release", assignment.ReleaseAfter) })
        {
            source = time is LocalDateTime old
                ? YamlEdit.Set(source, [key], old.PlusDays(days).ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture))
                : source;
        }

        // A template is taken as it is today, unless a regrade corrected it for this assignment.
        foreach (var problem in assignment.Problems)
        {
            var template = (seat.Row.Regrade(problem.Number).IsCorrected ? null : here.Find(problem.Reference)) ?? problem.Template;
            if (await shelf.Adopt(target, there, problem.Reference, template) is var name && name != problem.Reference)
            {
                string[] place = ["problems", $"{problem.Number - 1}"];
                source = YamlEdit.Set(YamlEdit.Set(source, place, name), [.. place, "template"], name);
            }
        }

        return editor.Add(target, source, there, target.Course.Id == seat.Course.Id ? null : seat.Row.CopyOf ?? seat.Id);
    }
}
