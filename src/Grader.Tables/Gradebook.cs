using Grader.Input;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>A class's marks. Several answers to one part are attempts, in the order filed, and the best counts; in an exam, the last.</summary>
public sealed class Gradebook
{
    private readonly Classwork classwork;
    private readonly Dictionary<(string Student, int Problem, string Part), (int Attempts, double Best)> parts = [];
    private readonly List<(FiledAnswer Answer, string Verdict, Mark? Mark, string Reason)> log = [];
    private readonly Dictionary<(string Student, int Problem), Dictionary<string, Mark>> latest = [];
    private readonly Dictionary<(string Student, int Problem, string Part), List<Mark>> given = [];
    private readonly HashSet<string> answered = [];

    private Gradebook(Classwork classwork) => this.classwork = classwork;

    public int Marked { get; private set; }

    /// <summary>How many answers earned nothing because they were unreadable, or could not be placed.</summary>
    public int SetAside { get; private set; }

    /// <param name="warn">Told of each answer that is set aside, and of each student who is matched by anything but the exact id.</param>
    public static Gradebook Mark(Classwork classwork, IEnumerable<FiledAnswer> answers, Action<Fault> warn)
    {
        var gradebook = new Gradebook(classwork);
        var register = new Register(classwork, "Each answer counts as an attempt.");
        var unknown = new HashSet<string>();
        var filed = answers.Select(answer => (Answer: answer, Homework: register.Find(answer, warn))).ToList();

        // An answer may follow from a part whose row comes later, so each part starts with its first answer.
        foreach (var (answer, homework) in Enumerable.Reverse(filed).Where(item => item.Homework is not null))
        {
            if (answer.Locate(homework!) is (var problem, { } key, _))
            {
                gradebook.Remember(homework!, problem, key, Marker.Mark(key, answer.Text, classwork.Assignment.DecimalMark, answer.Unit));
            }
        }

        foreach (var (answer, homework) in filed)
        {
            var (verdict, mark, reason) = gradebook.Add(answer, homework);
            gradebook.log.Add((answer, verdict, mark, reason));
            gradebook.Marked += mark is { UsesAttempt: true } ? 1 : 0;
            var newcomer = homework is null && unknown.Add(answer.StudentId);
            if (mark is null or { Verdict: Verdict.Unreadable } && (answer.Text.Length > 0 || newcomer))
            {
                gradebook.SetAside++;
                warn(answer.SetAside(verdict, reason));
            }
        }

        register.Doubts().ToList().ForEach(warn);
        return gradebook;
    }

    /// <summary>A row for each student on the roster, and for any who has left it but answered.</summary>
    public void Write(TextWriter output) => Sheet().WriteCsv(output);

    internal GradeSheet Sheet()
    {
        var problems = classwork.Assignment.Problems;
        double Points(Homework homework, Problem problem) =>
            homework.Variants.ElementAtOrDefault(problem.Number - 1) is { } variant
                ? problem.Points
                    * Marker.Score(variant.Template, part => parts.GetValueOrDefault((homework.Student.Id, problem.Number, part)).Best)
                : 0;
        var listed = classwork.Homework.Where(homework => homework.Enrolled || answered.Contains(homework.Student.Id));
        return new GradeSheet(
            classwork.Assignment,
            [
                .. from homework in listed
                let points = problems.Select(problem => Points(homework, problem)).ToList()
                select new Grade(homework.Student, points, points.Sum(), Excused: false),
            ]
        );
    }

    /// <summary>Every answer as it was filed, with how it was read and marked.</summary>
    public void WriteMarks(TextWriter output) =>
        Spreadsheet.Write(
            output,
            log.Select(entry =>
                    new[]
                    {
                        $"{entry.Answer.Place.Line}",
                        entry.Answer.StudentId,
                        entry.Answer.Problem,
                        entry.Answer.Part,
                        entry.Answer.Text,
                        entry.Answer.Unit,
                        entry.Verdict,
                        entry.Mark?.ReadAs ?? "",
                        entry.Reason,
                    }.Select(Spreadsheet.Protect)
                )
                .Prepend(["line", "student_id", "problem", "part", "answer", "unit", "verdict", "read_as", "reason"])
        );

    private void Remember(Homework homework, int problem, Key key, Mark mark) =>
        latest[(homework.Student.Id, problem)] = Examiner.Latest(
            latest.GetValueOrDefault((homework.Student.Id, problem)),
            [new(key.Part, mark)]
        );

    private (string Verdict, Mark? Mark, string Reason) Add(FiledAnswer answer, Homework? homework)
    {
        const string NotMarked = "not marked";
        if (homework is null)
        {
            return ("unknown student", null, Register.Unknown);
        }

        answered.Add(homework.Student.Id);
        var (number, key, cause) = answer.Locate(homework);
        if (key is null)
        {
            return (NotMarked, null, cause);
        }

        var (slot, examiner) = ((homework.Student.Id, number, key.Part), new Examiner(homework.Variants[number - 1], classwork.Assignment));
        var mark = examiner.Mark(key, answer.Text, answer.Unit, latest.GetValueOrDefault((homework.Student.Id, number)) ?? []);
        var (attempts, best) = parts.GetValueOrDefault(slot);
        if (mark.UsesAttempt && attempts >= classwork.Assignment.AttemptsAt(homework.Variants[number - 1].Template, key.Part))
        {
            return (NotMarked, null, "Earlier rows used all the attempts at this part.");
        }

        Remember(homework, number, key, mark);
        given.TryAdd(slot, []);
        var isRepeat = given[slot].Exists(earlier => Repeats.AreSame(key, earlier, mark));
        if (mark.IsJudged)
        {
            given[slot].Add(mark);
            parts[slot] = (isRepeat ? attempts : attempts + 1, classwork.Assignment.Counted(best, mark.Score));
        }

        var reasons = isRepeat ? mark.Reasons.Append(Repeats.Reason) : mark.Reasons;
        return (mark.Verdict.ToString().ToLowerInvariant(), mark, string.Join(' ', reasons.Select(reason => reason.Text)));
    }
}
