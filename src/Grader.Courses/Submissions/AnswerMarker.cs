using Grader.Marking;
using Grader.Mechanics;
using Grader.Problems;
using Microsoft.Extensions.Logging;

namespace Grader.Courses;

/// <summary>Marks one submission. A fault in the marker costs the student nothing.</summary>
internal sealed partial class AnswerMarker(ILogger<AnswerMarker> log)
{
    /// <summary>Each part is marked in the light of the student's latest answers to the others, these among them.</summary>
    /// <param name="earlier">The marks of earlier submissions, oldest first.</param>
    /// <param name="counts">Whether a part has an attempt left.</param>
    public Dictionary<string, Mark> Mark(
        AssignmentSeat seat,
        Examiner examiner,
        IReadOnlyList<Key> keys,
        IReadOnlyDictionary<string, string> answers,
        string unit,
        IEnumerable<KeyValuePair<string, Mark>> earlier,
        Func<string, bool> counts
    )
    {
        Dictionary<string, Mark> Each(Func<Key, string, Mark> mark) =>
            keys.ToDictionary(key => key.Part, key => Safely(seat, key, () => mark(key, answers.GetValueOrDefault(key.Part, ""))));
        var plain = Each((key, text) => Marker.Mark(key, text, seat.Assignment.DecimalMark, unit));
        if (!plain.Values.Any(mark => mark.Verdict == Verdict.Incorrect))
        {
            return plain;
        }

        var latest = Examiner.Latest(null, earlier.Concat(plain.Where(mark => counts(mark.Key))));
        return Effort.Within(Budget.Once, () => Each((key, text) => examiner.Mark(key, text, unit, latest)));
    }

    [LoggerMessage(LogLevel.Error, "The marker failed on part {Part} of assignment {Assignment}.")]
    private static partial void LogMarkerFault(ILogger logger, Exception error, string part, Guid assignment);

    private Mark Safely(AssignmentSeat seat, Key key, Func<Mark> mark)
    {
        try
        {
            return mark();
        }
        catch (Exception error)
        {
            LogMarkerFault(log, error, key.Part, seat.Id);
            Meters.MarkerFaults.Add(1);
            return new Mark(Verdict.Unreadable, 0, null, [MarkerFault.Reason]);
        }
    }
}
