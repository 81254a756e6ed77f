using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>A roster that waits to be confirmed.</summary>
/// <param name="File">In base64. It travels in the form, as the server keeps nothing between requests.</param>
internal sealed record PendingRoster(RosterChanges Changes, string File, string Name)
{
    /// <summary>Names what was shown, so that the roster is applied only while it would still do that.</summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', [.. Changes.Warnings, .. Changes.Details()]));
}

internal sealed class PeoplePage(
    Access access,
    CourseBook book,
    Enrolment enrolment,
    Invitations invitations,
    EarlierSignIns earlierSignIns
) : CoursePageBase(access)
{
    public List<MemberView> Members { get; private set; } = [];

    public PendingRoster? Pending { get; private set; }

    public Invitation? Invitation { get; private set; }

    public bool CanSend => invitations.CanSend;

    public async Task OnPostPreview(IFormFile? file)
    {
        Seat.Require(Role.Instructor);
        var (bytes, name) = await Upload(file);
        var changes = await enrolment.Apply(Seat, new RosterUpload(bytes, name, TableFields.Read(Request.Form)) { IsPreview = true });
        Pending = new PendingRoster(changes, Convert.ToBase64String(bytes), name);
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostApply(string? roster, string? name, bool dropNoOne)
    {
        Seat.Require(Role.Instructor);
        var upload = new RosterUpload(CarriedFile(roster), FileName(name), TableFields.Read(Request.Form));
        var current = new PendingRoster(await enrolment.Apply(Seat, upload with { IsPreview = true }), roster!, upload.Name);
        if (Typed("asked") != current.Fingerprint)
        {
            Pending = current;
            return Page();
        }

        var changes = await enrolment.Apply(Seat, upload with { Drops = !dropNoOne });
        return Done($"The roster is applied: {changes.Summary()}.");
    }

    /// <summary>Someone who has not joined needs a link, so it is shown at once, or else the reason why it cannot be.</summary>
    public async Task<IActionResult> OnPostStaff(string? email, Role role)
    {
        Seat.Require(Role.Instructor);
        if (await QuestionOfNewRole(email, role) is { } question && !IsAnswered(question))
        {
            return Ask(question);
        }

        var id = await book.AddStaff(Seat, email, role);
        var person = (await book.Members(Seat)).Single(member => member.Id == id);
        var added = $"{person.Login} is on the staff, with the role {RoleNames.Of(person.Role)}.";
        if (person.Joined)
        {
            return Done($"{added} They have joined already, and will see the course when they sign in.");
        }

        try
        {
            Invitation = await invitations.ForMember(Seat, id, Request.Origin());
        }
        catch (Refusal refusal)
        {
            TempData["Warning"] = refusal.Message;
            return Done($"{added} They need a join link to sign in.");
        }

        TempData["Notice"] = $"{added} Give them the link below, so that they can sign in.";
        return Page();
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostRemove(Guid member)
    {
        await book.RemoveStaff(Seat, member);
        return Done("Removed from the staff.");
    }

    [OnlyOnce]
    public async Task<IActionResult> OnPostEndEarlier(Guid member)
    {
        Seat.Require(Role.Instructor);
        var student = (await book.Members(Seat)).Find(other => other.Id == member) ?? throw Refusal.NotFound();
        var earlier = string.Join(" or ", student.EarlierLogins);
        var question = new Question($"End the earlier sign-in of {student.Name}?")
        {
            Facts = ["Do this if the earlier address is someone else's. The student's work is kept."],
            Warnings = [$"Whoever signs in as {earlier} will lose this course. The student will have to sign in as {student.Login}."],
            Choices = [new Choice("yes", "End the earlier sign-in")],
        };
        if (student.EarlierLogins.Count > 0 && !IsAnswered(question))
        {
            return Ask(question);
        }

        await earlierSignIns.End(Seat, member);
        return Done($"Only {student.Login} opens this student's place now.");
    }

    public async Task OnPostLink(Guid member) => Invitation = await invitations.ForMember(Seat, member, Request.Origin());

    public async Task<IActionResult> OnPostLinks() =>
        File(CsvDownload.ForSpreadsheet(await invitations.ForClass(Seat, Request.Origin())), "text/csv", "links.csv");

    [OnlyOnce]
    public async Task<IActionResult> OnPostSend(Guid? member) =>
        LocalRedirect($"/jobs/{await invitations.Send(Seat, member, Request.Origin())}");

    protected override async Task Load() => Members = await book.Members(Seat);

    private async Task<Question?> QuestionOfNewRole(string? email, Role role)
    {
        var colleagues = (await book.Members(Seat)).Where(member => member.Role != Role.Student && member.Id != Seat.Member.Id);
        var person = colleagues.FirstOrDefault(member => member.Login.Equals(email?.Trim(), StringComparison.OrdinalIgnoreCase));
        if (person is null || person.Role == role)
        {
            return null;
        }

        return new Question($"Change the role of {person.Login}?")
        {
            Facts = [$"They are on the staff already, with the role {RoleNames.Of(person.Role)}."],
            Choices = [new Choice("yes", $"Give them the role {RoleNames.Of(role)}")],
        };
    }
}
