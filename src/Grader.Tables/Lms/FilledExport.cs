namespace Grader.Tables.Lms;

/// <summary>An LMS's export with an assignment's column filled, and all that the instructor should know before importing it.</summary>
/// <param name="Column">The heading of the filled column.</param>
/// <param name="OnlyInExport">People in the export who match no one in the class. Their cells are left as they were.</param>
/// <param name="OnlyInClass">Students in the class who have no row in the export. Their grades are not in the file.</param>
internal sealed record FilledExport(
    string Lms,
    string Column,
    bool Added,
    int Filled,
    List<Unmatched> OnlyInExport,
    List<Unmatched> OnlyInClass,
    List<string> Warnings,
    string NextStep,
    byte[] File
);
