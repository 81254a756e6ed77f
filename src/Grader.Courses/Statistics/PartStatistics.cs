using System.Runtime.InteropServices;
using Grader.Marking;
using MathNet.Numerics.Statistics;

namespace Grader.Courses;

/// <summary>How a part went for the students who tried it. Shares run from 0 to 1, and are null if no one has.</summary>
/// <param name="RightFirstTime">The share whose first attempt was correct.</param>
/// <param name="RightInTheEnd">The share with a correct attempt.</param>
/// <param name="Discrimination">
/// The correlation of the first attempt's score with the student's mean first score on their other parts. Null if there are
/// too few students, or either score is the same for them all.
/// </param>
internal sealed record PartStatistics(
    int Problem,
    string Part,
    int Tried,
    double? RightFirstTime,
    double? RightInTheEnd,
    double? MeanAttempts,
    double? Discrimination
)
{
    public const int FewestToCorrelate = 10;

    /// <param name="students">Each one's attempts, oldest first.</param>
    public static List<PartStatistics> Of(IEnumerable<(int Problem, string Part)> parts, IEnumerable<IReadOnlyList<Attempt>> students)
    {
        var efforts = students.SelectMany(Efforts).ToLookup(effort => effort.Part);
        return
        [
            .. from part in parts
            let tried = efforts[part].ToList()
            select new PartStatistics(
                part.Problem,
                part.Part,
                tried.Count,
                tried.Average(effort => (double?)(effort.First.Verdict == Verdict.Correct ? 1 : 0)),
                tried.Average(effort => (double?)(effort.Solved ? 1 : 0)),
                tried.Average(effort => (double?)effort.Attempts),
                Discriminating(tried.FindAll(effort => effort.Elsewhere is not null))
            ),
        ];
    }

    private static IEnumerable<Effort> Efforts(IReadOnlyList<Attempt> attempts)
    {
        var parts = new Dictionary<(int Problem, string Part), (Mark First, bool Solved, int Count)>();
        foreach (var (problem, part, mark) in attempts)
        {
            ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(parts, (problem, part), out var seen);
            tally = (seen ? tally.First : mark, tally.Solved || mark.Verdict == Verdict.Correct, tally.Count + 1);
        }

        var firsts = parts.Values.Sum(tally => tally.First.Score);
        return parts.Select(part => new Effort(
            part.Key,
            part.Value.First,
            part.Value.Solved,
            part.Value.Count,
            parts.Count > 1 ? (firsts - part.Value.First.Score) / (parts.Count - 1) : null
        ));
    }

    // First attempts are used because, with several allowed, nearly everyone's best is full marks.
    private static double? Discriminating(List<Effort> efforts)
    {
        var (here, elsewhere) = (efforts.ConvertAll(effort => effort.First.Score), efforts.ConvertAll(effort => effort.Elsewhere!.Value));
        static bool Varies(List<double> scores) => scores.Max() - scores.Min() > 1e-9;
        return efforts.Count >= FewestToCorrelate && Varies(here) && Varies(elsewhere) ? Correlation.Pearson(here, elsewhere) : null;
    }

    private sealed record Effort((int Problem, string Part) Part, Mark First, bool Solved, int Attempts, double? Elsewhere);
}
