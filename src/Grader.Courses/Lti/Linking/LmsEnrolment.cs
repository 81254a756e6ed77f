using System.Security.Cryptography;
using System.Text;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Lti.Linking;

/// <summary>
/// Makes the people in an LMS's course members of the linked course. Each person gets an LMS account of their own. If they match a
/// student on the uploaded roster, that account becomes a second way into the student's membership. Accounts are never merged, so a
/// wrong match gives access to one membership and nothing else. The caller saves.
/// </summary>
internal sealed class LmsEnrolment(CourseDb db, LmsCourse link, List<CourseMember> members, List<UnmatchedLmsPerson> waiting)
{
    private readonly Dictionary<string, CourseMember> membersByLmsUser = members
        .Where(m => m.LmsUser is not null)
        .ToDictionary(m => m.LmsUser!);

    public IReadOnlyList<CourseMember> Members => members;

    public IReadOnlyList<UnmatchedLmsPerson> Waiting => waiting;

    /// <summary>The students whom no one in the LMS has been matched with.</summary>
    public IEnumerable<CourseMember> Unmatched => members.Where(member => member is { Role: Role.Student, LmsUser: null });

    public static async Task<LmsEnrolment> Of(CourseDb db, LmsCourse link)
    {
        var members = await db.Members.Include(member => member.Account).Where(member => member.CourseId == link.CourseId).ToListAsync();
        var waiting = await db.Set<UnmatchedLmsPerson>().Where(person => person.CourseId == link.CourseId).ToListAsync();
        return new LmsEnrolment(db, link, members, waiting);
    }

    public static Guid AccountIdOf(Guid platform, string user) =>
        new(SHA256.HashData(Encoding.UTF8.GetBytes($"{platform} {user}")).AsSpan(0, 16));

    public static LmsPerson PersonOf(UnmatchedLmsPerson waiting) =>
        new(waiting.User, waiting.Name, waiting.Email, waiting.StudentId, Role.Student);

    /// <summary>Whether <see cref="Admit"/> would change nothing.</summary>
    public static bool IsSettled(CourseMember member, LmsPerson person) =>
        !member.Dropped && member.Role == person.Role && member.LaunchRole == person.Role && NameOf(member, person) == member.Name;

    /// <summary>
    /// Whether a member launched from Moodle as an instructor, and is a TA only because no roster has given their role yet.
    /// </summary>
    public static bool IsUnconfirmedTeacher(CourseMember member) =>
        member is { Role: Role.Assistant, LaunchRole: Role.Instructor, RosterRole: null, Dropped: false };

    public static async Task<Account> AccountOf(CourseDb db, Guid platform, LmsPerson person)
    {
        var id = AccountIdOf(platform, person.User);
        var account = await db.Users.FindAsync(id) ?? db.Add(Account.New($"lms-{id:N}", email: null, id)).Entity;
        account.Entrance = SignInMethod.Lms;

        // The e-mail address is only shown to staff. It is never used to find this account or to sign in to it.
        if (person.Email.Length > 0)
        {
            account.Email = person.Email;
        }

        return account;
    }

    /// <summary>
    /// Finds or makes a person's membership. Returns null if the person must wait until someone says which student on the roster
    /// they are, or whether they are a student at all.
    /// </summary>
    public async Task<CourseMember?> Admit(LmsPerson person)
    {
        var account = AccountIdOf(link.PlatformId, person.User);
        var existing = membersByLmsUser.GetValueOrDefault(person.User) ?? members.Find(member => member.AccountId == account);
        if (existing is not null)
        {
            return await Place(person, existing);
        }

        if (person is not { Role: Role.Student, IsTest: false })
        {
            return await Place(person, member: null);
        }

        var (likely, isSure) = Recognise(person);
        var isNewStudent = IsSurelyNew(person) && !person.MayBeNonEditing;
        var isRecognised = isSure && !IsParted(person);
        if (isRecognised || isNewStudent)
        {
            return await Place(person, likely);
        }

        PutOnWaitingList(person);
        return null;
    }

