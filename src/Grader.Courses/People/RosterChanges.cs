using Grader.Tables.Spreadsheets;

namespace Grader.Courses.People;

/// <summary>A student whom a roster adds, changes or drops.</summary>
internal sealed record RosterEntry(string StudentId, string Name, string Detail);

/// <summary>What a roster changes, or would change.</summary>
internal sealed record RosterChanges(
    List<RosterEntry> Added,
    List<RosterEntry> Changed,
    List<RosterEntry> Dropped,
    int Unchanged,
    List<string> Warnings
)
{
    /// <summary>Whether so many are dropped that the file is probably not the whole class.</summary>
    public bool DropsMany { get; init; }

    public bool IsEmpty() => Added.Count + Changed.Count + Dropped.Count == 0;

    public string Summary() => $"{Added.Count} added, {Changed.Count} changed and {Dropped.Count} dropped";

    /// <summary>A line for each student.</summary>
    public IEnumerable<string> Details()
    {
        static string Line(string verb, RosterEntry entry) => $"{verb} {entry.Name} ({entry.StudentId}): {entry.Detail}".TrimEnd(' ', ':');
        return Dropped
            .Select(entry => Line("Dropped", entry))
            .Concat(Changed.Select(entry => Line("Changed", entry)))
            .Concat(Added.Select(entry => Line("Added", entry)));
    }
}

/// <summary>A roster's file, and what to do with it.</summary>
/// <param name="Name">The file name that faults show.</param>
internal sealed record RosterUpload(byte[] File, string Name, TableOptions Options)
{
    /// <summary>Whether only to say what would change.</summary>
    public bool IsPreview { get; init; }

    /// <summary>Whether the file is the whole class, so that a student who is not on it is dropped.</summary>
    public bool Drops { get; init; } = true;
}
