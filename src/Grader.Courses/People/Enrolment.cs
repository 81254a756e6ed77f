using Grader.Input;
using Grader.Problems;
using Grader.Tables;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

internal sealed record RosterEntry(string StudentId, string Name, string Detail);

internal sealed record RosterChanges(
    List<RosterEntry> Added,
    List<RosterEntry> Changed,
    List<RosterEntry> Dropped,
    int Unchanged,
    List<string> Warnings
);

/// <summary>Makes a course's students match a roster. One who is not on it is dropped, and their work is kept.</summary>
internal sealed class Enrolment(CourseDb db, Access access, Extensions extensions)
{
    /// <param name="preview">Whether only to say what would change.</param>
    public async Task<RosterChanges> Apply(Seat seat, byte[] file, string name, bool preview, TableOptions? options = null)
    {
        seat.Require(Role.Instructor);
        var changes = new RosterChanges([], [], [], 0, []);
        void Warn(Fault fault) => changes.Warnings.Add(fault.ToString());
        var roster = Roster.Read(TableFile.Open(file, name, options ?? new(), Warn), Warn);
        var members = await db.Members.Include(member => member.Account).Where(member => member.CourseId == seat.Course.Id).ToListAsync();
        var accounts = await AccountsOf(roster, name);
        var (ids, byAccount) = (roster.Select(student => student.Id).ToHashSet(), members.ToDictionary(member => member.AccountId));
        var (byId, listed) = (
            members.Where(member => member.StudentId is not null).ToDictionary(member => member.StudentId!),
            new HashSet<Member>()
        );
        foreach (var student in roster)
        {
            var account = accounts.GetValueOrDefault(Account.Normalised(student.Email));
            var holder = account is null ? null : byAccount.GetValueOrDefault(account.Id);

            // A student whose id has changed is known by their address.
            var member = byId.GetValueOrDefault(student.Id) ?? (holder is { StudentId: { } old } && !ids.Contains(old) ? holder : null);
            if (holder is not null && holder != member)
            {
                throw new Place(name).Error(
                    $"student {Fault.Quote(student.Id)} has the address {Fault.Quote(student.Email)}, which in this course belongs to "
                        + (holder.StudentId is null ? "a member of staff." : $"student {Fault.Quote(holder.StudentId)}.")
                );
            }

            if (member is null)
            {
                account ??= db.Users.Add(Account.ForStudentWithoutAddress()).Entity;
                member = new Member
                {
                    CourseId = seat.Course.Id,
                    Account = account,
                    Role = Role.Student,
                    StudentId = student.Id,
                    Name = student.Name,
                    Section = student.Section,
                };
                db.Members.Add(member);
                changes.Added.Add(new RosterEntry(student.Id, student.Name, student.Email));
            }
            else if (Update(member, student, account ?? member.Account) is { Length: > 0 } detail)
            {
                changes.Changed.Add(new RosterEntry(student.Id, member.Name, detail));
            }

            listed.Add(member);
        }

        foreach (var member in members.Where(member => member is { Role: Role.Student, Dropped: false } && !listed.Contains(member)))
        {
            member.Dropped = true;
            changes.Dropped.Add(new RosterEntry(member.StudentId!, member.Name, member.Account.Email ?? ""));
        }

        foreach (var assignment in changes.Added.Count > 0 ? await access.Assignments(seat) : [])
        {
            if (await extensions.KeysAreOut(assignment))
            {
                changes.Warnings.Add(
                    $"The keys of {Fault.Quote(assignment.Assignment.Title)} are released. If a new student is to do it, grant the extension before they sign in."
                );
            }
        }

        if (seat.Course.IsLinked)
        {
            changes.Warnings.Add(
                "This course is linked to an LMS, whose roster brings back any of its students whom a file drops. Use the ids that they have here, or they are listed twice."
            );
        }

        db.NoteScores(seat, null);
        if (preview)
        {
            db.ChangeTracker.Clear();
        }
        else
        {
            await db.SaveOrRefuse();
        }

        return changes with
        {
            Unchanged = roster.Count - changes.Added.Count - changes.Changed.Count,
        };
    }

    // A column that the roster lacks leaves what is known as it is.
    private static string Update(Member member, Student student, Account account)
    {
        var (name, section) = (
            student.Name.Length > 0 ? student.Name : member.Name,
            student.Section.Length > 0 ? student.Section : member.Section
        );
        string?[] details =
        [
            member.Dropped ? "returns" : null,
            member.StudentId != student.Id ? $"id was {member.StudentId}" : null,
            member.Name != name ? $"name was {member.Name}" : null,
            member.Section != section ? $"now in section {section}" : null,
            member.Account != account ? $"now signs in as {account.UserName}" : null,
        ];
        (member.Dropped, member.StudentId, member.Name, member.Section, member.Account) = (false, student.Id, name, section, account);
        return string.Join("; ", details.OfType<string>());
    }

    /// <summary>An account for each address on the roster, by its normalised form.</summary>
    private async Task<Dictionary<string, Account>> AccountsOf(IReadOnlyList<Student> roster, string file)
    {
        var (faults, accounts) = (new FaultList(), new Dictionary<string, Account>());
        var addresses = roster.Where(student => student.Email.Length > 0).GroupBy(student => Account.Normalised(student.Email)).ToList();
        foreach (var sharing in addresses.Where(sharing => sharing.Count() > 1 || !AccountBook.IsEmail(sharing.First().Email)))
        {
            var (who, address) = (
                string.Join(" and ", sharing.Take(2).Select(student => Fault.Quote(student.Id))),
                Fault.Quote(sharing.First().Email)
            );
            faults.Add(
                new Place(file),
                sharing.Count() > 1
                    ? $"students {who} have the same address, {address}."
                    : $"student {who} has {address}, which is not an e-mail address."
            );
        }

        faults.ThrowIfAny();
        foreach (var batch in addresses.Chunk(500))
        {
            var names = batch.Select(address => address.Key).ToList();
            var known = await db
                .Users.Where(account => names.Contains(account.NormalizedUserName!))
                .ToDictionaryAsync(account => account.NormalizedUserName!);
            foreach (var (name, email) in batch.Select(address => (address.Key, address.First().Email)))
            {
                accounts[name] = known.GetValueOrDefault(name) ?? db.Users.Add(Account.New(email, email)).Entity;
            }
        }

        return accounts;
    }
}
