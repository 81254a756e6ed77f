using Grader.Courses.Seats;
using NodaTime;

namespace Grader.Courses.Deadlines;

/// <summary>A student's next time limit by the server's clock: their own due time, or after that the end of late work.</summary>
/// <param name="LastMinute">In the course's zone; null if there is no due time.</param>
/// <param name="SecondsLeft">To the end of that minute; null if there is no due time, or it has passed.</param>
internal sealed record Deadline(Timing Timing, DateTimeOffset? LastMinute, double? SecondsLeft)
{
    public static Deadline Of(AssignmentSeat seat, Instant? extension, Instant now)
    {
        var timing = seat.Schedule.TimingAt(now, extension);
        var lastMinute = timing == Timing.Late ? seat.Schedule.ClosesAt(extension) : seat.Schedule.DueAt(extension);
        var left = timing == Timing.Closed ? null : lastMinute + Duration.FromMinutes(1) - now;
        return new Deadline(timing, seat.Course.Local(lastMinute), left?.TotalSeconds);
    }
}
