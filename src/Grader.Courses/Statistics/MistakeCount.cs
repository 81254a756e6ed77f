using Grader.Marking.Mistakes;

namespace Grader.Courses.Statistics;

/// <summary>How many students made a mistake in one part.</summary>
internal sealed record MistakePlace(int Problem, string Part, int Students);

/// <summary>How often a named mistake was made. A student who repeats it is counted once in <c>Students</c>.</summary>
/// <param name="Parts">Where it was made, the commonest first.</param>
internal sealed record MistakeCount(string Code, string Title, int Students, int Answers, List<MistakePlace> Parts)
{
    private static readonly Dictionary<string, string> Titles = Mistake.All.ToDictionary(mistake => mistake.Code, mistake => mistake.Title);

    /// <summary>The commonest first.</summary>
    public static List<MistakeCount> Of(IEnumerable<IReadOnlyList<Attempt>> students)
    {
        var slips = new List<Slip>();
        foreach (var (student, attempts) in students.Index())
        {
            foreach (var attempt in attempts)
            {
                if (attempt.Mark.Reasons is [var reason] && Titles.ContainsKey(reason.Code))
                {
                    slips.Add(new Slip(reason.Code, student, attempt.Problem, attempt.Part));
                }
            }
        }

        var counts = slips.GroupBy(slip => slip.Code).Select(Count);
        return [.. counts.OrderByDescending(mistake => mistake.Students).ThenBy(mistake => mistake.Code, StringComparer.Ordinal)];
    }

    private static MistakeCount Count(IGrouping<string, Slip> slips)
    {
        var code = slips.Key;
        var students = slips.DistinctBy(slip => slip.Student).Count();
        var studentsByPart = slips.Distinct().CountBy(slip => (slip.Problem, slip.Part));
        var places = studentsByPart
            .Select(part => new MistakePlace(part.Key.Problem, part.Key.Part, part.Value))
            .OrderByDescending(place => place.Students)
            .ThenBy(place => place.Problem);
        return new MistakeCount(code, Titles[code], students, Answers: slips.Count(), [.. places]);
    }

    /// <summary>One answer that showed a named mistake.</summary>
    private readonly record struct Slip(string Code, int Student, int Problem, string Part);
}
