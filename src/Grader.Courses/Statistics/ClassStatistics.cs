using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Grader.Input;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Statistics;

/// <summary>Gathers a class's work for the statistics. It only reads.</summary>
internal sealed class ClassStatistics(CourseDb db, Scores scores, VariantStore variants)
{
    private const string Caution =
        "A match is something to look into, not a finding. It can come from chance, from sheets that were swapped or entered under "
        + "the wrong id, or from working together, and the classmate may know nothing of it. No mark is changed.";

    /// <param name="section">Null or empty for the whole class.</param>
    public async Task<InsightView> Of(AssignmentSeat seat, string? section)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var digests = await db.ReadDigests(seat.Id, student: null);
        var gradebook = await scores.Class(seat, digests);
        var rows = gradebook.FindAll(row => !row.Dropped && !row.Excused);
        var sections = rows.Select(row => row.Section).Where(name => name.Length > 0).Distinct().Order(StringComparer.Ordinal).ToList();
        section = string.IsNullOrEmpty(section) ? null : section;
        if (section is not null && !sections.Contains(section))
        {
            throw Refusal.Invalid($"No student is in a section called {Fault.Quote(section)}.{Spelling.Hint(section, sections)}");
        }

        rows = rows.FindAll(row => section is null || row.Section == section);
        var countedIds = rows.Select(row => row.StudentId).ToHashSet();
        var students = await db.Students(seat.Course.Id).AsNoTracking().InOrder();
        var counted = students.FindAll(student => countedIds.Contains(student.StudentId!));
        var attempts = counted.ConvertAll(student => AttemptsFromDigests(seat, student, digests));

        var started = rows.FindAll(row => row.Started.Contains(true));
        var notStarted = rows.FindAll(row => !row.Started.Contains(true));
        var problems = seat.Assignment.Problems;
        var parts = problems.SelectMany(problem => problem.Template.PartNames.Select(part => (problem.Number, part)));
        return new InsightView(
            section,
            sections,
            Students: rows.Count,
            Started: started.Count,
            Scores: ScoreSpread.Of(started.ConvertAll(row => row.Total), problems.Sum(problem => problem.Points)),
            Parts: PartStatistics.Of(parts, attempts),
            Mistakes: MistakeCount.Of(attempts),
            NotStarted: notStarted.ConvertAll(row => new NamedStudent(row.StudentId, row.Name, row.Section))
        );
    }

    /// <summary>Looks for copying across the whole class. Sections are ignored.</summary>
    public async Task<MatchesView> Matches(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        seat.RequirePublished();

        // Dropped students who have variants are included, as they may have shared their answers before they left.
        var students = await db.Students(seat.Course.Id)
            .Where(student => !student.Dropped || db.Variants.Any(v => v.AssignmentId == seat.Id && v.MemberId == student.Id))
            .InOrder();
        var homeworks = await variants.For(seat, students);
        var work = new List<StudentWork>();
        foreach (var (student, homework) in students.Zip(homeworks))
        {
            work.Add(new StudentWork(homework.Variants, await AttemptsWithReadings(seat, student)));
        }

        var matches = KeyMatches.Find(work).ConvertAll(match => ViewOf(match, students, work));
        return new MatchesView(Caution, students.Count, matches);
    }

    private static MatchView ViewOf(KeyMatch match, List<CourseMember> students, List<StudentWork> work)
    {
        var answers = new List<MatchedAnswer>();
        foreach (var answer in match.Answers)
        {
            var (problem, part, mark) = answer.Attempt;
            var ownKey = work[match.Student].Variants[problem - 1].Keys[answer.Part];
            var classmatesKey = work[match.Classmate].Variants[problem - 1].Keys[answer.Part];
            answers.Add(
                new MatchedAnswer(problem, part, mark.ReadAs!, ownKey.Shown, classmatesKey.Shown, Follows: !answer.IsOriginalError)
            );
        }

        return new MatchView(Named(students[match.Student]), Named(students[match.Classmate]), match.Chance, answers);
    }

    private static NamedStudent Named(CourseMember student) => new(student.StudentId!, student.Name, student.Section);

    private static List<Attempt> AttemptsFromDigests(
        AssignmentSeat seat,
        CourseMember student,
        Dictionary<(Guid, int), List<SubmissionDigest>> digests
    )
    {
        var attempts = new AttemptList();
        foreach (var problem in seat.Assignment.Problems)
        {
            var submissions = digests.GetValueOrDefault((student.Id, problem.Number)) ?? [];
            foreach (var digest in submissions.Where(digest => digest.Retirement == RetirementReason.None))
            {
                attempts.Add(problem.Number, digest.Marks, digest.FromPaper);
            }
        }

        return attempts.ToList();
    }

    // A digest does not say how an answer was read, so this reads the submissions themselves.
    private async Task<List<Attempt>> AttemptsWithReadings(AssignmentSeat seat, CourseMember student)
    {
        var submissions = await db
            .Submissions.AsNoTracking()
            .Where(s => s.AssignmentId == seat.Id && s.MemberId == student.Id && s.Retirement == RetirementReason.None)
            .OrderBy(s => s.Problem)
            .ThenBy(s => s.Number)
            .ToListAsync();
        var attempts = new AttemptList();
        foreach (var submission in submissions)
        {
            attempts.Add(submission.Problem, [.. submission.ReadMarks()], fromPaper: submission.UploadedBy is not null);
        }

        return attempts.ToList();
    }
}