    /// <summary>Whether a waiting person resembles no one on the roster, and so may say for themselves that they are new.</summary>
    public bool MayBeNew(LmsPerson person) => Recognise(person).Likely is null && !IsParted(person);

    /// <summary>
    /// Whether a person must be new: they resemble no one, and every active student on the uploaded roster is matched already.
    /// </summary>
    public bool IsSurelyNew(LmsPerson person) => Unmatched.All(member => member.Dropped) && MayBeNew(person);

    /// <summary>
    /// Finds the student on the roster whom this person may be. A match of the id alone, or of the address alone, is sure only if
    /// the platform is trusted not to let people choose their own.
    /// </summary>
    public (CourseMember? Likely, bool IsSure) Recognise(LmsPerson person)
    {
        var byId = Unmatched.FirstOrDefault(member => member.StudentId == person.StudentId);
        var byEmail = Unmatched.FirstOrDefault(member => person.Email.Equals(member.Account.Email, StringComparison.OrdinalIgnoreCase));
        if (byId is not null && byEmail is not null)
        {
            return (byId, IsSure: byEmail == byId);
        }

        if (byId is not null)
        {
            return (byId, IsSure: link.Platform.TrustsIds);
        }

        if (byEmail is not null)
        {
            return (byEmail, IsSure: link.Platform.TrustsEmail);
        }

        var words = Words(person.Name);
        var byName = words.Count == 0 ? null : Unmatched.FirstOrDefault(member => words.SetEquals(Words(member.Name)));
        return (byName, IsSure: false);
    }

    /// <summary>Ties a person in the LMS to a membership, and updates its role, name and student id.</summary>
    /// <param name="member">Null to make a new membership.</param>
    public async Task<CourseMember> Place(LmsPerson person, CourseMember? member)
    {
        var isNewMember = member is null;
        var wasActiveInLms = member is { LmsUser: not null, Dropped: false };
        var earlierRole = member?.Role;
        if (member?.LmsUser is null)
        {
            var account = await AccountOf(db, link.PlatformId, person);
            member ??= AddMember(person, account);
            member.LmsUser = person.User;
            member.LmsAccountId = account.Id;
            membersByLmsUser[person.User] = member;
        }

        Dismiss(other => other.User == person.User);

        // The new role and name depend on the member's present state, so they are worked out before that state is changed.
        var role = RoleOf(member, person);
        var name = NameOf(member, person);
        member.Dropped = false;
        member.Role = role;
        member.Name = name;
        SettleStudentId(member, person);

        var isUnchanged = wasActiveInLms && role == earlierRole;
        if (!isNewMember && !isUnchanged)
        {
            db.Add(new ScoreNews { CourseId = link.CourseId, MemberId = member.Id });
        }

        return member;
    }

    /// <summary>
    /// Adds a waiting person as a TA, because an instructor says that they are a non-editing teacher. If that is wrong, their first
    /// launch makes them a student before they see anything.
    /// </summary>
    public async Task<CourseMember> PlaceNonEditingTeacher(UnmatchedLmsPerson unmatched)
    {
        var member = await Place(PersonOf(unmatched) with { Role = Role.Instructor, MayBeNonEditing = true }, member: null);
        member.RosterRole = Role.Student;
        return member;
    }

    /// <summary>Undoes a match. If the LMS made the membership, the member is dropped, with their work kept.</summary>
    public async Task Part(CourseMember member)
    {
        var lmsAccount = await db.Users.FindAsync(member.LmsAccountId);
        var person = new LmsPerson(member.LmsUser!, Name: "", lmsAccount!.Email ?? "", StudentId: "", Role.Student);
        if (member.AccountId == member.LmsAccountId)
        {
            person = person with { Name = member.Name };
            member.Dropped = true;
            member.Account = db.Add(Account.ForStudentWithoutAddress()).Entity;
        }

        membersByLmsUser.Remove(person.User);
        member.LeaveLms();
        PutOnWaitingList(person).IsParted = true;
        db.Add(new ScoreNews { CourseId = link.CourseId });
    }

