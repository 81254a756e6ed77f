using System.Globalization;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>A class's marks. Several answers to one part are attempts, in the order filed, and the best counts.</summary>
public sealed class Gradebook
{
    private readonly Classwork classwork;
    private readonly Dictionary<(string Student, int Problem, string Part), (int Attempts, double Best)> parts = [];
    private readonly List<(FiledAnswer Answer, string Verdict, Mark? Mark, string Reason)> log = [];
    private readonly HashSet<string> answered = [];

    private Gradebook(Classwork classwork) => this.classwork = classwork;

    public int Marked { get; private set; }

    /// <summary>How many answers earned nothing because they were unreadable, or could not be placed.</summary>
    public int SetAside { get; private set; }

    /// <param name="warn">Told of each answer that is set aside, and of each student who is matched by anything but the exact id.</param>
    public static Gradebook Mark(Classwork classwork, IEnumerable<FiledAnswer> answers, Action<Fault> warn)
    {
        var (gradebook, register, named) = (new Gradebook(classwork), new Register(classwork), new Dictionary<string, Place>());
        foreach (var answer in answers)
        {
            var homework = register.Find(answer.StudentId);
            if (named.TryAdd(answer.StudentId, answer.Place) && homework is not null && homework.Student.Id != answer.StudentId)
            {
                warn(
                    new Fault(answer.Place, $"{Fault.Quote(answer.StudentId)} is taken to be student {Fault.Quote(homework.Student.Id)}.")
                );
            }

            var (verdict, mark, reason) = gradebook.Add(answer, homework);
            gradebook.log.Add((answer, verdict, mark, reason));
            gradebook.Marked += mark is { UsesAttempt: true } ? 1 : 0;
            if (
                mark is null or { Verdict: Verdict.Unreadable }
                && (answer.Text.Length > 0 || homework is null && named[answer.StudentId] == answer.Place)
            )
            {
                gradebook.SetAside++;
                warn(
                    new Fault(
                        answer.Place,
                        $"{verdict}: student {Fault.Quote(answer.StudentId)}, part {Fault.Quote($"{answer.Problem}.{answer.Part}")}, answer {Fault.Quote($"{answer.Text} {answer.Unit}".Trim())}. {reason}"
                    )
                );
            }
        }

        foreach (var (id, place) in named.Where(name => gradebook.answered.Contains(name.Key)))
        {
            foreach (var other in register.Alike(id).Where(other => !gradebook.answered.Contains(other.Student.Id)))
            {
                warn(
                    new Fault(
                        place,
                        $"student {Fault.Quote(other.Student.Id)} has no answers, and {Fault.Quote(id)} has. Check that a spreadsheet has not made their ids the same."
                    )
                );
            }
        }

        return gradebook;
    }

    /// <summary>A row for each student on the roster, and for any who has left it but answered.</summary>
    public void Write(TextWriter output)
    {
        static string Number(double points) => Math.Round(points, 4).ToString(CultureInfo.InvariantCulture);
        var problems = classwork.Assignment.Problems;
        var rows = classwork
            .Homework.Where(homework => homework.Enrolled || answered.Contains(homework.Student.Id))
            .Select(
                IEnumerable<string> (homework) =>
                {
                    var (id, name) = (homework.Student.Id, homework.Student.Name);
                    var scores = problems
                        .Select(
                            (problem, i) =>
                                i >= homework.Variants.Count
                                    ? 0
                                    : problem.Points
                                        * Marker.Score(homework.Variants[i].Keys, key =>
                                            parts.GetValueOrDefault((id, problem.Number, key.Part)).Best
                                        )
                        )
                        .ToList();
                    return
                    [
                        Spreadsheet.Protect(id),
                        Spreadsheet.Protect(name),
                        .. scores.Select(Number),
                        Number(scores.Sum()),
                        Number(problems.Sum(problem => problem.Points)),
                    ];
                }
            );
        Spreadsheet.Write(
            output,
            rows.Prepend(["student_id", "name", .. problems.Select(problem => $"problem_{problem.Number}"), "total", "possible"])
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

    private (string Verdict, Mark? Mark, string Reason) Add(FiledAnswer answer, Homework? homework)
    {
        const string NotMarked = "not marked";
        if (homework is null)
        {
            return ("unknown student", null, "No one on the roster has this id.");
        }

        answered.Add(homework.Student.Id);
        if (
            !decimal.TryParse(answer.Problem, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            || !decimal.IsInteger(number)
            || number < 1
            || number > homework.Variants.Count
        )
        {
            return (NotMarked, null, $"The problems are numbered from 1 to {homework.Variants.Count}.");
        }

        var keys = homework.Variants[(int)number - 1].Keys;
        var key = keys.FirstOrDefault(k => k.Part == answer.Part)
            ?? (keys.Where(k => k.Part.Equals(answer.Part, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null);
        if (key is null || answer.Damage is not null)
        {
            return (
                NotMarked,
                null,
                answer.Damage ?? $"The problem has no such part.{Spelling.Hint(answer.Part, keys.Select(k => k.Part))}"
            );
        }

        var (slot, mark) = (
            (homework.Student.Id, (int)number, key.Part),
            Marker.Mark(key, answer.Text, classwork.Assignment.DecimalMark, answer.Unit)
        );
        var (attempts, best) = parts.GetValueOrDefault(slot);
        if (mark.UsesAttempt && attempts >= classwork.Assignment.Attempts)
        {
            return (NotMarked, null, "Earlier rows used all the attempts at this part.");
        }

        parts[slot] = (attempts + (mark.UsesAttempt ? 1 : 0), Math.Max(best, mark.Score));
        return (mark.Verdict.ToString().ToLowerInvariant(), mark, string.Join(' ', mark.Reasons.Select(reason => reason.Text)));
    }
}
