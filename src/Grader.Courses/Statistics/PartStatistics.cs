using Grader.Marking;
using MathNet.Numerics.Statistics;

namespace Grader.Courses.Statistics;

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
        var resultsByPart = students.SelectMany(ResultsOf).ToLookup(result => result.Part);
        return [.. parts.Select(part => Summarise(part.Problem, part.Part, [.. resultsByPart[part]]))];
    }

    private static PartStatistics Summarise(int problem, string part, List<StudentResult> results)
    {
        double? Mean(Func<StudentResult, double> value) => results.Count > 0 ? results.Average(value) : null;
        return new PartStatistics(
            problem,
            part,
            Tried: results.Count,
            RightFirstTime: Mean(result => result.First.Verdict == Verdict.Correct ? 1 : 0),
            RightInTheEnd: Mean(result => result.IsSolved ? 1 : 0),
            MeanAttempts: Mean(result => result.Attempts),
            Discrimination: Correlate(results.FindAll(result => result.MeanElsewhere is not null))
        );
    }

    /// <summary>One student's result on each part that they tried.</summary>
    private static IEnumerable<StudentResult> ResultsOf(IReadOnlyList<Attempt> attempts)
    {
        var results = new Dictionary<(int Problem, string Part), StudentResult>();
        foreach (var (problem, part, mark) in attempts)
        {
            if (!results.TryGetValue((problem, part), out var result))
            {
                result = new StudentResult((problem, part), First: mark);
                results[(problem, part)] = result;
            }

            result.IsSolved |= mark.Verdict == Verdict.Correct;
            result.Attempts++;
        }

        if (results.Count > 1)
        {
            var sumOfFirstScores = results.Values.Sum(result => result.First.Score);
            foreach (var result in results.Values)
            {
                result.MeanElsewhere = (sumOfFirstScores - result.First.Score) / (results.Count - 1);
            }
        }

        return results.Values;
    }

    // First attempts are used because, with several allowed, nearly everyone's best is full marks.
    private static double? Correlate(List<StudentResult> results)
    {
        var here = results.ConvertAll(result => result.First.Score);
        var elsewhere = results.ConvertAll(result => result.MeanElsewhere!.Value);
        if (results.Count < FewestToCorrelate || !Varies(here) || !Varies(elsewhere))
        {
            return null;
        }

        return Correlation.Pearson(here, elsewhere);
    }

    private static bool Varies(List<double> scores) => scores.Max() - scores.Min() > 1e-9;

    /// <summary>How one student did on one part.</summary>
    private sealed record StudentResult((int Problem, string Part) Part, Mark First)
    {
        public bool IsSolved { get; set; }

        public int Attempts { get; set; }

        /// <summary>Their mean first score on their other parts; null if they tried no other.</summary>
        public double? MeanElsewhere { get; set; }
    }
}