    public void Dismiss(Predicate<UnmatchedLmsPerson> whom)
    {
        db.RemoveRange(waiting.FindAll(whom));
        waiting.RemoveAll(whom);
    }

    // The uploaded roster's spelling of a student's name stays, as printed sheets have it.
    private static string NameOf(CourseMember member, LmsPerson person)
    {
        var isFromUploadedRoster = member.AccountId != member.LmsAccountId && member.Role == Role.Student && member.Name.Length > 0;
        return isFromUploadedRoster || person.Name.Length == 0 ? member.Name : person.Name;
    }

    private static HashSet<string> Words(string name) =>
        [.. name.ToUpperInvariant().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];

    // Records the role that the LMS's roster or a launch gives. The role from the last launch is forgotten when the roster's role
    // changes, and the roster's role is forgotten when a dropped member launches.
    private static void NoteRole(CourseMember member, LmsPerson person)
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

    private CourseMember AddMember(LmsPerson person, Account account)
    {
        var member = new CourseMember
        {
            CourseId = link.CourseId,
            Account = account,
            AccountId = account.Id,
            Role = person.MayBeNonEditing ? Role.Assistant : person.Role!.Value,
            Name = person.Email.Length > 0 ? person.Email : "No name given",
        };
        db.Add(member);
        members.Add(member);
        return member;
    }

    // Staff have no student id. A student who becomes staff has their id kept in FormerStudentId. If they become a student again,
    // they get it back unless someone else has taken it.
    private void SettleStudentId(CourseMember member, LmsPerson person)
    {
        if (member.Role != Role.Student)
        {
            member.FormerStudentId = member.StudentId ?? member.FormerStudentId;
            member.StudentId = null;
            return;
        }

        if (member.StudentId is null)
        {
            var mayTakeBack = member.FormerStudentId is not null && !IsTaken(member.FormerStudentId);
            member.StudentId = mayTakeBack ? member.FormerStudentId : UnusedStudentId(person, member);
        }

        member.FormerStudentId = null;
    }

    private bool IsParted(LmsPerson person) => waiting.Exists(other => other.User == person.User && other.IsParted);

    private bool IsTaken(string? studentId) => members.Exists(other => other.StudentId == studentId);

    private Role RoleOf(CourseMember member, LmsPerson person)
    {
        NoteRole(member, person);
        var isLastInstructor =
            member.Role == Role.Instructor && !members.Exists(m => m != member && m is { Role: Role.Instructor, Dropped: false });

        // Moodle's instructors who are trying the student's role launch as learners.
        var isTryingStudentRole = member.RosterRole == Role.Instructor && person.Role == Role.Student;
        if (isLastInstructor || isTryingStudentRole)
        {
            return Role.Instructor;
        }

        // Moodle's non-editing teachers launch as instructors, but its roster lists them as learners. So a launch that may be a
        // non-editing teacher's is not enough to make someone an instructor.
        var isNonEditing = member is { LaunchRole: Role.Instructor, RosterRole: Role.Student };
        var isUnproven = person is { Role: Role.Instructor, MayBeNonEditing: true } && (member.Role != Role.Instructor || member.Dropped);
        return isNonEditing || isUnproven ? Role.Assistant : person.Role!.Value;
    }

    private UnmatchedLmsPerson PutOnWaitingList(LmsPerson person)
    {
        var unmatched = waiting.Find(other => other.User == person.User);
        if (unmatched is null)
        {
            unmatched = new UnmatchedLmsPerson { CourseId = link.CourseId, User = person.User };
            db.Add(unmatched);
            waiting.Add(unmatched);
        }

        unmatched.Name = person.Name;
        unmatched.Email = person.Email;
        unmatched.StudentId = person.StudentId;
        return unmatched;
    }

    private string UnusedStudentId(LmsPerson person, CourseMember member)
    {
        if (!person.IsTest && person.StudentId.Length > 0 && !IsTaken(person.StudentId))
        {
            return person.StudentId;
        }

        var suffix = member.Id.ToString("N")[^8..];
        return person.IsTest ? $"test-{suffix}" : $"lms-{suffix}";
    }
}
