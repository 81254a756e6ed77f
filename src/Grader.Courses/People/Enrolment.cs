using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Grader.Problems;
using Grader.Tables;
using Grader.Tables.Spreadsheets;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.People;

/// <summary>
/// Makes a course's students match an uploaded roster. If the upload asks for it, a student who is not on the roster is dropped,
/// and their work is kept.
/// </summary>
internal sealed class Enrolment(
    CourseDb db,
    Access access,
    DeadlineExtensions extensions,
    EarlierSignIns earlierSignIns,
    Quotas quotas,
    ChangeLog log
)
{
    private const int MostLinesLogged = 2000;

    public async Task<RosterChanges> Apply(Seat seat, RosterUpload upload)
    {
        seat.Require(Role.Instructor);
        var changes = new RosterChanges([], [], [], 0, []);
        void Warn(Fault fault) => changes.Warnings.Add(fault.ToString());
        var roster = Roster.Read(TableFile.Open(upload.File, upload.Name, upload.Options, Warn), Warn);
        var members = await db.Members.Include(member => member.Account).Where(member => member.CourseId == seat.Course.Id).ToListAsync();
        var enrolled = members.FindAll(member => member is { Role: Role.Student, Dropped: false });
        var accounts = await AccountsOf(roster, upload.Name);
        var matcher = new RosterMatcher(members, roster, new Place(upload.Name), Warn);
        var listed = new HashSet<CourseMember>();
        foreach (var row in roster)
        {
            var account = accounts.GetValueOrDefault(Account.Normalised(row.Email));
            var (member, student) = matcher.Find(row, account);
            if (member is null)
            {
                member = Add(seat, student, account, changes);
            }
            else
            {
                await Update(member, student, account, changes);
            }

            listed.Add(member);
        }

        var dropped = upload.Drops ? enrolled.FindAll(member => !listed.Contains(member)) : [];
        Drop(dropped, changes);

        // Far fewer than a third of a class leave between two rosters, so dropping more than that suggests a wrong file.
        var dropsMany = 3 * dropped.Count > enrolled.Count;
        if (dropsMany)
        {
            changes.Warnings.Insert(0, WarningOfManyDropped(dropped.Count, enrolled.Count));
        }

        await WarnOfAssignments(seat, changes, dropped);
        var handovers = await earlierSignIns.EndFor(seat.Course, listed);
        changes.Warnings.InsertRange(0, handovers);
        await quotas.ChargeNewAccounts(seat.Course);
        if (upload.IsPreview)
        {
            db.ChangeTracker.Clear();
        }
        else
        {
            await Save(seat, upload, changes, handovers);
        }

        return changes with
        {
            Unchanged = roster.Count - changes.Added.Count - changes.Changed.Count,
            DropsMany = dropsMany,
        };
    }

    private static void Drop(List<CourseMember> students, RosterChanges changes)
    {
        foreach (var student in students)
        {
            student.Dropped = true;
            changes.Dropped.Add(new RosterEntry(student.StudentId!, student.Name, student.Account.Email ?? ""));
        }
    }

    private static string WarningOfManyDropped(int dropped, int enrolled) =>
        $"This file drops {dropped} of the {Wording.Count(enrolled, "student")} in the class, because it does not list them. "
        + "A dropped student cannot open the course.";

    /// <param name="byAddress">The students who have an address, grouped by its normalised form.</param>
    /// <exception cref="InputException">Two students share an address, or an address is not valid.</exception>
    private static void RequireSoundAddresses(List<IGrouping<string, Student>> byAddress, Place file)
    {
        var faults = new FaultList();
        foreach (var students in byAddress.Select(group => group.ToList()))
        {
            var first = students[0];
            var address = Fault.Quote(first.Email);
            if (students.Count > 1)
            {
                faults.Add(file, $"students {Fault.Quote(first.Id)} and {Fault.Quote(students[1].Id)} have the same address, {address}.");
            }
            else if (!AccountDirectory.IsEmail(first.Email))
            {
                faults.Add(file, $"student {Fault.Quote(first.Id)} has {address}, which is not an e-mail address.");
            }
        }

        faults.ThrowIfAny();
    }

    private async Task Save(Seat seat, RosterUpload upload, RosterChanges changes, List<string> handovers)
    {
        if (!changes.IsEmpty())
        {
            var heading = $"Applied the roster {Fault.Quote(upload.Name)}: {changes.Summary()}.";
            var details = handovers.Concat(changes.Details()).Take(MostLinesLogged);
            log.RecordAndNoteScores(seat, string.Join('\n', details.Prepend(heading)));
        }

        await db.SaveOrRefuse();
    }

    private CourseMember Add(Seat seat, Student student, Account? account, RosterChanges changes)
    {
        var member = new CourseMember
        {
            CourseId = seat.Course.Id,
            Account = account ?? db.Users.Add(Account.ForStudentWithoutAddress()).Entity,
            Role = Role.Student,
            StudentId = student.Id,
            Name = student.Name,
            Section = student.Section,
        };
        db.Members.Add(member);
        changes.Added.Add(new RosterEntry(student.Id, student.Name, student.Email));
        return member;
    }

    // If the roster gives no name, section or address for the student, the stored one is kept.
    private async Task Update(CourseMember member, Student student, Account? account, RosterChanges changes)
    {
        var details = new List<string>();
        if (member.Dropped)
        {
            details.Add("returns");
            member.Dropped = false;
        }

        if (student.Id != member.StudentId)
        {
            details.Add($"id was {member.StudentId}");
            member.StudentId = student.Id;
        }

        if (student.Name.Length > 0 && student.Name != member.Name)
        {
            details.Add($"name was {member.Name}");
            member.Name = student.Name;
        }

        if (student.Section.Length > 0 && student.Section != member.Section)
        {
            details.Add(
                member.Section.Length > 0 ? $"now in section {student.Section}, not {member.Section}" : $"now in section {student.Section}"
            );
            member.Section = student.Section;
        }

        if (account is not null && account != member.Account)
        {
            var isKept = await earlierSignIns.Keep(member);
            var earlier = member.Account.UserName;
            var login = account.HasJoined ? account.UserName : $"{account.UserName} after using a join link for it";
            details.Add(isKept ? $"now signs in as {login}, and still can as {earlier}" : $"now signs in as {account.UserName}");
            member.Account = account;
        }

        if (details.Count > 0)
        {
            changes.Changed.Add(new RosterEntry(student.Id, member.Name, string.Join("; ", details)));
        }
    }

    private async Task WarnOfAssignments(Seat seat, RosterChanges changes, List<CourseMember> dropped)
    {
        var classChanges = changes.Added.Count + dropped.Count > 0;
        var assignments = classChanges ? await access.Assignments(seat) : [];
        foreach (var assignment in assignments)
        {
            var title = Fault.Quote(assignment.Assignment.Title);
            if (changes.Added.Count > 0 && await extensions.KeysAreOut(assignment))
            {
                changes.Warnings.Add(
                    $"The keys of {title} are released. If a new student is to do it, grant the extension before they sign in."
                );
            }

            var running = await extensions.Running(assignment);
            foreach (var student in dropped.Where(student => running.Contains(student.Id)))
            {
                changes.Warnings.Add(
                    $"{ChangeLog.Named(student)} has an extension for {title}. It holds the keys until it ends, or until you release them."
                );
            }
        }

        if (seat.Course.IsLinked)
        {
            changes.Warnings.Add(
                "This course is linked to an LMS, whose roster brings back any of its students whom a file drops. Use the ids that they have here, or they are listed twice."
            );
        }
    }

    /// <summary>An account for each address on the roster, by its normalised form.</summary>
    private async Task<Dictionary<string, Account>> AccountsOf(IReadOnlyList<Student> roster, string file)
    {
        var addresses = roster.Where(student => student.Email.Length > 0).GroupBy(student => Account.Normalised(student.Email)).ToList();
        RequireSoundAddresses(addresses, new Place(file));
        var accounts = new Dictionary<string, Account>();
        foreach (var batch in addresses.Chunk(500))
        {
            var names = batch.Select(address => address.Key).ToList();
            var known = await db
                .Users.Where(account => names.Contains(account.NormalizedUserName!))
                .ToDictionaryAsync(account => account.NormalizedUserName!);
            foreach (var address in batch)
            {
                var email = address.First().Email;
                accounts[address.Key] = known.GetValueOrDefault(address.Key) ?? db.Users.Add(Account.New(email, email)).Entity;
            }
        }

        return accounts;
    }
}
