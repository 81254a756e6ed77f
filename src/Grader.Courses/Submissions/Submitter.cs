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
        return await Record(seat, seat.Member, seat.Problem(problem), answers, "", key, received);
    }

    /// <summary>An answer from paper. It is on time, it replaces any earlier one from paper, and uploading it again changes nothing.</summary>
    public Task<Submission> Enter(AssignmentSeat seat, Member student, int problem, string part, string text, string unit)
    {
        var answers = new Dictionary<string, string> { [part] = text };
        Validate(seat.Problem(problem), answers);
        return Record(seat, student, seat.Problem(problem), answers, unit, null, clock.GetCurrentInstant());
    }

    // The insert claims the next number in the history that the checks were made on. If another request has claimed it, they are made again.
    private async Task<Submission> Record(
        AssignmentSeat seat,
        Member student,
        Problem problem,
        IReadOnlyDictionary<string, string> answers,
        string unit,
        string? key,
        Instant received
    )
    {
        var variant = await variants.For(seat, student, problem);
        var (keys, examiner) = (variant.Keys, new Examiner(variant, seat.Assignment));
        var typed = JsonSerializer.Serialize(
            keys.Where(k => answers.ContainsKey(k.Part)).ToDictionary(k => k.Part, k => Submission.WithUnit(answers[k.Part], unit))
        );
        while (true)
        {
            var history = await db.History(seat.Id, student, problem.Number);
            if (key is not null && history.Find(earlier => earlier.IdempotencyKey == key) is { } first)
            {
                return first.AnswersJson == typed ? first : throw new Refusal(422, "This idempotency key was used for different answers.");
            }

            var present = history.FindAll(s => s.Retirement == Retirement.None);
            var uploads = history.Where(s =>
                seat.IsStaff && s.UploadedBy is not null && s.ReadAnswers().Keys.Intersect(answers.Keys).Any()
            );
            if (uploads.MaxBy(s => s.Number) is { } last && last.AnswersJson == typed)
            {
                return last.Retirement == Retirement.None
                    ? last
                    : throw Refusal.Conflict(
                        "This answer was uploaded before the student was given new numbers. If it is for the new ones too, put it in brackets."
                    );
            }

            var extension = await extensions.Of(seat, student);
            if (!seat.IsStaff && seat.Schedule.TimingAt(received, extension) == Timing.Closed)
            {
                throw Refusal.Forbidden("The assignment has closed, so these answers were not taken.");
            }

            var standing = new Standing(seat, problem, history, extension);
            var marks = marker.Mark(seat, examiner, keys, answers, unit, present.SelectMany(s => s.ReadMarks()), part =>
                standing.AttemptsLeft(part) != 0 || seat.IsStaff && standing.HasPaper(part)
            );
            var answered = marks.Keys.Where(part => marks[part].Verdict != Verdict.Blank).ToList();
            var exhausted = answered.FindAll(part => standing.AttemptsLeft(part) == 0 && !(seat.IsStaff && standing.HasPaper(part)));
            if (exhausted.Count > 0 && exhausted.Count == answered.Count || history.Count >= MostSubmissions)
            {
                throw Refusal.Conflict(
                    exhausted.Count > 0
                        ? "No part that you answered has an attempt left."
                        : $"A problem takes at most {MostSubmissions} submissions."
                );
            }

            var submission = new Submission
            {
                AssignmentId = seat.Id,
                MemberId = student.Id,
                Problem = problem.Number,
                Number = history.Count + 1,
                ReceivedAt = received,
                IdempotencyKey = key,
                UploadedBy = seat.IsStaff ? seat.Member.Id : null,
                AnswersJson = typed,
                MarksJson = JsonSerializer.Serialize(
                    marks.ToDictionary(m => m.Key, m => exhausted.Contains(m.Key) ? Exhausted : m.Value),
                    StoredVariant.Options
                ),
                NeedsReview = AnswerMarker.Failed(marks),
                Marking = seat.Row.Regrade(problem.Number).Marking,
            };
            db.Submissions.Add(submission);
            db.NoteScores(seat, student);
            if (await db.TrySave())
            {
                Meters.Stored(submission);
                db.Entry(submission).State = EntityState.Detached;
                await replayer.Recheck(seat, student);
                return submission;
            }
        }
    }
}
