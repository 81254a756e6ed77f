using Grader.Courses.Accounts;
using Grader.Courses.People;

namespace Grader.Web.Pages.Courses;

/// <summary>The students whom a roster would drop, change or add.</summary>
internal sealed record RosterChangeGroup(string Heading, List<RosterEntry> Entries, bool StartsOpen);

/// <summary>A roster that waits to be confirmed.</summary>
/// <param name="File">In base64. It travels in the form, as the server keeps nothing between requests.</param>
internal sealed record PendingRoster(RosterChanges Changes, string File, string Name)
{
    /// <summary>
    /// A hash of the changes that were shown, so that the roster is applied only if it would still make the same changes.
    /// </summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', [.. Changes.Warnings, .. Changes.Details()]));

    public bool DropsAnyone => Changes.Dropped.Count > 0;

    public string ApplyAndDropLabel => $"Apply, and drop {PageText.Count(Changes.Dropped.Count, "student")}";

    /// <summary>The groups that are not empty. Those who would be dropped are never folded away.</summary>
    public List<RosterChangeGroup> Groups()
    {
        List<RosterChangeGroup> groups =
        [
            new("Dropped, with their work kept", Changes.Dropped, StartsOpen: true),
            FoldedIfLong("Changed", Changes.Changed),
            FoldedIfLong("Added", Changes.Added),
        ];
        return groups.FindAll(group => group.Entries.Count > 0);
    }

    private static RosterChangeGroup FoldedIfLong(string heading, List<RosterEntry> entries) =>
        new(heading, entries, StartsOpen: entries.Count <= FoldingStudentList.MostUnfolded);
}
