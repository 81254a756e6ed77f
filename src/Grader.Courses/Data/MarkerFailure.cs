using Grader.Marking;

namespace Grader.Courses.Data;

/// <summary>How an answer is stored when the marker itself fails on it.</summary>
internal static class MarkerFailure
{
    public static Reason Reason { get; } =
        new("marker-fault", "The marker failed on this answer. It is kept, it cost no attempt, and the course's staff have been told.");

    public static bool IsAmong(IReadOnlyDictionary<string, Mark> marks) =>
        marks.Values.Any(mark => mark.Reasons.Any(reason => reason.Code == Reason.Code));
}
