using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>
/// Gives an LMS's people their places in its course. Each gets an account of their own, and a place on the uploaded roster
/// gains that account as a second key. No two accounts are ever merged, so a wrong match opens one place and nothing else.
/// The caller saves.
/// </summary>
internal sealed class Admissions(CourseDb db, LmsCourse link, List<Member> members, List<Newcomer> waiting)
{
    private readonly Dictionary<string, Member> known = members.Where(m => m.LmsUser is not null).ToDictionary(m => m.LmsUser!);

    public IReadOnlyList<Member> Members => members;

    public IReadOnlyList<Newcomer> Waiting => waiting;

    /// <summary>The students whom no one in the LMS has been matched with.</summary>
    public IEnumerable<Member> Unmatched => members.Where(member => member is { Role: Role.Student, LmsUser: null });

    public static async Task<Admissions> Of(CourseDb db, LmsCourse link) =>
        new(
            db,
            link,
            await db.Members.Include(member => member.Account).Where(member => member.CourseId == link.CourseId).ToListAsync(),
            await db.Set<Newcomer>().Where(person => person.CourseId == link.CourseId).ToListAsync()
        );

    public static Guid AccountIdOf(Guid platform, string user) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes($"{platform} {user}")).AsSpan(0, 16));

    public static LmsPerson PersonOf(Newcomer waiting) => new(waiting.User, waiting.Name, waiting.Email, waiting.StudentId, Role.Student);

    /// <summary>Whether <see cref="Admit"/> would change nothing.</summary>
    public static bool IsSettled(Member member, LmsPerson person) =>
        !member.Dropped && member.Role == person.Role && member.LaunchRole == person.Role && NameOf(member, person) == member.Name;

    /// <summary>Whether someone who came as Moodle's instructor is a TA only because no roster has said what they are.</summary>
    public static bool IsUnconfirmedTeacher(Member member) =>
        member is { Role: Role.Assistant, LaunchRole: Role.Instructor, RosterRole: null, Dropped: false };

    public static async Task<Account> AccountOf(CourseDb db, Guid platform, LmsPerson person)
    {
        var id = AccountIdOf(platform, person.User);
        var account = await db.Users.FindAsync(id) ?? db.Add(Account.New($"lms-{id:N}", null, id)).Entity;

        // The address is for staff to read. No one is found or signed in by it.
        (account.Entrance, account.Email) = (Entrance.Lms, person.Email.Length > 0 ? person.Email : account.Email);
        return account;
    }

    /// <summary>Null if they must wait for someone to say whether they are on the roster, or a student at all.</summary>
    public async Task<Member?> Admit(LmsPerson person)
    {
        var account = AccountIdOf(link.PlatformId, person.User);
        if ((known.GetValueOrDefault(person.User) ?? members.Find(member => member.AccountId == account)) is { } own)
        {
            return await Place(person, own);
        }

        if (person is not { Role: Role.Student, IsTest: false })
        {
            return await Place(person, null);
        }

        var (likely, isSure) = Recognise(person);
        var isNewStudent = IsSurelyNew(person) && !person.MayBeNonEditing;
        if (isSure && !IsParted(person) || isNewStudent)
        {
            return await Place(person, likely);
        }

        Hold(person);
        return null;
    }

    /// <summary>Whether a waiting person resembles no one on the roster, and so may say for themselves that they are new.</summary>
    public bool MayBeNew(LmsPerson person) => Recognise(person).Likely is null && !IsParted(person);

    /// <summary>Whether the uploaded roster has no place left that could be this person's.</summary>
    public bool IsSurelyNew(LmsPerson person) => Unmatched.All(member => member.Dropped) && MayBeNew(person);

    /// <summary>The student on the roster whom this may be. An id or an address alone is proof only if people cannot choose their own.</summary>
    public (Member? Likely, bool IsSure) Recognise(LmsPerson person)
    {
        var byId = Unmatched.FirstOrDefault(member => member.StudentId == person.StudentId);
        var byEmail = Unmatched.FirstOrDefault(member => person.Email.Equals(member.Account.Email, StringComparison.OrdinalIgnoreCase));
        if (byId is not null || byEmail is not null)
        {
            return (
                byId ?? byEmail,
                byId is null ? link.Platform.TrustsEmail
                : byEmail is null ? link.Platform.TrustsIds
                : byEmail == byId
            );
        }

        var words = Words(person.Name);
        return (words.Count == 0 ? null : Unmatched.FirstOrDefault(member => words.SetEquals(Words(member.Name))), false);
    }

    /// <param name="member">Null for a new place.</param>
    public async Task<Member> Place(LmsPerson person, Member? member)
    {
        var before = (member?.LmsUser, member?.Dropped, member?.Role);
        if (member?.LmsUser is null)
        {
            var account = await AccountOf(db, link.PlatformId, person);
            if (member is null)
            {
                member = new Member
                {
                    CourseId = link.CourseId,
                    Account = account,
                    AccountId = account.Id,
                    Role = person.MayBeNonEditing ? Role.Assistant : person.Role!.Value,
                    Name = person.Email.Length > 0 ? person.Email : "No name given",
                };
                members.Add(db.Add(member).Entity);
            }

            (member.LmsUser, member.LmsAccountId, known[person.User]) = (person.User, account.Id, member);
        }

        Dismiss(other => other.User == person.User);
        (member.Dropped, member.Role, member.Name) = (false, RoleOf(member, person), NameOf(member, person));
        var (own, free) = (member.StudentId ?? member.FormerStudentId, member.StudentId is not null || !IsTaken(member.FormerStudentId));
        (member.StudentId, member.FormerStudentId) =
            member.Role != Role.Student ? (null, own) : (own is not null && free ? own : FreeId(person, member), (string?)null);
        if (before.Role is not null && before != (member.LmsUser, false, member.Role))
        {
            db.Add(new ScoreNews { CourseId = link.CourseId, MemberId = member.Id });
        }

        return member;
    }

    /// <summary>On an instructor's word. If that is wrong, their first launch makes them a student before they see anything.</summary>
    public async Task<Member> PlaceNonEditingTeacher(Newcomer newcomer)
    {
        var member = await Place(PersonOf(newcomer) with { Role = Role.Instructor, MayBeNonEditing = true }, null);
        member.RosterRole = Role.Student;
        return member;
    }

    /// <summary>Undoes a match. A place that the LMS made is dropped, with its work kept.</summary>
    public async Task Part(Member member)
    {
        var person = new LmsPerson(member.LmsUser!, "", (await db.Users.FindAsync(member.LmsAccountId))!.Email ?? "", "", Role.Student);
        if (member.AccountId == member.LmsAccountId)
        {
            (person, member.Dropped) = (person with { Name = member.Name }, true);
            member.Account = db.Add(Account.ForStudentWithoutAddress()).Entity;
        }

        known.Remove(person.User);
        member.LeaveLms();
        Hold(person).IsParted = true;
        db.Add(new ScoreNews { CourseId = link.CourseId });
    }

    public void Dismiss(Predicate<Newcomer> whom)
    {
        db.RemoveRange(waiting.FindAll(whom));
        waiting.RemoveAll(whom);
    }

    // The uploaded roster's spelling of a student's name stays, as printed sheets have it.
    private static string NameOf(Member member, LmsPerson person) =>
        person.Name.Length > 0 && (member.AccountId == member.LmsAccountId || member.Role != Role.Student || member.Name.Length == 0)
            ? person.Name
            : member.Name;

    private static HashSet<string> Words(string name) =>
        [.. name.ToUpperInvariant().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];

    // What was said before a change of role, or before the person left, no longer counts.
    private static void NoteRole(Member member, LmsPerson person)
    {
        if (person.IsListed)
        {
            var hasChanged = member.RosterRole is not null && member.RosterRole != person.Role;
            member.LaunchRole = hasChanged ? null : member.LaunchRole;
            member.RosterRole = person.Role;
        }
        else
        {
            member.RosterRole = member.Dropped ? null : member.RosterRole;
            member.LaunchRole = person.Role;
        }
    }

    private bool IsParted(LmsPerson person) => waiting.Exists(other => other.User == person.User && other.IsParted);

    private bool IsTaken(string? studentId) => members.Exists(other => other.StudentId == studentId);

    private Role RoleOf(Member member, LmsPerson person)
    {
        NoteRole(member, person);
        var isLastInstructor =
            member.Role == Role.Instructor && !members.Exists(m => m != member && m is { Role: Role.Instructor, Dropped: false });

        // Moodle's instructors who are trying the student's role launch as learners.
        if (isLastInstructor || member.RosterRole == Role.Instructor && person.Role == Role.Student)
        {
            return Role.Instructor;
        }

        // Its non-editing teachers launch as instructors, and are on its roster as learners. Such a launch alone makes no instructor.
        var isNonEditing = member is { LaunchRole: Role.Instructor, RosterRole: Role.Student };
        var isUnproven = person is { Role: Role.Instructor, MayBeNonEditing: true } && (member.Role != Role.Instructor || member.Dropped);
        return isNonEditing || isUnproven ? Role.Assistant : person.Role!.Value;
    }

    private Newcomer Hold(LmsPerson person)
    {
        var newcomer = waiting.Find(other => other.User == person.User);
        if (newcomer is null)
        {
            waiting.Add(newcomer = db.Add(new Newcomer { CourseId = link.CourseId, User = person.User }).Entity);
        }

        (newcomer.Name, newcomer.Email, newcomer.StudentId) = (person.Name, person.Email, person.StudentId);
        return newcomer;
    }

    private string FreeId(LmsPerson person, Member member) =>
        person is { StudentId.Length: > 0, IsTest: false } && !IsTaken(person.StudentId)
            ? person.StudentId
            : $"{(person.IsTest ? "test" : "lms")}-{$"{member.Id:N}"[^8..]}";
}
