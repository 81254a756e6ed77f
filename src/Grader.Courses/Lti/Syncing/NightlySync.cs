using NodaTime;

namespace Grader.Courses.Lti.Syncing;

/// <summary>The hour at which a linked course is read from its LMS, in the course's own zone.</summary>
internal static class NightlySync
{
    private static readonly LocalTime Time = new(3, 0);

    public static Instant Next(Instant now, DateTimeZone zone)
    {
        var local = now.InZone(zone);
        var date = local.TimeOfDay < Time ? local.Date : local.Date.PlusDays(1);
        return date.At(Time).InZoneLeniently(zone).ToInstant();
    }

    public static bool IsAt(Instant? due, DateTimeZone zone) => due?.InZone(zone).TimeOfDay == Time;
}
