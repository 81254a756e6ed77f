using Grader.Input;
using Grader.Marking;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

internal sealed record NamedStudent(string StudentId, string Name, string Section);

/// <param name="Section">Null for the whole class.</param>
/// <param name="Sections">All that the class has.</param>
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

/// <param name="Answer">As it was read.</param>
/// <param name="Follows">Whether it follows from another of the answers, and so is little evidence by itself.</param>
internal sealed record MatchedAnswer(int Problem, string Part, string Answer, string OwnKey, string ClassmateKey, bool Follows);

/// <param name="Chance">That an honest class of this size would hold any match as strong. It is not the chance of innocence.</param>
internal sealed record MatchView(NamedStudent Student, NamedStudent Classmate, double Chance, List<MatchedAnswer> Answers);

/// <param name="Students">How many were compared.</param>
internal sealed record MatchesView(string Note, int Students, List<MatchView> Matches);

/// <summary>Gathers a class's work for the statistics. It only reads.</summary>
internal sealed class Insights(CourseDb db, Scores scores, VariantStore variants)
{
    private const string Caution =
        "A match is something to look into, not a finding. It can come from chance, from sheets that were swapped or entered under "
        + "the wrong id, or from working together, and the classmate may know nothing of it. No mark is changed.";

    /// <param name="section">Null or empty for the whole class.</param>
    public async Task<InsightView> Of(AssignmentSeat seat, string? section)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var digests = await db.ReadDigests(seat.Id, null);
        var rows = (await scores.Class(seat, digests)).FindAll(row => !row.Dropped && !row.Excused);
        List<string> sections =
        [
            .. rows.Select(row => row.Section).Where(name => name.Length > 0).Distinct().Order(StringComparer.Ordinal),
        ];
        section = string.IsNullOrEmpty(section) ? null : section;
        if (section is not null && !sections.Contains(section))
        {
            throw Refusal.Invalid($"No student is in a section called {Fault.Quote(section)}.{Spelling.Hint(section, sections)}");
        }

        rows = rows.FindAll(row => section is null || row.Section == section);
        var counted = rows.Select(row => row.StudentId).ToHashSet();
        var work = (await db.Students(seat.Course.Id).AsNoTracking().InOrder())
            .FindAll(student => counted.Contains(student.StudentId!))
            .ConvertAll(student =>
                Attempts(
                    from problem in seat.Assignment.Problems
                    from digest in digests.GetValueOrDefault((student.Id, problem.Number)) ?? []
                    where digest.Retirement == Retirement.None
                    select (problem.Number, digest.FromPaper, digest.Marks)
                )
            );
        var (started, problems) = (rows.ToLookup(row => row.Started.Contains(true)), seat.Assignment.Problems);
        return new InsightView(
            section,
            sections,
            rows.Count,
            started[true].Count(),
            ScoreSpread.Of([.. started[true].Select(row => row.Total)], problems.Sum(problem => problem.Points)),
            PartStatistics.Of(problems.SelectMany(problem => problem.Template.PartNames.Select(part => (problem.Number, part))), work),
            MistakeCount.Of(work),
            [.. started[false].Select(row => new NamedStudent(row.StudentId, row.Name, row.Section))]
        );
    }

    /// <summary>Across the whole class, whatever the sections.</summary>
    public async Task<MatchesView> Matches(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();

        // Someone who has left may have passed their answers on first.
        var students = await db.Students(seat.Course.Id)
            .Where(student => !student.Dropped || db.Variants.Any(v => v.AssignmentId == seat.Id && v.MemberId == student.Id))
            .InOrder();
        var work = new List<StudentWork>();
        foreach (var (student, homework) in students.Zip(await variants.For(seat, students)))
        {
            var submissions = await db
                .Submissions.AsNoTracking()
                .Where(s => s.AssignmentId == seat.Id && s.MemberId == student.Id && s.Retirement == Retirement.None)
                .OrderBy(s => s.Problem)
                .ThenBy(s => s.Number)
                .ToListAsync();
            work.Add(
                new StudentWork(
                    homework.Variants,
                    Attempts(submissions.Select(s => (s.Problem, s.UploadedBy is not null, s.ReadMarks().ToArray())))
                )
            );
        }

        NamedStudent Named(int place) => new(students[place].StudentId!, students[place].Name, students[place].Section);
        MatchedAnswer Shown(KeyMatch match, WrongNumber answer)
        {
            var (problem, part, mark) = answer.Attempt;
            string KeyOf(int place) => work[place].Variants[problem - 1].Keys[answer.Part].Shown;
            return new(problem, part, mark.ReadAs!, KeyOf(match.Student), KeyOf(match.Classmate), !answer.IsFresh);
        }

        return new MatchesView(
            Caution,
            students.Count,
            KeyMatches
                .Find(work)
                .ConvertAll(match => new MatchView(
                    Named(match.Student),
                    Named(match.Classmate),
                    match.Chance,
                    [.. match.Answers.Select(answer => Shown(match, answer))]
                ))
        );
    }

    /// <summary>One student's, oldest first. An answer from paper replaces an earlier one, which was someone's typing error.</summary>
    private static List<Attempt> Attempts(IEnumerable<(int Problem, bool FromPaper, KeyValuePair<string, Mark>[] Marks)> submissions)
    {
        var (attempts, paper) = (new List<Attempt>(), new Dictionary<(int, string), int>());
        foreach (var (problem, fromPaper, marks) in submissions)
        {
            foreach (var (part, mark) in marks)
            {
                if (mark.IsJudged && (!fromPaper || paper.TryAdd((problem, part), attempts.Count)))
                {
                    attempts.Add(new Attempt(problem, part, mark));
                }
                else if (mark.IsJudged)
                {
                    attempts[paper[(problem, part)]] = new Attempt(problem, part, mark);
                }
            }
        }

        // A repeated answer is no new attempt.
        return attempts.FindAll(attempt => attempt.Mark.UsesAttempt);
    }
}
