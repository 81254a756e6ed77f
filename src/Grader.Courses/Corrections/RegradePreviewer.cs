using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Courses.Corrections;

/// <summary>One student's points on the problems that a regrade touches.</summary>
/// <param name="After">The points after the regrade, if it is not allowed to lower any mark.</param>
internal sealed record Move(string StudentId, string Name, double Before, double After, double AfterIfLowered);

/// <summary>Finds whose points a regrade would move, by trying it on copies. It stores no mark.</summary>
internal sealed class RegradePreviewer(CourseDb db, VariantStore variants, SubmissionReplayer replayer, Scores scores, Html html)
{
    /// <summary>Points are rounded to this many decimals before they are compared, so that round-off does not count as a change.</summary>
    private const int Decimals = 6;

    public async Task<List<Move>> FindMoves(AssignmentSeat seat, RegradePlan plan, JobProgress progress)
    {
        if (plan.Revision != seat.Row.Revision)
        {
            throw Refusal.Conflict("The assignment has changed since this was asked for. Ask again.");
        }

        var students = await db.Students(seat.Course.Id).InOrder();
        var trial = new RegradeTrial(plan, seat, Amended(seat, plan, mayLower: false), Amended(seat, plan, mayLower: true));
        var moves = new List<Move>();
        progress.Total = students.Count;
        foreach (var student in students)
        {
            progress.Yield();
            var move = await MoveOf(student, trial);
            if (move.After != move.Before || move.AfterIfLowered != move.Before)
            {
                moves.Add(move);
            }

            progress.Done++;
        }

        if (trial.ShownSomethingElse.Count > 0)
        {
            progress.Notes.Add(
                $"This changes the wording or the figure that {trial.ShownSomethingElse.Count} of the students were shown. Make sure that they were not asked something else."
            );
        }

        return moves;
    }

    /// <summary>The seat as it would be after the regrade, on a row that is never stored.</summary>
    private static AssignmentSeat Amended(AssignmentSeat seat, RegradePlan plan, bool mayLower)
    {
        var row = new AssignmentRow
        {
            Id = seat.Id,
            CourseId = seat.Course.Id,
            Source = seat.Row.Source,
            Templates = seat.Row.Templates,
            Secret = seat.Row.Secret,
            RegradesJson = seat.Row.RegradesJson,
        };
        plan.ApplyTo(row, mayLower);
        return seat with { Row = row, Assignment = AssignmentTexts.Parse(row) };
    }

    private async Task<Move> MoveOf(CourseMember student, RegradeTrial trial)
    {
        // A regrade that only gives everyone a part's points, or stops doing so, does not mark any answer again.
        var marksAgain = trial.Plan.Remarked.Count > 0;
        List<int> problems = marksAgain ? trial.Plan.Remarked : [trial.Plan.Request.Problem!.Value];
        var before = 0.0;
        var after = 0.0;
        var afterIfLowered = 0.0;
        foreach (var number in problems)
        {
            var history = await db.History(trial.Now.Id, student, number);
            List<RemarkedSubmission> remarks = [];
            if (marksAgain)
            {
                var variant = await WithNewKeys(student, number, trial);
                remarks = replayer.Replay(trial.WithoutLowering, variant, history);
            }

            before += await Points(trial.Now, student, number, history);
            PutMarksOn(remarks, trial.WithoutLowering.Row.Regrade(number));
            after += await Points(trial.WithoutLowering, student, number, history);
            PutMarksOn(remarks, trial.WithLowering.Row.Regrade(number));
            afterIfLowered += await Points(trial.WithLowering, student, number, history);
        }

        return new Move(
            student.StudentId!,
            student.Name,
            Math.Round(before, Decimals),
            Math.Round(after, Decimals),
            Math.Round(afterIfLowered, Decimals)
        );
    }

    // The context does not track these submissions, so this changes them only in memory.
    private static void PutMarksOn(List<RemarkedSubmission> remarks, ProblemRegrades regrade)
    {
        foreach (var remark in remarks)
        {
            remark.Submission.RegradedJson = remark.Json(regrade);
        }
    }

    private async Task<double> Points(AssignmentSeat seat, CourseMember student, int number, List<Submission> history)
    {
        var score = await scores.OnProblem(seat, student, number, history);
        return score.Points;
    }

    private async Task<Variant> WithNewKeys(CourseMember student, int number, RegradeTrial trial)
    {
        var old = await variants.For(trial.Now, student, trial.Now.Problem(number));
        var template = trial.WithoutLowering.Problem(number).Template;
        var tolerance = trial.WithoutLowering.Assignment.Tolerance;
        try
        {
            var variant = WorkBudget.For(template, () => KeyRecomputation.Of(StoredVariant.Of(old, 0), template, tolerance));
            KeyRecomputation.RequireSameGivens(old, variant);
            if (old.Template.Source != variant.Template.Source && ShownText(old) != ShownText(variant))
            {
                trial.ShownSomethingElse.Add(student.Id);
            }

            return variant;
        }
        catch (InputException error)
        {
            throw Refusal.Conflict($"The template does not suit the numbers of {ChangeLog.Named(student)}: {error.Message}");
        }
    }

    /// <summary>All that a student is shown of a variant, with the figure in words.</summary>
    private string ShownText(Variant variant)
    {
        var shown = Presentation.Of(variant, default);
        var questions = shown.Questions.SelectMany(question => question.Ask.Concat(question.Options.SelectMany(option => option)));
        var text = Block.PlainText([.. shown.StatementWithData, .. questions]);
        return shown.Sketch is null ? text : text + html.Figure(shown.Sketch).Description;
    }

    /// <summary>The assignment in three states: as it is now, after a regrade that may not lower marks, and after one that may.</summary>
    private sealed record RegradeTrial(RegradePlan Plan, AssignmentSeat Now, AssignmentSeat WithoutLowering, AssignmentSeat WithLowering)
    {
        /// <summary>The students whose statement or figure would change.</summary>
        public HashSet<Guid> ShownSomethingElse { get; } = [];
    }
}
