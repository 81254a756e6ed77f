using System.Text.Json;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>A submission's marks as they stand, and as they would be given now.</summary>
internal sealed record Remarking(Submission Submission, Dictionary<string, Mark> Old, Dictionary<string, Mark> Fresh)
{
    private const string KeptCode = "kept-after-regrade";

    private static readonly Reason Kept = new(KeptCode, "This was marked before a correction, and keeps its points.");

    /// <summary>The parts whose marks here do not count, as in an exam when a later answer has replaced them.</summary>
    public HashSet<string> Superseded { get; } = [];

    public string Json(Regraded regrade) =>
        JsonSerializer.Serialize(
            Old.ToDictionary(
                mark => mark.Key,
                mark =>
                    Settled(
                        mark.Value,
                        Fresh[mark.Key],
                        regrade.MayLower(Submission) || Superseded.Contains(mark.Key) && !IsKept(mark.Value)
                    )
            ),
            StoredVariant.Options
        );

    public static bool IsKept(Mark mark) => mark.Reasons is [{ Code: KeptCode }];

    private static Mark Settled(Mark old, Mark fresh, bool mayLower)
    {
        // An answer that could not be read never begins to cost an attempt, unless it is right.
        if (!old.IsJudged && fresh.Verdict != Verdict.Correct)
        {
            return old;
        }

        if (fresh.Score < old.Score && !mayLower)
        {
            return old with { Reasons = [Kept] };
        }

        return fresh.IsJudged ? fresh with { RepeatOf = old.RepeatOf } : fresh;
    }
}

/// <summary>Marks stored answers again, in the order in which they came.</summary>
internal sealed class Replayer(CourseDb db, AssignmentTexts texts, VariantStore variants, AnswerMarker marker, BelatedCredit belatedCredit)
{
    /// <summary>It stores nothing. Answers to numbers that have since been redrawn are left as they are.</summary>
    public List<Remarking> Replay(AssignmentSeat seat, Variant variant, List<Submission> history)
    {
        var (examiner, remarks) = (new Examiner(variant, seat.Assignment), new List<Remarking>());
        var latest = new Dictionary<string, Mark>();
        foreach (var submission in history.Where(s => s.Retirement == Retirement.None))
        {
            // An answer that came with no attempt left is stored as blank, and stays unmarked.
            var (old, (typed, unit)) = (submission.ReadMarks(), submission.ReadTyped());
            var answers = typed.Where(answer => old[answer.Key].Verdict != Verdict.Blank).ToDictionary();
            remarks.Add(new Remarking(submission, old, marker.Mark(seat, examiner, variant.Keys, answers, unit, latest, _ => true)));
            latest = Examiner.Latest(latest, remarks[^1].Fresh);
            belatedCredit.Grant(seat, variant, remarks.ConvertAll(remark => new MarkedSubmission(remark.Submission, remark.Fresh)));
        }

        if (seat.Assignment.Feedback == Feedback.None)
        {
            NoteSuperseded(remarks.FindAll(remark => remark.Submission.UploadedBy is null));
            NoteSuperseded(remarks.FindAll(remark => remark.Submission.UploadedBy is not null));
        }

        return remarks;
    }

    // In an exam the last answer to each part replaces the others, but not those that it repeats, whose score it may carry.
    private static void NoteSuperseded(List<Remarking> remarks)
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
    public async Task CatchUp(AssignmentSeat seat, Member student)
    {
        foreach (var (number, regrade) in seat.Row.Regrades.Where(problem => problem.Value.Marking > 0))
        {
            do
            {
                var (variant, history) = (
                    await variants.For(seat, student, seat.Problem(number)),
                    await db.History(seat.Id, student, number)
                );
                var behind = history.Exists(s => s.Marking < regrade.Marking) ? Replay(seat, variant, history) : [];
                foreach (var remark in behind.Where(remark => remark.Submission.Marking < regrade.Marking))
                {
                    var submission = db.Attach(remark.Submission).Entity;
                    (submission.RegradedJson, submission.Marking) = (remark.Json(regrade), regrade.Marking);
                }

                if (behind.Count > 0)
                {
                    db.NoteScores(seat, student);
                }
            } while (!await db.TrySave());

            db.ChangeTracker.Entries<Submission>().ToList().ForEach(entry => entry.State = EntityState.Detached);
        }
    }

    /// <summary>For a submission that has just been stored: a regrade that began as it was being marked may have passed it by.</summary>
    public async Task Recheck(AssignmentSeat seat, Member student)
    {
        if (await db.Hot.ChangedSince(db, seat.Id, seat.Row.Revision) is { } newer)
        {
            await CatchUp(seat with { Row = newer, Assignment = texts.Read(newer) }, student);
        }
    }
}
