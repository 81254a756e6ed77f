using Grader.Input;
using Grader.Problems;
using Grader.Tables.Rosters;

namespace Grader.Tables.Answers;

/// <summary>Finds the student that each answer in a file means, and warns where that is in doubt.</summary>
/// <param name="repeatRule">A sentence that says what becomes of two answers to one part.</param>
internal sealed class StudentMatcher(Classwork classwork, string repeatRule)
{
    public const string Unknown = "No one on the roster has this id.";

    private readonly Dictionary<string, Place> firstPlaceByStudent = [];
    private readonly Dictionary<(string Student, string Problem, string Part), int> firstLineByPart = [];
    private readonly HashSet<string> warnedOfRepeat = [];
    private readonly HashSet<string> warnedOfName = [];
    private readonly Dictionary<string, Homework> byId = classwork.Homework.ToDictionary(homework => homework.Student.Id);
    private readonly ILookup<string, Homework> byLooseId = IndexByLooseId(classwork);

    /// <summary>
    /// The homework of the student with the answer's id. If no id matches exactly, it is compared with ids, e-mail addresses and logins,
    /// ignoring case and the leading zeros that spreadsheets drop. Null unless exactly one student matches.
    /// </summary>
    public Homework? Find(FiledAnswer answer, Action<Fault> warn)
    {
        var id = answer.StudentId;
        var homework = byId.GetValueOrDefault(id) ?? OnlyLooseMatch(id);
        if (homework is null)
        {
            return null;
        }

        var student = homework.Student;
        var isFirstAnswer = firstPlaceByStudent.TryAdd(student.Id, answer.Place);
        if (isFirstAnswer && student.Id != id)
        {
            warn(new Fault(answer.Place, $"{Fault.Quote(id)} is taken to be student {Fault.Quote(student.Id)}."));
        }

        WarnIfRepeated(student, answer, warn);
        WarnIfMisnamed(student, answer, warn);
        return homework;
    }

    /// <summary>A warning for each student who has no answers in the file, when a student with nearly the same id has some.</summary>
    public IEnumerable<Fault> Doubts()
    {
        foreach (var (foundId, place) in firstPlaceByStudent)
        {
            var alikeIds = LooseMatches(foundId).Select(homework => homework.Student.Id);
            foreach (var absentId in alikeIds.Where(id => !firstPlaceByStudent.ContainsKey(id)))
            {
                var cause =
                    $"student {Fault.Quote(absentId)} has no answers, and {Fault.Quote(foundId)} has. "
                    + "Check that a spreadsheet has not made their ids the same.";
                yield return new Fault(place, cause);
            }
        }
    }

    private static ILookup<string, Homework> IndexByLooseId(Classwork classwork) =>
        classwork
            .Homework.SelectMany(homework => LooseIdsOf(homework.Student), (homework, looseId) => (homework, looseId))
            .ToLookup(entry => entry.looseId, entry => entry.homework);

    private static IEnumerable<string> LooseIdsOf(Student student)
    {
        string[] identifiers = [student.Id, student.Email, student.Login];
        return identifiers.Where(identifier => identifier.Length > 0).Select(LooseId).Distinct();
    }

    /// <summary>An id, address or login in upper case, with any leading # and zeros removed.</summary>
    private static string LooseId(string id) => id.TrimStart('#').TrimStart('0').ToUpperInvariant();

    private IEnumerable<Homework> LooseMatches(string id) => id.Length == 0 ? [] : byLooseId[LooseId(id)];

    private Homework? OnlyLooseMatch(string id) => LooseMatches(id).ToList() is [var only] ? only : null;

    // Two answers to one part may mean that a mistyped id has put another student's paper under this one. Warns once for each student.
    private void WarnIfRepeated(Student student, FiledAnswer answer, Action<Fault> warn)
    {
        var part = (student.Id, answer.Problem, answer.Part.ToUpperInvariant());
        var isRepeat = !firstLineByPart.TryAdd(part, answer.Place.Line);
        if (isRepeat && warnedOfRepeat.Add(student.Id))
        {
            var cause =
                $"student {Fault.Quote(student.Id)} is on two rows: this one and line {firstLineByPart[part]}. "
                + $"If one row is another student's, correct its id. {repeatRule}";
            warn(new Fault(answer.Place, cause));
        }
    }

    private void WarnIfMisnamed(Student student, FiledAnswer answer, Action<Fault> warn)
    {
        if (PersonNames.AreOfTwoPeople(student.Name, answer.StudentName) && warnedOfName.Add(student.Id))
        {
            var cause =
                $"this row names {Fault.Quote(answer.StudentName)}, but {Fault.Quote(student.Id)} is the id of {Fault.Quote(student.Name)}. "
                + "The id decides whose answers these are, so check it.";
            warn(new Fault(answer.Place, cause));
        }
    }
}
