namespace Grader.Courses.Statistics;

/// <summary>A student, as the statistics name them.</summary>
internal sealed record NamedStudent(string StudentId, string Name, string Section);

/// <summary>How a class or a section did on an assignment.</summary>
/// <param name="Section">Null for the whole class.</param>
/// <param name="Sections">The names of all the sections in the class.</param>
/// <param name="Students">How many are counted, whether or not they have started.</param>
internal sealed record InsightView(
    string? Section,
    List<string> Sections,
    int Students,
    int Started,
    ScoreSpread Scores,
    List<PartStatistics> Parts,
    List<MistakeCount> Mistakes,
    List<NamedStudent> NotStarted
);

/// <summary>A wrong answer that matches a classmate's key.</summary>
/// <param name="Answer">As it was read.</param>
/// <param name="Follows">Whether it follows from another of the answers, and so is little evidence by itself.</param>
internal sealed record MatchedAnswer(int Problem, string Part, string Answer, string OwnKey, string ClassmateKey, bool Follows);

/// <summary>A student whose wrong answers match one classmate's keys.</summary>
/// <param name="Chance">
/// The probability that an honest class of this size would have any match as strong. It is not the chance that the student is innocent.
/// </param>
internal sealed record MatchView(NamedStudent Student, NamedStudent Classmate, double Chance, List<MatchedAnswer> Answers);

/// <summary>The result of the search for matching answers.</summary>
/// <param name="Students">How many were compared.</param>
internal sealed record MatchesView(string Note, int Students, List<MatchView> Matches);
