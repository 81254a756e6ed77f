using Grader.Marking;

namespace Grader.Courses;

internal sealed record MistakePlace(int Problem, string Part, int Students);

/// <summary>A named mistake. A student who makes it again and again is one student.</summary>
/// <param name="Parts">Where it was made, the commonest first.</param>
internal sealed record MistakeCount(string Code, string Title, int Students, int Answers, List<MistakePlace> Parts)
{
    private static readonly Dictionary<string, string> Titles = Mistake.All.ToDictionary(mistake => mistake.Code, mistake => mistake.Title);

    /// <summary>The commonest first.</summary>
    public static List<MistakeCount> Of(IEnumerable<IReadOnlyList<Attempt>> students)
    {
        var made =
            from student in students.Index()
            from attempt in student.Item.Where(attempt => attempt.Mark.Reasons is [var reason] && Titles.ContainsKey(reason.Code))
            group (Student: student.Index, attempt.Problem, attempt.Part) by attempt.Mark.Reasons[0].Code;
        return
        [
            .. made.Select(answers => new MistakeCount(
                    answers.Key,
                    Titles[answers.Key],
                    answers.DistinctBy(answer => answer.Student).Count(),
                    answers.Count(),
                    [
                        .. answers
                            .Distinct()
                            .CountBy(answer => (answer.Problem, answer.Part))
                            .Select(part => new MistakePlace(part.Key.Problem, part.Key.Part, part.Value))
                            .OrderByDescending(place => place.Students)
                            .ThenBy(place => place.Problem),
                    ]
                ))
                .OrderByDescending(mistake => mistake.Students)
                .ThenBy(mistake => mistake.Code, StringComparer.Ordinal),
        ];
    }
}
