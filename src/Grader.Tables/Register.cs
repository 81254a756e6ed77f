using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Finds the student that an answers file means.</summary>
/// <param name="repeatRule">A sentence that says what becomes of two answers to one part.</param>
internal sealed class Register(Classwork classwork, string repeatRule)
{
    public const string Unknown = "No one on the roster has this id.";

    private readonly Dictionary<string, Place> found = [];
    private readonly Dictionary<(string Student, string Problem, string Part), int> firstLines = [];
    private readonly HashSet<string> repeated = [];
    private readonly HashSet<string> misnamed = [];
    private readonly Dictionary<string, Homework> byId = classwork.Homework.ToDictionary(homework => homework.Student.Id);

    private readonly ILookup<string, Homework> byLikeness = classwork
        .Homework.SelectMany(homework =>
            new[] { homework.Student.Id, homework.Student.Email, homework.Student.Login }
                .Where(name => name.Length > 0)
                .Select(Likeness)
                .Distinct()
                .Select(key => (key, homework))
        )
        .ToLookup(entry => entry.key, entry => entry.homework);

    /// <summary>
    /// The student with this id. Failing that, the only one whose id, e-mail address or login it is, apart from case and
    /// the leading zeros that spreadsheets drop.
    /// </summary>
    public Homework? Find(FiledAnswer answer, Action<Fault> warn)
    {
        var id = answer.StudentId;
        var homework = byId.GetValueOrDefault(id) ?? (Alike(id).ToList() is [var only] ? only : null);
        if (homework is not null && found.TryAdd(homework.Student.Id, answer.Place) && homework.Student.Id != id)
        {
            warn(new Fault(answer.Place, $"{Fault.Quote(id)} is taken to be student {Fault.Quote(homework.Student.Id)}."));
        }

        if (homework is not null)
        {
            WarnIfRepeated(homework.Student, answer, warn);
            WarnIfMisnamed(homework.Student, answer, warn);
        }

        return homework;
    }

    /// <summary>A warning for each student who was never found, though one with nearly the same id was.</summary>
    public IEnumerable<Fault> Doubts() =>
        from seen in found
        from other in Alike(seen.Key)
        where !found.ContainsKey(other.Student.Id)
        select new Fault(
            seen.Value,
            $"student {Fault.Quote(other.Student.Id)} has no answers, and {Fault.Quote(seen.Key)} has. Check that a spreadsheet has not made their ids the same."
        );

    // Once for each student: a mistyped id puts one student's paper under another's name.
    private void WarnIfRepeated(Student student, FiledAnswer answer, Action<Fault> warn)
    {
        var slot = (student.Id, answer.Problem, answer.Part.ToUpperInvariant());
        if (!firstLines.TryAdd(slot, answer.Place.Line) && repeated.Add(student.Id))
        {
            warn(
                new Fault(
                    answer.Place,
                    $"student {Fault.Quote(student.Id)} is on two rows: this one and line {firstLines[slot]}. "
                        + $"If one row is another student's, correct its id. {repeatRule}"
                )
            );
        }
    }

    private void WarnIfMisnamed(Student student, FiledAnswer answer, Action<Fault> warn)
    {
        if (PersonNames.AreOfTwoPeople(student.Name, answer.StudentName) && misnamed.Add(student.Id))
        {
            var cause =
                $"this row names {Fault.Quote(answer.StudentName)}, but {Fault.Quote(student.Id)} is the id of {Fault.Quote(student.Name)}. "
                + "The id decides whose answers these are, so check it.";
            warn(new Fault(answer.Place, cause));
        }
    }

    private IEnumerable<Homework> Alike(string id) => id.Length == 0 ? [] : byLikeness[Likeness(id)];

    private static string Likeness(string id) => id.TrimStart('#').TrimStart('0').ToUpperInvariant();
}
