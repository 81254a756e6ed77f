using System.Buffers.Text;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class PeoplePage(Access access, CourseBook book, Enrolment enrolment, Invitations invitations) : FormPage
{
    public Seat Seat { get; private set; } = null!;

    public List<MemberView> Members { get; private set; } = [];

    /// <summary>A roster that waits to be confirmed. The file travels in the form, as the server keeps nothing between requests.</summary>
    public (RosterChanges Changes, string File)? Pending { get; private set; }

    public Invitation? Invitation { get; private set; }

    public bool CanSend => invitations.CanSend;

    public async Task OnPostPreview(IFormFile? file)
    {
        Seat.Require(Role.Instructor);
        var (bytes, name) = await Upload(file);
        Pending = (await enrolment.Apply(Seat, bytes, name, preview: true, TableFields.Read(Request.Form)), Convert.ToBase64String(bytes));
    }

    public async Task<IActionResult> OnPostApply(string? roster)
    {
        var changes = await enrolment.Apply(
            Seat,
            roster is not null && Base64.IsValid(roster) ? Convert.FromBase64String(roster) : [],
            "roster",
            preview: false,
            TableFields.Read(Request.Form)
        );
        return Done(
            $"The roster is applied: {changes.Added.Count} added, {changes.Changed.Count} changed and {changes.Dropped.Count} dropped."
        );
    }

    public async Task<IActionResult> OnPostStaff(string? email, Role role)
    {
        await book.AddStaff(Seat, email, role);
        return Done("Added. Someone who has not joined yet needs a link.");
    }

    public async Task<IActionResult> OnPostRemove(Guid member)
    {
        await book.RemoveStaff(Seat, member);
        return Done("Removed from the staff.");
    }

    public async Task OnPostLink(Guid member) => Invitation = await invitations.ForMember(Seat, member, Request.Origin());

    public async Task<IActionResult> OnPostLinks() =>
        File(DownloadRoutes.ForSpreadsheet(await invitations.ForClass(Seat, Request.Origin())), "text/csv", "links.csv");

    public async Task<IActionResult> OnPostSend(Guid? member) =>
        LocalRedirect($"/jobs/{await invitations.Send(Seat, member, Request.Origin())}");

    protected override async Task Enter() => Seat = await access.Course(Guid.Parse((string)RouteData.Values["id"]!));

    protected override async Task Load() => Members = await book.Members(Seat);
}
