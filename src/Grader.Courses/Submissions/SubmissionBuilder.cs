using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Generation.Variants;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>Checks answers against the deadline and a student's attempts, and marks them. It stores nothing.</summary>
internal sealed class SubmissionBuilder(DeadlineExtensions extensions, AnswerMarker marker)
{
    /// <summary>
    /// The limit for one student on one problem. It is far more than anyone types, and keeps a runaway script from making the
    /// history too long to read.
    /// </summary>
    private const int MostSubmissions = 2000;

    private static readonly Mark NoAttemptsLeft = new(
        Verdict.Blank,
        0,
        null,
        [new Reason("no-attempts-left", "This part has no attempts left, so this answer was not marked.")]
    );

    /// <param name="seat">The student's own seat or, for answers from paper, the seat of whoever uploads them.</param>
    /// <returns>A new submission that is not stored yet or, if these answers are a duplicate, the original from the history.</returns>
    public async ValueTask<Submission> Build(AssignmentSeat seat, IncomingAnswers incoming, Variant variant, List<Submission> history)
    {
        var fromPaper = seat.IsStaff;
        var answersJson = AnswersJson(incoming, variant);
        var original = FindByIdempotencyKey(incoming, answersJson, history);
        if (original is null && fromPaper)
        {
            original = FindSameUpload(incoming, answersJson, history);
        }

        if (original is not null)
        {
            return original;
        }

        var extension = await extensions.Of(seat, incoming.Student);
        if (!fromPaper && seat.Schedule.TimingAt(incoming.ReceivedAt, extension) == Timing.Closed)
        {
            throw Refusal.Forbidden("The assignment has closed, so these answers were not taken.");
        }

        // An answer from paper may always replace an earlier one from paper.
        var score = new ProblemScore(seat, incoming.Problem, history, extension);
        bool MayAnswer(string part) => score.AttemptsLeft(part) != 0 || (fromPaper && score.HasPaper(part));

        var marks = MarkAnswers(seat, incoming, variant, history, MayAnswer);
        var storedMarks = SetAsideExhaustedParts(marks, MayAnswer, fromPaper);
        if (history.Count >= MostSubmissions)
        {
            throw Refusal.Conflict($"A problem takes at most {MostSubmissions} submissions.");
        }

        return new Submission
        {
            AssignmentId = seat.Id,
            MemberId = incoming.Student.Id,
            Problem = incoming.Problem.Number,
            Number = history.Count + 1,
            ReceivedAt = incoming.ReceivedAt,
            IdempotencyKey = incoming.IdempotencyKey,
            UploadedBy = fromPaper ? seat.Member.Id : null,
            AnswersJson = answersJson,
            MarksJson = JsonSerializer.Serialize(storedMarks, StoredVariant.Options),
            NeedsReview = MarkerFailure.IsAmong(marks),
            Marking = seat.Row.Regrade(incoming.Problem.Number).Marking,
        };
    }

    // The answers are put in the order of the parts, so the same answers always give the same text.
    private static string AnswersJson(IncomingAnswers incoming, Variant variant)
    {
        var answeredParts = variant.Keys.Select(key => key.Part).Where(incoming.Answers.ContainsKey);
        var typed = answeredParts.ToDictionary(part => part, part => Submission.WithUnit(incoming.Answers[part], incoming.Unit));
        return JsonSerializer.Serialize(typed);
    }

    private static Submission? FindByIdempotencyKey(IncomingAnswers incoming, string answersJson, List<Submission> history)
    {
        if (incoming.IdempotencyKey is null)
        {
            return null;
        }

        var first = history.Find(earlier => earlier.IdempotencyKey == incoming.IdempotencyKey);
        if (first is not null && first.AnswersJson != answersJson)
        {
            throw new Refusal(422, "This idempotency key was used for different answers.");
        }

        return first;
    }

    private static Submission? FindSameUpload(IncomingAnswers incoming, string answersJson, List<Submission> history)
    {
        var uploads = history.FindAll(earlier => earlier.UploadedBy is not null && earlier.Retirement != RetirementReason.TakenBack);
        var lastUpload = uploads.FindLast(upload => upload.ReadAnswers().Keys.Intersect(incoming.Answers.Keys).Any());
        if (lastUpload?.AnswersJson != answersJson)
        {
            return null;
        }

        if (lastUpload.Retirement != RetirementReason.None)
        {
            throw Refusal.Conflict(
                "This answer was uploaded before the student was given new numbers. If it is for the new ones too, take that upload back, "
                    + "or write the answer in another way, such as with its unit."
            );
        }

        return lastUpload;
    }

    /// <summary>Leaves unmarked each answer to a part that has no attempt left. If that is all of them, it refuses the submission.</summary>
    private static Dictionary<string, Mark> SetAsideExhaustedParts(
        Dictionary<string, Mark> marks,
        Func<string, bool> mayAnswer,
        bool fromPaper
    )
    {
        var answered = marks.Keys.Where(part => marks[part].Verdict != Verdict.Blank).ToList();
        var exhausted = answered.FindAll(part => !mayAnswer(part));
        if (exhausted.Count > 0 && exhausted.Count == answered.Count)
        {
            var cause = fromPaper
                ? "The student has used this part's attempts online. To count this answer, allow one more attempt or override the score."
                : "No part that you answered has an attempt left.";
            throw Refusal.Conflict(cause);
        }

        return marks.ToDictionary(mark => mark.Key, mark => exhausted.Contains(mark.Key) ? NoAttemptsLeft : mark.Value);
    }

    private Dictionary<string, Mark> MarkAnswers(
        AssignmentSeat seat,
        IncomingAnswers incoming,
        Variant variant,
        List<Submission> history,
        Func<string, bool> mayAnswer
    )
    {
        var forPresentNumbers = history.FindAll(submission => submission.Retirement == RetirementReason.None);
        var earlierMarks = forPresentNumbers.SelectMany(submission => submission.ReadMarks());
        var examiner = new Examiner(variant, seat.Assignment);
        var marks = marker.Mark(seat, examiner, variant.Keys, incoming.Answers, incoming.Unit, earlierMarks, mayAnswer);
        return RepeatedAnswers.Flag(marks, variant.Keys, forPresentNumbers, fromPaper: seat.IsStaff);
    }
}
