using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Tables.Answers;
using Grader.Tables.Grades;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables;

/// <summary>
/// A class's marks. Several answers to one part are treated as attempts, in the order of their rows.
/// The best attempt counts, except in an exam, where the last one counts.
/// </summary>
public sealed class Gradebook
{
    private const string NotMarked = "not marked";

    private readonly Classwork classwork;
    private readonly List<MarkedAnswer> markedAnswers = [];
    private readonly Dictionary<(string Student, int Problem, string Part), PartHistory> histories = [];
    private readonly Dictionary<(string Student, int Problem), Dictionary<string, Mark>> latestMarks = [];
    private readonly HashSet<string> studentsWhoAnswered = [];
    private readonly HashSet<string> unknownIds = [];

    private Gradebook(Classwork classwork) => this.classwork = classwork;

    public int Marked { get; private set; }

    /// <summary>
    /// How many answers earned nothing because they were unreadable, matched no student or part, or came after the last attempt.
    /// </summary>
    public int SetAside { get; private set; }

    /// <param name="warn">Told of each answer that is set aside, and of each student who is matched by anything but the exact id.</param>
    public static Gradebook Mark(Classwork classwork, IEnumerable<FiledAnswer> answers, Action<Fault> warn)
    {
        var gradebook = new Gradebook(classwork);
        var studentFinder = new StudentMatcher(classwork, "Each answer counts as an attempt.");
        var filed = answers.Select(answer => (Answer: answer, Homework: studentFinder.Find(answer, warn))).ToList();
        gradebook.RememberFirstAnswers(filed);
        foreach (var (answer, homework) in filed)
        {
            gradebook.Add(answer, homework, warn);
        }

        foreach (var doubt in studentFinder.Doubts())
        {
            warn(doubt);
        }

        return gradebook;
    }

    /// <summary>
    /// Writes the gradebook as CSV, with a row for each student on the roster and for any who answered but has since left it.
    /// </summary>
    public void Write(TextWriter output) => Sheet().WriteCsv(output);

    /// <summary>Every answer as it was filed, with how it was read and marked.</summary>
    public void WriteMarks(TextWriter output)
    {
        string[] header = ["line", "student_id", "problem", "part", "answer", "unit", "verdict", "read_as", "reason"];
        FormulaEscaping.Write(output, markedAnswers.Select(MarksRow).Prepend(header));
    }

    internal GradeSheet Sheet()
    {
        var listed = classwork.Homework.Where(homework => homework.Enrolled || studentsWhoAnswered.Contains(homework.Student.Id));
        return new GradeSheet(classwork.Assignment, [.. listed.Select(GradeOf)]);
    }

    private static IEnumerable<string> MarksRow(MarkedAnswer marked)
    {
        var answer = marked.Answer;
        string[] cells =
        [
            $"{answer.Place.Line}",
            answer.StudentId,
            answer.Problem,
            answer.Part,
            answer.Text,
            answer.Unit,
            marked.Verdict,
            marked.Mark?.ReadAs ?? "",
            marked.Reason,
        ];
        return cells.Select(FormulaEscaping.Protect);
    }

    private Grade GradeOf(Homework homework)
    {
        var points = classwork.Assignment.Problems.Select(problem => PointsFor(homework, problem)).ToList();
        return new Grade(homework.Student, points, points.Sum(), Excused: false);
    }

    private double PointsFor(Homework homework, Problem problem)
    {
        if (homework.Variants.ElementAtOrDefault(problem.Number - 1) is not { } variant)
        {
            return 0;
        }

        double ScoreOf(string part) => histories.GetValueOrDefault((homework.Student.Id, problem.Number, part))?.CountedScore ?? 0;
        return problem.Points * Marker.Score(variant.Template, ScoreOf);
    }

