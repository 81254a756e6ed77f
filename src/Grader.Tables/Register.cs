using Grader.Problems;

namespace Grader.Tables;

/// <summary>Finds the student that an answers file means.</summary>
internal sealed class Register(Classwork classwork)
{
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
    public Homework? Find(string id) => byId.GetValueOrDefault(id) ?? (Alike(id).ToList() is [var only] ? only : null);

    public IEnumerable<Homework> Alike(string id) => id.Length == 0 ? [] : byLikeness[Likeness(id)];

    private static string Likeness(string id) => id.TrimStart('#').TrimStart('0').ToUpperInvariant();
}
