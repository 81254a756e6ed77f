using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Monitoring;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Submissions;

/// <summary>Takes answers, marks them and stores them, all before replying.</summary>
internal sealed class Submitter(
    CourseDb db,
    VariantStore variants,
    SubmissionBuilder builder,
    BelatedCredit belatedCredit,
    SubmissionReplayer replayer,
    SubmissionLoad load,
    IClock clock
)
{
    private const int LongestAnswer = 5000;
    private const int LongestIdempotencyKey = 200;

    /// <summary>Checks that answers are to parts that exist, and are not absurdly long.</summary>
    public static void Validate(Problem problem, IReadOnlyDictionary<string, string> answers)
    {
        if (answers.Count == 0)
        {
            throw Refusal.Invalid("Give at least one answer.");
        }

        var parts = problem.Template.PartNames;
        var unknown = answers.Keys.Except(parts).FirstOrDefault();
        if (unknown is not null)
        {
            throw Refusal.Invalid($"The problem has no part {Fault.Quote(unknown)}.{Spelling.Hint(unknown, parts)}");
        }

        if (answers.Values.Any(text => text.Length > LongestAnswer))
        {
            throw Refusal.Invalid($"Each answer must be text of at most {LongestAnswer} characters.");
        }
    }

    /// <summary>
    /// Marks and stores a student's own answers. If they are sent again with the same idempotency key, the first submission is returned.
    /// </summary>
    public async Task<Submission> Submit(
        AssignmentSeat seat,
        int problem,
        IReadOnlyDictionary<string, string> answers,
        string? idempotencyKey
    )
    {
        var received = clock.GetCurrentInstant();
        if (seat.IsStaff)
        {
            throw Refusal.Forbidden("Only students submit answers. Staff can upload those collected on paper.");
        }

        load.Note();
        Validate(seat.Problem(problem), answers);
        var key = idempotencyKey is null ? null : Refusal.RequireOneLine(idempotencyKey, "an idempotency key", LongestIdempotencyKey);
        var incoming = new IncomingAnswers(seat.Member, seat.Problem(problem), answers, received) { IdempotencyKey = key };
        return await Store(seat, incoming);
    }

    /// <summary>
    /// Marks and stores an answer from paper. It counts as on time, and replaces any earlier answer from paper. Uploading it again
    /// changes nothing.
    /// </summary>
    /// <param name="uploadId">The <see cref="PaperUpload"/> that holds it, if there is one.</param>
    public Task<Submission> Enter(AssignmentSeat seat, PaperAnswer answer, Guid? uploadId) =>
        Store(seat, FromPaper(seat, answer) with { UploadId = uploadId });

    /// <summary>Adds to a student's history what <see cref="Enter"/> would store, and stores nothing.</summary>
    public async Task<Submission> Rehearse(AssignmentSeat seat, PaperAnswer answer, List<Submission> history)
    {
        var incoming = FromPaper(seat, answer);
        var variant = await variants.For(seat, incoming.Student, incoming.Problem);
        var submission = await builder.Build(seat, incoming, variant, history);
        if (!history.Contains(submission))
        {
            history.Add(submission);
        }

        return submission;
    }

    private IncomingAnswers FromPaper(AssignmentSeat seat, PaperAnswer answer)
    {
        var problem = seat.Problem(answer.Problem);
        var answers = new Dictionary<string, string> { [answer.Key.Part] = answer.Filed.Text };
        Validate(problem, answers);
        return new IncomingAnswers(answer.Student, problem, answers, clock.GetCurrentInstant()) { Unit = answer.Filed.Unit };
    }

    // The new submission takes the next number after the history that it was checked against, and that number is unique. If another
    // request has taken the number meanwhile, the insert fails, and the history is read and checked again.
    private async Task<Submission> Store(AssignmentSeat seat, IncomingAnswers incoming)
    {
        var variant = await variants.For(seat, incoming.Student, incoming.Problem);
        while (true)
        {
            var history = await db.History(seat.Id, incoming.Student, incoming.Problem.Number);
            var submission = await builder.Build(seat, incoming, variant, history);
            if (history.Contains(submission))
            {
                await ShareWithUpload(submission, incoming.UploadId);
                return submission;
            }

            if (await TryInsert(seat, incoming, variant, history, submission))
            {
                Meters.Stored(submission);
                await replayer.Recheck(seat, incoming.Student);
                return submission;
            }
        }
    }

    /// <returns>False if another request has stored a submission since the history was read.</returns>
    private async Task<bool> TryInsert(
        AssignmentSeat seat,
        IncomingAnswers incoming,
        Variant variant,
        List<Submission> history,
        Submission submission
    )
    {
        db.Submissions.Add(submission);
        db.NoteScores(seat, incoming.Student);
        List<object> tracked = [submission, .. RaiseEarlierMarks(seat, variant, history, submission)];
        if (incoming.UploadId is { } uploadId)
        {
            var link = new UploadedAnswer { UploadId = uploadId, SubmissionId = submission.Id };
            db.Add(link);
            tracked.Add(link);
        }

        if (!await db.TrySave())
        {
            return false;
        }

        // An upload stores thousands of answers through one context, which must not go on tracking them all.
        foreach (var row in tracked)
        {
            db.Entry(row).State = EntityState.Detached;
        }

        return true;
    }

    /// <returns>The earlier submissions whose marks the new one raises. They are saved with it.</returns>
    private List<Submission> RaiseEarlierMarks(AssignmentSeat seat, Variant variant, List<Submission> history, Submission newest)
    {
        if (history.Count == 0 || !newest.ReadMarks().Values.Any(BelatedCredit.IsWrong))
        {
            return [];
        }

        var forPresentNumbers = history.Where(s => s.Retirement == RetirementReason.None).Append(newest);
        var withMarks = forPresentNumbers.Select(s => new MarkedSubmission(s, s.ReadMarks())).ToList();
        var raised = belatedCredit.Grant(seat, variant, withMarks);
        foreach (var (submission, marks) in raised)
        {
            db.Attach(submission);
            submission.RegradedJson = JsonSerializer.Serialize(marks, StoredVariant.Options);
        }

        return raised.ConvertAll(marked => marked.Submission);
    }

    // Records that an answer which is already stored is in this upload too. A stored answer that belongs to no upload, as in a
    // database from an older release, is left that way, because taking this upload back must not remove it.
    private async Task ShareWithUpload(Submission stored, Guid? uploadId)
    {
        if (uploadId is null)
        {
            return;
        }

        var uploadIds = await db.UploadedAnswers.Where(link => link.SubmissionId == stored.Id).Select(link => link.UploadId).ToListAsync();
        if (uploadIds.Count > 0 && !uploadIds.Contains(uploadId.Value))
        {
            var link = db.Add(new UploadedAnswer { UploadId = uploadId.Value, SubmissionId = stored.Id });
            await db.TrySave();
            link.State = EntityState.Detached;
        }
    }
}
