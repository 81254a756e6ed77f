using System.Text.Json;
using Grader.Generation;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses;

/// <summary>Takes answers, marks them and stores them, all before replying.</summary>
internal sealed class Submitter(
    CourseDb db,
    VariantStore variants,
    Extensions extensions,
    AnswerMarker marker,
    BelatedCredit belatedCredit,
    Replayer replayer,
    Rush rush,
    IClock clock
)
{
    private const int LongestKept = 5000;
    private const int LongestKey = 200;

    /// <summary>Far more than anyone types. It keeps a runaway script from making one student's history too long to read.</summary>
    private const int MostSubmissions = 2000;

    private static readonly Mark Exhausted = new(
        Verdict.Blank,
        0,
        null,
        [new Reason("no-attempts-left", "This part has no attempts left, so this answer was not marked.")]
    );

    /// <summary>Checks that answers are to parts that exist, and are not absurdly long.</summary>
    public static void Validate(Problem problem, IReadOnlyDictionary<string, string> answers)
    {
        var names = problem.Template.PartNames;
        var cause =
            answers.Count == 0 ? "Give at least one answer."
            : answers.Keys.Except(names).FirstOrDefault() is { } unknown
                ? $"The problem has no part {Fault.Quote(unknown)}.{Spelling.Hint(unknown, names)}"
            : answers.Values.Any(text => text.Length > LongestKept) ? $"Each answer must be text of at most {LongestKept} characters."
            : null;
        if (cause is not null)
        {
            throw Refusal.Invalid(cause);
        }
    }

    /// <summary>A student's own answers. Sent again under the same key, they get the first reply again.</summary>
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
            throw Refusal.Forbidden("Only students hand in answers. Staff can upload those collected on paper.");
        }

        rush.Note();
        Validate(seat.Problem(problem), answers);
        var key = idempotencyKey is null ? null : Refusal.Line(idempotencyKey, "an idempotency key", LongestKey);
        return await Record(seat, new HandIn(seat.Member, seat.Problem(problem), answers, received) { IdempotencyKey = key });
    }

    /// <summary>An answer from paper. It is on time, it replaces any earlier one from paper, and uploading it again changes nothing.</summary>
    /// <param name="uploadId">The <see cref="PaperUpload"/> that holds it, if there is one.</param>
    public Task<Submission> Enter(AssignmentSeat seat, PaperAnswer answer, Guid? uploadId) =>
        Record(seat, FromPaper(seat, answer) with { UploadId = uploadId });

    /// <summary>Adds to a student's history what <see cref="Enter"/> would store, and stores nothing.</summary>
    public async Task<Submission> Rehearse(AssignmentSeat seat, PaperAnswer answer, List<Submission> history)
    {
        var handIn = FromPaper(seat, answer);
        var submission = await Prepare(seat, handIn, await variants.For(seat, handIn.Student, handIn.Problem), history);
        if (!history.Contains(submission))
        {
            history.Add(submission);
        }

        return submission;
    }

    /// <summary>The stored submission of which this is only a second copy, if there is one.</summary>
    private static Submission? Original(AssignmentSeat seat, HandIn handIn, string typed, List<Submission> history)
    {
        if (handIn.IdempotencyKey is not null && history.Find(earlier => earlier.IdempotencyKey == handIn.IdempotencyKey) is { } first)
        {
            return first.AnswersJson == typed ? first : throw new Refusal(422, "This idempotency key was used for different answers.");
        }

        if (!seat.IsStaff)
        {
            return null;
        }

        var lastUpload = history.FindLast(s =>
            s.UploadedBy is not null && s.Retirement != Retirement.TakenBack && s.ReadAnswers().Keys.Intersect(handIn.Answers.Keys).Any()
        );
        if (lastUpload?.AnswersJson != typed)
        {
            return null;
        }

        return lastUpload.Retirement == Retirement.None
            ? lastUpload
            : throw Refusal.Conflict(
                "This answer was uploaded before the student was given new numbers. If it is for the new ones too, take that upload back, "
                    + "or write the answer in another way, such as with its unit."
            );
    }

    private HandIn FromPaper(AssignmentSeat seat, PaperAnswer answer)
    {
        var problem = seat.Problem(answer.Problem);
        var answers = new Dictionary<string, string> { [answer.Key.Part] = answer.Filed.Text };
        Validate(problem, answers);
        return new HandIn(answer.Student, problem, answers, clock.GetCurrentInstant()) { Unit = answer.Filed.Unit };
    }

    // The insert claims the next number in the history that the checks were made on. If another request has claimed it, they are made again.
    private async Task<Submission> Record(AssignmentSeat seat, HandIn handIn)
    {
        var variant = await variants.For(seat, handIn.Student, handIn.Problem);
        while (true)
        {
            var history = await db.History(seat.Id, handIn.Student, handIn.Problem.Number);
            var submission = await Prepare(seat, handIn, variant, history);
            if (history.Contains(submission))
            {
                await ShareWithUpload(submission, handIn.UploadId);
                return submission;
            }

            db.Submissions.Add(submission);
            db.NoteScores(seat, handIn.Student);
            var raised = RaiseEarlierMarks(seat, variant, history, submission);
            var link = handIn.UploadId is { } uploadId
                ? db.Add(new UploadedAnswer { UploadId = uploadId, SubmissionId = submission.Id })
                : null;
            if (await db.TrySave())
            {
                Meters.Stored(submission);
                link?.State = EntityState.Detached;
                db.Entry(submission).State = EntityState.Detached;
                raised.ForEach(earlier => db.Entry(earlier).State = EntityState.Detached);
                await replayer.Recheck(seat, handIn.Student);
                return submission;
            }
        }
    }

    /// <returns>The earlier submissions whose marks the new one raises. They are saved with it.</returns>
    private List<Submission> RaiseEarlierMarks(AssignmentSeat seat, Variant variant, List<Submission> history, Submission newest)
    {
        if (history.Count == 0 || !newest.ReadMarks().Values.Any(BelatedCredit.IsWrong))
        {
            return [];
        }

        var present = history.Where(s => s.Retirement == Retirement.None).Append(newest);
        var raised = belatedCredit.Grant(seat, variant, [.. present.Select(s => new MarkedSubmission(s, s.ReadMarks()))]);
        foreach (var (submission, marks) in raised)
        {
            db.Attach(submission);
            submission.RegradedJson = JsonSerializer.Serialize(marks, StoredVariant.Options);
        }

        return raised.ConvertAll(marked => marked.Submission);
    }

    // An answer that an earlier release stored belongs to no upload. It stays so, as taking this upload back must not remove it.
    private async Task ShareWithUpload(Submission stored, Guid? uploadId)
    {
        if (uploadId is null)
        {
            return;
        }

        var holders = await db.UploadedAnswers.Where(link => link.SubmissionId == stored.Id).Select(link => link.UploadId).ToListAsync();
        if (holders.Count > 0 && !holders.Contains(uploadId.Value))
        {
            var link = db.Add(new UploadedAnswer { UploadId = uploadId.Value, SubmissionId = stored.Id });
            await db.TrySave();
            link.State = EntityState.Detached;
        }
    }

    /// <summary>Checks and marks some answers against a history.</summary>
    /// <returns>A new submission that is not stored yet, or the one in the history that this repeats.</returns>
    private async ValueTask<Submission> Prepare(AssignmentSeat seat, HandIn handIn, Variant variant, List<Submission> history)
    {
        var keys = variant.Keys;
        var answers = handIn.Answers;
        var typed = JsonSerializer.Serialize(
            keys.Where(k => answers.ContainsKey(k.Part)).ToDictionary(k => k.Part, k => Submission.WithUnit(answers[k.Part], handIn.Unit))
        );
        if (Original(seat, handIn, typed, history) is { } original)
        {
            return original;
        }

        var extension = await extensions.Of(seat, handIn.Student);
        if (!seat.IsStaff && seat.Schedule.TimingAt(handIn.ReceivedAt, extension) == Timing.Closed)
        {
            throw Refusal.Forbidden("The assignment has closed, so these answers were not taken.");
        }

        var standing = new Standing(seat, handIn.Problem, history, extension);
        bool MayAnswer(string part) => standing.AttemptsLeft(part) != 0 || seat.IsStaff && standing.HasPaper(part);
        var present = history.FindAll(s => s.Retirement == Retirement.None);
        var earlier = present.SelectMany(s => s.ReadMarks());
        var marks = marker.Mark(seat, new Examiner(variant, seat.Assignment), keys, answers, handIn.Unit, earlier, MayAnswer);
        marks = RepeatedAnswers.Flag(marks, keys, present, fromPaper: seat.IsStaff);
        var answered = marks.Keys.Where(part => marks[part].Verdict != Verdict.Blank).ToList();
        var exhausted = answered.FindAll(part => !MayAnswer(part));
        if (exhausted.Count > 0 && exhausted.Count == answered.Count)
        {
            throw Refusal.Conflict(
                seat.IsStaff
                    ? "The student has used this part's attempts online. To count this answer, allow one more attempt or override the score."
                    : "No part that you answered has an attempt left."
            );
        }

        if (history.Count >= MostSubmissions)
        {
            throw Refusal.Conflict($"A problem takes at most {MostSubmissions} submissions.");
        }

        return new Submission
        {
            AssignmentId = seat.Id,
            MemberId = handIn.Student.Id,
            Problem = handIn.Problem.Number,
            Number = history.Count + 1,
            ReceivedAt = handIn.ReceivedAt,
            IdempotencyKey = handIn.IdempotencyKey,
            UploadedBy = seat.IsStaff ? seat.Member.Id : null,
            AnswersJson = typed,
            MarksJson = JsonSerializer.Serialize(
                marks.ToDictionary(m => m.Key, m => exhausted.Contains(m.Key) ? Exhausted : m.Value),
                StoredVariant.Options
            ),
            NeedsReview = MarkerFault.IsAmong(marks),
            Marking = seat.Row.Regrade(handIn.Problem.Number).Marking,
        };
    }

    /// <summary>Some answers to one problem, as they arrive.</summary>
    private sealed record HandIn(Member Student, Problem Problem, IReadOnlyDictionary<string, string> Answers, Instant ReceivedAt)
    {
        /// <summary>From a file's unit column.</summary>
        public string Unit { get; init; } = "";

        public string? IdempotencyKey { get; init; }

        public Guid? UploadId { get; init; }
    }
}