    // Credit may be carried forward from a part whose row comes later in the file.
    // So before any row is marked, each part's first readable answer is recorded as its latest.
    // The rows are taken from last to first, so that an earlier one replaces a later one.
    private void RememberFirstAnswers(List<(FiledAnswer Answer, Homework? Homework)> filed)
    {
        foreach (var (answer, homework) in Enumerable.Reverse(filed))
        {
            if (homework is null)
            {
                continue;
            }

            var (problem, key, _) = answer.Locate(homework);
            if (key is not null)
            {
                var mark = Marker.Mark(key, answer.Text, classwork.Assignment.DecimalMark, answer.Unit);
                RememberAsLatest(homework, problem, key, mark);
            }
        }
    }

    private void RememberAsLatest(Homework homework, int problem, Key key, Mark mark)
    {
        var before = latestMarks.GetValueOrDefault((homework.Student.Id, problem));
        latestMarks[(homework.Student.Id, problem)] = Examiner.Latest(before, [new(key.Part, mark)]);
    }

    /// <param name="homework">Null if the answer's id is no student's.</param>
    private void Add(FiledAnswer answer, Homework? homework, Action<Fault> warn)
    {
        var marked = MarkAnswer(answer, homework);
        markedAnswers.Add(marked);
        if (marked.Mark is { UsesAttempt: true })
        {
            Marked++;
        }

        var isNewUnknownId = homework is null && unknownIds.Add(answer.StudentId);
        var isUnmarked = marked.Mark is null or { Verdict: Verdict.Unreadable };
        if (isUnmarked && (answer.Text.Length > 0 || isNewUnknownId))
        {
            SetAside++;
            warn(answer.SetAside(marked.Verdict, marked.Reason));
        }
    }

    private MarkedAnswer MarkAnswer(FiledAnswer answer, Homework? homework)
    {
        if (homework is null)
        {
            return new MarkedAnswer(answer, "unknown student", Mark: null, StudentMatcher.Unknown);
        }

        studentsWhoAnswered.Add(homework.Student.Id);
        var (problem, key, cause) = answer.Locate(homework);
        if (key is null)
        {
            return new MarkedAnswer(answer, NotMarked, Mark: null, cause);
        }

        var assignment = classwork.Assignment;
        var variant = homework.Variants[problem - 1];
        var otherParts = latestMarks.GetValueOrDefault((homework.Student.Id, problem)) ?? [];
        var mark = new Examiner(variant, assignment).Mark(key, answer.Text, answer.Unit, otherParts);
        var history = HistoryOf(homework.Student, problem, key.Part);
        if (mark.UsesAttempt && history.Attempts >= assignment.AttemptsAt(variant.Template, key.Part))
        {
            return new MarkedAnswer(answer, NotMarked, Mark: null, "Earlier rows used all the attempts at this part.");
        }

        RememberAsLatest(homework, problem, key, mark);
        var isRepeat = history.JudgedMarks.Exists(earlier => Repeats.AreSame(key, earlier, mark));
        if (mark.IsJudged)
        {
            history.JudgedMarks.Add(mark);
            history.Attempts += isRepeat ? 0 : 1;
            history.CountedScore = assignment.Counted(history.CountedScore, mark.Score);
        }

        var reasons = isRepeat ? mark.Reasons.Append(Repeats.Reason) : mark.Reasons;
        var verdict = mark.Verdict.ToString().ToLowerInvariant();
        return new MarkedAnswer(answer, verdict, mark, string.Join(' ', reasons.Select(reason => reason.Text)));
    }

    private PartHistory HistoryOf(Student student, int problem, string part)
    {
        if (!histories.TryGetValue((student.Id, problem, part), out var history))
        {
            history = new PartHistory();
            histories[(student.Id, problem, part)] = history;
        }

        return history;
    }

    /// <param name="Mark">Null if the answer was not marked.</param>
    private sealed record MarkedAnswer(FiledAnswer Answer, string Verdict, Mark? Mark, string Reason);

    /// <summary>One student's attempts at one part so far, and the score that counts.</summary>
    private sealed class PartHistory
    {
        public List<Mark> JudgedMarks { get; } = [];

        public int Attempts { get; set; }

        public double CountedScore { get; set; }
    }
}
