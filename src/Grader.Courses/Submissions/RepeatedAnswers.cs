using Grader.Courses.Data;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Submissions;

/// <summary>
/// Finds the answers in a new submission that the student has given before. Right and wrong ones are treated alike, so that in an exam the
/// number of attempts left does not reveal whether an answer was right.
/// </summary>
internal static class RepeatedAnswers
{
    /// <summary>The marks again, with <see cref="Mark.RepeatOf"/> set on each repeat.</summary>
    /// <param name="earlier">The submissions for the student's present numbers, oldest first.</param>
    public static Dictionary<string, Mark> Flag(
        Dictionary<string, Mark> marks,
        IReadOnlyList<Key> keys,
        List<Submission> earlier,
        bool fromPaper
    )
    {
        var flagged = new Dictionary<string, Mark>(marks);
        foreach (var submission in earlier)
        {
            var earlierMarks = submission.ReadMarks();
            foreach (var key in keys)
            {
                if (!earlierMarks.TryGetValue(key.Part, out var earlierMark))
                {
                    continue;
                }

                // A paper answer replaces the previous paper answer, so it is a free repeat only of an online answer that used an attempt.
                var mayBeRepeated = !fromPaper || (submission.UploadedBy is null && earlierMark.UsesAttempt);
                if (mayBeRepeated && Repeats.AreSame(key, earlierMark, marks[key.Part]))
                {
                    flagged[key.Part] = marks[key.Part] with { RepeatOf = earlierMark.RepeatOf ?? submission.Number };
                }
            }
        }

        return flagged;
    }
}
