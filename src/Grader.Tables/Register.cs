using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>Finds the student that an answers file means.</summary>
internal sealed class Register(Classwork classwork)
{
    public const string Unknown = "No one on the roster has this id.";

    private readonly Dictionary<string, Place> found = [];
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

    private IEnumerable<Homework> Alike(string id) => id.Length == 0 ? [] : byLikeness[Likeness(id)];

    private static string Likeness(string id) => id.TrimStart('#').TrimStart('0').ToUpperInvariant();
}
