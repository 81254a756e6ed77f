using System.Diagnostics.Metrics;
using System.Text.Json;
using Grader.Courses.Data;
using Grader.Marking;

namespace Grader.Courses.Monitoring;

/// <summary>What the service counts. No tag names a person or a course, or holds anything that was typed.</summary>
internal static class Meters
{
    public const string Name = "Grader";

    private static readonly Meter Meter = new(Name);

    private static readonly Counter<long> Submissions = Meter.CreateCounter<long>(
        "grader.submissions",
        "{submission}",
        "Submissions stored."
    );

    private static readonly Counter<long> Answers = Meter.CreateCounter<long>(
        "grader.answers",
        "{answer}",
        "Their answers, by first verdict."
    );

    private static readonly Histogram<double> Jobs = Meter.CreateHistogram<double>(
        "grader.job.duration",
        "s",
        "How long each job ran.",
        advice: new() { HistogramBucketBoundaries = [0.1, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 900] }
    );

    private static readonly Counter<long> LmsScores = Meter.CreateCounter<long>(
        "grader.lms.scores",
        "{score}",
        "Tries at sending a score to an LMS."
    );

    public static Counter<long> MarkerFaults { get; } =
        Meter.CreateCounter<long>("grader.marker.faults", "{fault}", "Times that the marker failed.");

    public static Gauge<long> JobsQueued { get; } = Meter.CreateGauge<long>("grader.jobs.queued", "{job}", "Jobs that wait for a worker.");

    public static void Stored(Submission submission)
    {
        Submissions.Add(1, Tag("source", submission.UploadedBy is null ? "online" : "paper"));
        if (Answers.Enabled)
        {
            foreach (var mark in submission.ReadMarks().Values.Where(mark => mark.Verdict != Verdict.Blank))
            {
                Answers.Add(1, Tag("verdict", $"{mark.Verdict}"));
            }
        }
    }

    public static void ScoreSent(string outcome) => LmsScores.Add(1, Tag("outcome", outcome));

    public static void Ended(JobKind kind, JobState state, TimeSpan took) =>
        Jobs.Record(took.TotalSeconds, Tag("kind", $"{kind}"), Tag("state", $"{state}"));

    private static KeyValuePair<string, object?> Tag(string name, string value) =>
        new(name, JsonNamingPolicy.SnakeCaseLower.ConvertName(value));
}
