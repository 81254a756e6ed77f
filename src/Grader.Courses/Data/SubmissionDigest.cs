using System.Globalization;
using Grader.Marking;
using NodaTime;
using static System.FormattableString;

namespace Grader.Courses.Data;

/// <summary>
/// The facts about a submission that scores and statistics need. They are stored with the submission as a short text, because parsing a
/// whole class's JSON takes seconds. In <c>3 1803902400 0 0 0|FA 0 1,FB 2 0 sign</c>, the fields before the bar are the submission's
/// number, its Unix time in seconds, whether it is from paper, its retirement, and whether the marker failed. After the bar come each
/// answer's part, verdict, score and first reason. A verdict such as <c>2=1</c> means verdict 2, for an answer that repeats the one in
/// submission 1.
/// </summary>
/// <param name="ReceivedAt">To the second, which is enough, as deadlines are whole minutes.</param>
/// <param name="Marks">
/// The marks of the answers that were not blank, by part. They omit how each answer was read, and the text of its reason.
/// </param>
internal readonly record struct SubmissionDigest(
    int Number,
    Instant ReceivedAt,
    bool FromPaper,
    RetirementReason Retirement,
    bool Failed,
    KeyValuePair<string, Mark>[] Marks
)
{
    public const string Separator = ";";

    public static List<SubmissionDigest> Of(List<Submission> submissions)
    {
        var reader = new Reader();
        return submissions
            .FindAll(s => s.Retirement != RetirementReason.TakenBack)
            .ConvertAll(submission => reader.Read(submission.Digested()));
    }

    public static string Write(Submission submission, Dictionary<string, Mark> marks)
    {
        var seconds = submission.ReceivedAt.ToUnixTimeSeconds();
        var fromPaper = submission.UploadedBy is null ? 0 : 1;
        var failed = MarkerFailure.IsAmong(marks) ? 1 : 0;
        var answers = marks.Where(mark => mark.Value.Verdict != Verdict.Blank).Select(mark => Write(mark.Key, mark.Value));
        return Invariant($"{submission.Number} {seconds} {fromPaper} {(int)submission.Retirement} {failed}|{string.Join(',', answers)}");
    }

    private static string Write(string part, Mark mark)
    {
        var repeat = mark.RepeatOf is null ? "" : Invariant($"={mark.RepeatOf}");
        var reason = mark.Reasons.Count == 0 ? "" : " " + mark.Reasons[0].Code;
        return Invariant($"{part} {(int)mark.Verdict}{repeat} {mark.Score:R}{reason}");
    }

    /// <summary>
    /// Parses digests. Many submissions have identical marks, so each distinct set of marks is parsed once and then shared.
    /// </summary>
    internal sealed class Reader
    {
        private readonly Dictionary<string, KeyValuePair<string, Mark>[]> known = new(StringComparer.Ordinal);

        /// <summary>Oldest first, without those that were taken back.</summary>
        public List<SubmissionDigest> ReadAll(string joined)
        {
            var digests = new List<SubmissionDigest>();
            foreach (var range in joined.AsSpan().Split(Separator[0]))
            {
                digests.Add(Read(joined.AsSpan(range)));
            }

            digests.RemoveAll(digest => digest.Retirement == RetirementReason.TakenBack);
            digests.Sort((a, b) => a.Number - b.Number);
            return digests;
        }

        public SubmissionDigest Read(ReadOnlySpan<char> text)
        {
            var bar = text.IndexOf('|');
            var space = text.IndexOf(' ');

            // The three fields before the bar have one digit each, after a space.
            var seconds = long.Parse(text[space..(bar - 6)], CultureInfo.InvariantCulture);
            return new SubmissionDigest(
                Number: int.Parse(text[..space], CultureInfo.InvariantCulture),
                ReceivedAt: Instant.FromUnixTimeSeconds(seconds),
                FromPaper: text[bar - 5] == '1',
                Retirement: (RetirementReason)(text[bar - 3] - '0'),
                Failed: text[bar - 1] == '1',
                Marks: MarksOf(text[(bar + 1)..])
            );
        }

        private static KeyValuePair<string, Mark> MarkOf(string text)
        {
            var fields = text.Split(' ');
            var verdict = (Verdict)(fields[1][0] - '0');
            int? repeatOf = fields[1].Length > 1 ? int.Parse(fields[1].AsSpan(2), CultureInfo.InvariantCulture) : null;
            var score = double.Parse(fields[2], CultureInfo.InvariantCulture);
            var reasons = fields.Skip(3).Select(code => new Reason(code, ""));
            return new(fields[0], new Mark(verdict, score, null, [.. reasons]) { RepeatOf = repeatOf });
        }

        private KeyValuePair<string, Mark>[] MarksOf(ReadOnlySpan<char> text)
        {
            var lookup = known.GetAlternateLookup<ReadOnlySpan<char>>();
            if (!lookup.TryGetValue(text, out var marks))
            {
                var answers = text.ToString().Split(',', StringSplitOptions.RemoveEmptyEntries);
                marks = [.. answers.Select(MarkOf)];
                lookup[text] = marks;
            }

            return marks;
        }
    }
}
