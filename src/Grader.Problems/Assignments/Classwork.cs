namespace Grader.Problems;

/// <summary>A student, as a roster lists them.</summary>
/// <param name="Id">Text, never a number: 004217 and 4217 are two students.</param>
/// <param name="Name">Empty if the roster has none, as are the e-mail address, login and section.</param>
public sealed record Student(string Id, string Name, string Email = "", string Login = "", string Section = "");

/// <summary>What one student was set.</summary>
/// <param name="Variants">One for each of the assignment's problems. A student who has left the roster may lack those added since.</param>
/// <param name="Enrolled">Whether the student is on the latest roster.</param>
public sealed record Homework(Student Student, IReadOnlyList<Variant> Variants, bool Enrolled = true);

/// <summary>An assignment, drawn for a class.</summary>
/// <param name="Secret">What every student's seeds are made from.</param>
public sealed record Classwork(Assignment Assignment, string Secret, IReadOnlyList<Homework> Homework)
{
    public IEnumerable<Homework> Enrolled => Homework.Where(homework => homework.Enrolled);
}
