using Grader.Courses.Data;
using Grader.Courses.Monitoring;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Marking;
using Grader.Mechanics;
using Grader.Problems;
using Microsoft.Extensions.Logging;

namespace Grader.Courses.Submissions;

/// <summary>Marks one submission. If the marker throws an exception, the answer is kept and costs no attempt.</summary>
internal sealed partial class AnswerMarker(ILogger<AnswerMarker> log)
{
    /// <summary>
    /// Marks each part, taking account of the student's latest answers to the other parts, including those in this submission.
    /// </summary>
    /// <param name="earlier">The marks of earlier submissions, oldest first.</param>
    public Dictionary<string, Mark> Mark(
        AssignmentSeat seat,
        Examiner examiner,
        IReadOnlyList<Key> keys,
        IReadOnlyDictionary<string, string> answers,
        string unit,
        IEnumerable<KeyValuePair<string, Mark>> earlier,
        Func<string, bool> hasAttemptLeft
    )
    {
        string TypedFor(Key key) => answers.GetValueOrDefault(key.Part, "");

        // Only a wrong answer needs the slower search for mistakes and for credit to carry forward.
        var verdicts = MarkEach(seat, keys, key => Marker.Mark(key, TypedFor(key), seat.Assignment.DecimalMark, unit));
        if (!verdicts.Values.Any(mark => mark.Verdict == Verdict.Incorrect))
        {
            return verdicts;
        }

        var counted = verdicts.Where(mark => hasAttemptLeft(mark.Key));
        var latest = Examiner.Latest(null, earlier.Concat(counted));
        Mark WithFeedback(Key key) => examiner.Mark(key, TypedFor(key), unit, latest);
        return Effort.Within(WorkBudget.Once, () => MarkEach(seat, keys, WithFeedback));
    }

    [LoggerMessage(LogLevel.Error, "The marker failed on part {Part} of assignment {Assignment}.")]
    private static partial void LogMarkerFailure(ILogger logger, Exception error, string part, Guid assignment);

    private Dictionary<string, Mark> MarkEach(AssignmentSeat seat, IReadOnlyList<Key> keys, Func<Key, Mark> mark) =>
        keys.ToDictionary(key => key.Part, key => MarkOrLogFailure(seat, key, mark));

    private Mark MarkOrLogFailure(AssignmentSeat seat, Key key, Func<Key, Mark> mark)
    {
        try
        {
            return mark(key);
        }
        catch (Exception error)
        {
            LogMarkerFailure(log, error, key.Part, seat.Id);
            Meters.MarkerFaults.Add(1);
            return new Mark(Verdict.Unreadable, 0, null, [MarkerFailure.Reason]);
        }
    }
}
