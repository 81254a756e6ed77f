using Grader.Courses.Seats;
using NodaTime;

namespace Grader.Courses.Deadlines;

/// <summary>Adds the assignment's schedule, and the time when its keys are released, to <see cref="AssignmentSeat"/>.</summary>
internal static class SeatSchedule
{
    extension(AssignmentSeat seat)
    {
        public Schedule Schedule => new(seat.Assignment, seat.Course.Zone);

        /// <summary>When students get their keys, given the latest extension that holds them. Null for never.</summary>
        public Instant? ReleasesAt(Instant? lastExtension)
        {
            var scheduled = seat.Schedule.ReleasesAt(lastExtension);
            return scheduled < seat.Row.KeysHeldUntil ? seat.Row.KeysHeldUntil : scheduled;
        }
    }
}
