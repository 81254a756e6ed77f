using Grader.Courses.People;
using Grader.Courses.Seats;

namespace Grader.Web.Pages.Courses;

/// <summary>An instructor or a TA on the page of a course's people.</summary>
internal sealed class StaffListItem(MemberView person, Seat viewer)
{
    public Guid Id => person.Id;

    public string Login => person.Login;

    public string Name => person.OnlyByLms ? person.Name : person.Login;

    public string RoleAndStatus
    {
        get
        {
            List<string> facts = [PageText.Name(person.Role)];
            if (!person.Joined)
            {
                facts.Add("not joined");
            }

            if (person.OnlyByLms)
            {
                facts.Add("through the LMS");
            }

            return string.Join(", ", facts);
        }
    }

    /// <summary>Whether the viewer may give them a join link, or remove them.</summary>
    public bool MayBeManaged => viewer.IsInstructor && person.Id != viewer.Member.Id && !person.OnlyByLms;
}
