using Grader.Courses.Data;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Marking;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Submissions;

/// <summary>Marks stored answers again, in the order in which they came.</summary>
internal sealed class SubmissionReplayer(
    CourseDb db,
    AssignmentTexts texts,
    VariantStore variants,
    AnswerMarker marker,
    BelatedCredit belatedCredit
)
{
    /// <summary>
    /// Marks a student's submissions again, and stores nothing. Answers to numbers that have since been redrawn are skipped.
    /// </summary>
    public List<RemarkedSubmission> Replay(AssignmentSeat seat, Variant variant, List<Submission> history)
    {
        var examiner = new Examiner(variant, seat.Assignment);
        var remarks = new List<RemarkedSubmission>();
        var latest = new Dictionary<string, Mark>();
        foreach (var submission in history.Where(s => s.Retirement == RetirementReason.None))
        {
            var old = submission.ReadMarks();
            var (typed, unit) = submission.ReadTyped();

            // An answer that came with no attempt left is stored as blank, and stays unmarked.
            var answers = typed.Where(answer => old[answer.Key].Verdict != Verdict.Blank).ToDictionary();
            var fresh = marker.Mark(seat, examiner, variant.Keys, answers, unit, latest, hasAttemptLeft: _ => true);
            remarks.Add(new RemarkedSubmission(submission, old, fresh));
            latest = Examiner.Latest(latest, fresh);
            belatedCredit.Grant(seat, variant, remarks.ConvertAll(remark => new MarkedSubmission(remark.Submission, remark.Fresh)));
        }

        if (seat.Assignment.Feedback == Feedback.None)
        {
            NoteSuperseded(remarks.FindAll(remark => remark.Submission.UploadedBy is null));
            NoteSuperseded(remarks.FindAll(remark => remark.Submission.UploadedBy is not null));
        }

        return remarks;
    }

    // In an exam the last answer to each part supersedes the earlier ones. Earlier copies of that same answer are not superseded, as their
    // score may be the one that counts.
    private static void NoteSuperseded(List<RemarkedSubmission> remarks)
    {
        var lastAnswers = new Dictionary<string, int>();
        foreach (var remark in Enumerable.Reverse(remarks))
        {
            foreach (var (part, mark) in remark.Old)
            {
                var firstGiven = mark.RepeatOf ?? remark.Submission.Number;
                if (mark.IsJudged)
                {
                    lastAnswers.TryAdd(part, firstGiven);
                }

                if (lastAnswers.TryGetValue(part, out var last) && last != firstGiven)
                {
                    remark.Superseded.Add(part);
                }
            }
        }
    }

    /// <summary>Brings a student's keys and marks up to the latest regrade. Doing so twice, or twice at once, does no harm.</summary>
    public async Task CatchUp(AssignmentSeat seat, CourseMember student)
    {
        foreach (var (number, regrade) in seat.Row.Regrades.Where(problem => problem.Value.Marking > 0))
        {
            do
            {
                await UpdateMarks(seat, student, number, regrade);
            } while (!await db.TrySave());

            foreach (var entry in db.ChangeTracker.Entries<Submission>().ToList())
            {
                entry.State = EntityState.Detached;
            }
        }
    }

    /// <summary>
    /// Call this after storing a submission. A regrade that began while the submission was being marked may have missed it.
    /// </summary>
    public async Task Recheck(AssignmentSeat seat, CourseMember student)
    {
        var newer = await db.Compiled.ChangedSince(db, seat.Id, seat.Row.Revision);
        if (newer is not null)
        {
            await CatchUp(seat with { Row = newer, Assignment = texts.Read(newer) }, student);
        }
    }

    /// <summary>Marks again a student's submissions to one problem, if the regrade has not yet reached them. The caller saves.</summary>
    private async Task UpdateMarks(AssignmentSeat seat, CourseMember student, int problem, ProblemRegrades regrade)
    {
        var variant = await variants.For(seat, student, seat.Problem(problem));
        var history = await db.History(seat.Id, student, problem);
        bool IsBehind(Submission submission) => submission.Marking < regrade.Marking;
        if (!history.Exists(IsBehind))
        {
            return;
        }

        var remarks = Replay(seat, variant, history);
        foreach (var remark in remarks.Where(remark => IsBehind(remark.Submission)))
        {
            db.Attach(remark.Submission);
            remark.Submission.RegradedJson = remark.Json(regrade);
            remark.Submission.Marking = regrade.Marking;
        }

        if (remarks.Count > 0)
        {
            db.NoteScores(seat, student);
        }
    }
}
