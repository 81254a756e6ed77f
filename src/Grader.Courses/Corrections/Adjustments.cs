using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Microsoft.EntityFrameworkCore;
using static System.FormattableString;

namespace Grader.Courses.Corrections;

/// <summary>What an instructor does about one student: sets a score, excuses them, or gives them other numbers.</summary>
internal sealed class Adjustments(CourseDb db, Scores scores, VariantStore variants, ChangeLog log)
{
    /// <param name="points">Null removes the override, so that the student gets what their submissions earn.</param>
    public async Task Override(AssignmentSeat seat, CourseMember student, int number, double? points, string? reason)
    {
        var why = RequireInstructorAndReason(seat, reason);
        var most = seat.Problem(number).Points;
        var isInRange = points >= 0 && points <= most;
        if (points is not null && !isInRange)
        {
            throw Refusal.Invalid(Invariant($"Problem {number} is worth from 0 to {most} points."));
        }

        var grades = await scores.Row(seat, student);
        var before = Invariant($"{grades.Points[number - 1] ?? 0:0.##}");
        var name = ChangeLog.Named(student);
        if (points is null)
        {
            await Remove(seat, student, number, whenMissing: "That score has no override.");
            log.RecordAndNoteScores(seat, $"Took away the override of {before} points for {name} on problem {number}.", why);
        }
        else
        {
            await Set(seat, student, number, points.Value);
            log.RecordAndNoteScores(
                seat,
                Invariant($"Set the score of {name} on problem {number} to {points:0.##} points. It was {before}."),
                why
            );
        }

        await db.SaveOrRefuse();
    }

    public async Task Excuse(AssignmentSeat seat, CourseMember student, bool excused, string? reason)
    {
        var why = RequireInstructorAndReason(seat, reason);
        var name = ChangeLog.Named(student);
        if (excused)
        {
            await Set(seat, student, Adjustment.Excusal, points: 0);
            log.RecordAndNoteScores(seat, $"Excused {name}.", why);
        }
        else
        {
            await Remove(seat, student, Adjustment.Excusal, whenMissing: "The student is not excused.");
            log.RecordAndNoteScores(seat, $"{name} is no longer excused.", why);
        }

        await db.SaveOrRefuse();
    }

    /// <summary>The student's submissions to the problem stay in their history, and their attempts begin again.</summary>
    public async Task Redraw(AssignmentSeat seat, CourseMember student, int number, bool keepPoints, string? reason)
    {
        var why = RequireInstructorAndReason(seat, reason);
        var replaced = await variants.Redraw(seat, student, seat.Problem(number));
        var work = await db
            .Submissions.Where(s => s.AssignmentId == seat.Id && s.MemberId == student.Id && s.Problem == number)
            .ToListAsync();
        foreach (var submission in work.Where(s => s.Retirement is RetirementReason.None or RetirementReason.KeepsPoints))
        {
            submission.Retirement = keepPoints ? RetirementReason.KeepsPoints : RetirementReason.Void;
        }

        // A print job's identity includes the revision, so raising it causes the class's PDFs to be made again.
        seat.Row.Revision++;
        var ofPoints = keepPoints ? "Points already earned are kept." : "Points already earned no longer count.";
        log.RecordAndNoteScores(seat, $"Gave {ChangeLog.Named(student)} new numbers for problem {number}. {ofPoints}", why, replaced);
        await db.SaveOrRefuse();
    }

    /// <returns>The reason, as the log keeps it.</returns>
    private static string RequireInstructorAndReason(AssignmentSeat seat, string? reason)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();
        return ChangeLog.Reason(reason);
    }

    private async Task Set(AssignmentSeat seat, CourseMember student, int problem, double points)
    {
        var row = await db.Adjustments.FindAsync(seat.Id, student.Id, problem);
        if (row is null)
        {
            row = new Adjustment
            {
                AssignmentId = seat.Id,
                MemberId = student.Id,
                Problem = problem,
            };
            db.Add(row);
        }

        row.Points = points;
    }

    private async Task Remove(AssignmentSeat seat, CourseMember student, int problem, string whenMissing)
    {
        var row = await db.Adjustments.FindAsync(seat.Id, student.Id, problem);
        if (row is null)
        {
            throw Refusal.Conflict(whenMissing);
        }

        db.Remove(row);
    }
}
