using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Assignments;
using Grader.Tables.Rosters;

namespace Grader.Courses.People;

/// <summary>Matches each row of an uploaded roster to an existing student of the course.</summary>
internal sealed class RosterMatcher
{
    private readonly Dictionary<string, CourseMember> byId;
    private readonly Dictionary<Guid, CourseMember> byAccount;
    private readonly HashSet<string> listedIds;
    private readonly Dictionary<string, string> idsWithOtherZeros;
    private readonly Place file;
    private readonly Action<Fault> warn;

    public RosterMatcher(List<CourseMember> members, IReadOnlyList<Student> roster, Place file, Action<Fault> warn)
    {
        var students = members.FindAll(member => member.StudentId is not null);
        byId = students.ToDictionary(member => member.StudentId!);
        byAccount = members.ToDictionary(member => member.AccountId);
        idsWithOtherZeros = LeadingZeros.Match(roster, students.ConvertAll(member => member.ToStudent()), file, warn);
        listedIds = [.. roster.Select(student => student.Id), .. idsWithOtherZeros.Values];
        this.file = file;
        this.warn = warn;
    }

    /// <param name="account">The account with the row's e-mail address, if there is one.</param>
    /// <returns>The member, or null for a new student; and the row, with any lost leading zeros restored to its id.</returns>
    /// <exception cref="InputException">The address belongs to someone else in the course.</exception>
    public (CourseMember? Member, Student Student) Find(Student row, Account? account)
    {
        var knownId = idsWithOtherZeros.GetValueOrDefault(row.Id, row.Id);
        var member = byId.GetValueOrDefault(knownId);
        var holder = account is null ? null : byAccount.GetValueOrDefault(account.Id);

        // A student whose id has changed is known by their address.
        if (member is null && holder?.StudentId is { } oldId && !listedIds.Contains(oldId))
        {
            member = holder;
            WarnIfOtherPerson(row, holder);
        }

        if (holder is not null && holder != member)
        {
            var owner = holder.StudentId is null ? "a member of staff" : $"student {Fault.Quote(holder.StudentId)}";
            throw file.Error(
                $"student {Fault.Quote(row.Id)} has the address {Fault.Quote(row.Email)}, which in this course belongs to {owner}. "
                    + "To pass an address on, first upload a roster that gives its owner another."
            );
        }

        return (member, knownId.Length > row.Id.Length ? row with { Id = knownId } : row);
    }

    private void WarnIfOtherPerson(Student row, CourseMember holder)
    {
        if (PersonNames.AreOfTwoPeople(row.Name, holder.Name))
        {
            var cause =
                $"{row.Name} ({row.Id}) has the address of {ChangeLog.Named(holder)}, so is taken to be that student, and gets their place "
                + "and their work. If they are two people, correct the address.";
            warn(new Fault(file, cause));
        }
    }
}
