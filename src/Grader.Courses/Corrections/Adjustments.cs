using Microsoft.EntityFrameworkCore;
using static System.FormattableString;

namespace Grader.Courses;

/// <summary>What an instructor does about one student: sets a score, excuses them, or gives them other numbers.</summary>
internal sealed class Adjustments(CourseDb db, Scores scores, VariantStore variants, ChangeLog log)
{
    /// <param name="points">Null gives the student what their submissions earn again.</param>
    public async Task Override(AssignmentSeat seat, Member student, int number, double? points, string? reason)
    {
        var (why, most) = (Begin(seat, reason), seat.Problem(number).Points);
        if (points is { } value && !(value >= 0 && value <= most))
        {
            throw Refusal.Invalid(Invariant($"Problem {number} is worth from 0 to {most} points."));
        }

        var before = Invariant($"{(await scores.Row(seat, student)).Points[number - 1] ?? 0:0.##}");
        var what = points is null
            ? $"Took away the override of {before} points for {ChangeLog.Named(student)} on problem {number}."
            : Invariant($"Set the score of {ChangeLog.Named(student)} on problem {number} to {points:0.##} points. It was {before}.");
        await Put(seat, student, number, points, what, why);
    }

    public async Task Excuse(AssignmentSeat seat, Member student, bool excused, string? reason) =>
        await Put(
            seat,
            student,
            Adjustment.Excusal,
            excused ? 0 : null,
            excused ? $"Excused {ChangeLog.Named(student)}." : $"{ChangeLog.Named(student)} is no longer excused.",
            Begin(seat, reason)
        );

    /// <summary>The student's submissions to the problem stay in their history, and their attempts begin again.</summary>
    public async Task Redraw(AssignmentSeat seat, Member student, int number, bool keepPoints, string? reason)
    {
        var why = Begin(seat, reason);
        var replaced = await variants.Redraw(seat, student, seat.Problem(number));
        var work = await db
            .Submissions.Where(s => s.AssignmentId == seat.Id && s.MemberId == student.Id && s.Problem == number)
            .ToListAsync();
        work.FindAll(s => s.Retirement is Retirement.None or Retirement.KeepsPoints)
            .ForEach(s => s.Retirement = keepPoints ? Retirement.KeepsPoints : Retirement.Void);

        // The class's PDFs go by the revision, and must be made again.
        seat.Row.Revision++;
        log.Add(
            seat,
            $"Gave {ChangeLog.Named(student)} new numbers for problem {number}. Points already earned {(keepPoints ? "are kept" : "no longer count")}.",
            why,
            replaced
        );
        await db.SaveOrRefuse();
    }

    private static string Begin(AssignmentSeat seat, string? reason)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        return ChangeLog.Reason(reason);
    }

    private async Task Put(AssignmentSeat seat, Member student, int problem, double? points, string what, string reason)
    {
        var row = await db.Adjustments.FindAsync(seat.Id, student.Id, problem);
        if (points is { } value)
        {
            (
                row
                ?? db.Add(
                    new Adjustment
                    {
                        AssignmentId = seat.Id,
                        MemberId = student.Id,
                        Problem = problem,
                    }
                ).Entity
            ).Points = value;
        }
        else
        {
            db.Remove(
                row ?? throw Refusal.Conflict(problem == Adjustment.Excusal ? "The student is not excused." : "That score has no override.")
            );
        }

        log.Add(seat, what, reason);
        await db.SaveOrRefuse();
    }
}
