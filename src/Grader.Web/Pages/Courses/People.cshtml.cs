using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.People;
using Grader.Web.Http;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Courses;

/// <summary>A course's students and staff: uploading the roster, adding and removing staff, and giving out join links.</summary>
internal sealed class PeoplePage(
    Access access,
    CourseEditor courses,
    Enrolment enrolment,
    Invitations invitations,
    EarlierSignIns earlierSignIns,
    ServiceOptions options
) : CoursePageBase(access)
{
    private List<MemberView> students = [];

    public IEnumerable<StudentListItem> Students => students.Select(student => new StudentListItem(student));

    public List<StaffListItem> Staff { get; private set; } = [];

    public PendingRoster? Pending { get; private set; }

    public Invitation? Invitation { get; private set; }

    public bool CanSendMail => invitations.CanSend;

    public bool HasStudents => students.Count > 0;

    public string NoStudentsText => Seat.IsInstructor ? "None yet. Upload a roster above." : "None yet. The instructor uploads the roster.";

    public int EnrolledCount => students.Count(student => !student.Dropped);

    public int JoinedCount => students.Count(student => student.Joined && !student.Dropped);

    public string WhoNeedsJoinLink
    {
        get
        {
            if (Seat.Course.IsLinked)
            {
                return "Those who come from the LMS need no join link.";
            }

            return options.OpenId is { } provider
                ? $"Those whose address is that of {provider.Name} need no join link."
                : "Each needs a one-time link to set a password.";
        }
    }

    public async Task OnPostPreview(IFormFile? file)
    {
        Seat.Require(Role.Instructor);
        var (bytes, name) = await ReadUpload(file);
        var upload = new RosterUpload(bytes, name, TableFields.Read(Request.Form)) { IsPreview = true };
        var changes = await enrolment.Apply(Seat, upload);
        Pending = new PendingRoster(changes, Convert.ToBase64String(bytes), name);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostApply(string? roster, string? name, bool dropNoOne)
    {
        Seat.Require(Role.Instructor);
        var upload = new RosterUpload(DecodeCarriedFile(roster), SafeFileName(name), TableFields.Read(Request.Form));
        var preview = await enrolment.Apply(Seat, upload with { IsPreview = true });
        var pending = new PendingRoster(preview, roster!, upload.Name);
        if (!WasShown(pending.Fingerprint))
        {
            Pending = pending;
            return Page();
        }

        var changes = await enrolment.Apply(Seat, upload with { Drops = !dropNoOne });
        return RedirectWithNotice($"The roster is applied: {changes.Summary()}.");
    }

    /// <summary>
    /// Adds someone to the staff. If they have not joined yet, the page shows their join link, or the reason why it cannot be shown.
    /// </summary>
    public async Task<IActionResult> OnPostStaff(string? email, Role role)
    {
        Seat.Require(Role.Instructor);
        var confirmation = await ConfirmationOfNewRole(email, role);
        if (confirmation is not null && !IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        var id = await courses.AddStaff(Seat, email, role);
        var members = await courses.Members(Seat);
        var person = members.Single(member => member.Id == id);
        var added = $"{person.Login} is on the staff, with the role {RoleNames.Of(person.Role)}.";
        if (person.Joined)
        {
            return RedirectWithNotice($"{added} They have joined already, and will see the course when they sign in.");
        }

        try
        {
            Invitation = await invitations.ForMember(Seat, id, Request.Origin());
        }
        catch (Refusal refusal)
        {
            TempData["Warning"] = refusal.Message;
            return RedirectWithNotice($"{added} They need a join link to sign in.");
        }

        TempData["Notice"] = $"{added} Give them the link below, so that they can sign in.";
        return Page();
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRemove(Guid member)
    {
        await courses.RemoveStaff(Seat, member);
        return RedirectWithNotice("Removed from the staff.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostEndEarlier(Guid member)
    {
        Seat.Require(Role.Instructor);
        var members = await courses.Members(Seat);
        var student = members.Find(other => other.Id == member) ?? throw Refusal.NotFound();
        var confirmation = ConfirmationOfEndingEarlierSignIn(student);
        if (student.EarlierLogins.Count > 0 && !IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        await earlierSignIns.End(Seat, member);
        return RedirectWithNotice($"Only {student.Login} opens this student's place now.");
    }

    public async Task OnPostLink(Guid member) => Invitation = await invitations.ForMember(Seat, member, Request.Origin());

    public async Task<IActionResult> OnPostLinks()
    {
        var links = await invitations.ForClass(Seat, Request.Origin());
        return File(CsvDownload.ForSpreadsheet(links), "text/csv", "links.csv");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostSend(Guid? member)
    {
        var jobId = await invitations.Send(Seat, member, Request.Origin());
        return LocalRedirect($"/jobs/{jobId}");
    }

    protected override async Task LoadContent()
    {
        var members = await courses.Members(Seat);
        students = members.FindAll(member => member.Role == Role.Student);
        Staff = [.. members.Where(member => member.Role != Role.Student).Select(member => new StaffListItem(member, Seat))];
    }

    private static Confirmation ConfirmationOfEndingEarlierSignIn(MemberView student)
    {
        var earlier = string.Join(" or ", student.EarlierLogins);
        return new Confirmation($"End the earlier sign-in of {student.Name}?")
        {
            Facts = ["Do this if the earlier address is someone else's. The student's work is kept."],
            Warnings = [$"Whoever signs in as {earlier} will lose this course. The student will have to sign in as {student.Login}."],
            Choices = [new ConfirmationChoice("yes", "End the earlier sign-in")],
        };
    }

    /// <summary>
    /// The question to ask before a colleague's role is changed.
    /// Null unless the address belongs to another member of staff whose role is different.
    /// </summary>
    private async Task<Confirmation?> ConfirmationOfNewRole(string? email, Role role)
    {
        var members = await courses.Members(Seat);
        var colleagues = members.Where(member => member.Role != Role.Student && member.Id != Seat.Member.Id);
        var person = colleagues.FirstOrDefault(member => member.Login.Equals(email?.Trim(), StringComparison.OrdinalIgnoreCase));
        if (person is null || person.Role == role)
        {
            return null;
        }

        return new Confirmation($"Change the role of {person.Login}?")
        {
            Facts = [$"They are on the staff already, with the role {RoleNames.Of(person.Role)}."],
            Choices = [new ConfirmationChoice("yes", $"Give them the role {RoleNames.Of(role)}")],
        };
    }
}
