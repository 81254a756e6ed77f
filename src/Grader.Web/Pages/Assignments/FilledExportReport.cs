using Grader.Tables.Lms;

namespace Grader.Web.Pages.Assignments;

/// <summary>What was filled into an LMS's export, and which students could not be matched.</summary>
internal sealed record FilledExportReport(FilledExport Export, string FileName)
{
    /// <summary>The filled file in base64. It travels in the form, so that what is downloaded is what the report describes.</summary>
    public string File => Convert.ToBase64String(Export.File);

    public string Grades => PageText.Count(Export.Filled, "grade");

    public string MatchingNote => Export is { OnlyInClass: [], OnlyInExport: [] } ? "Every student was matched." : "";

    public FoldingStudentList OnlyInClass => ListOf("Not in the export, so their grades are not either", Export.OnlyInClass);

    public FoldingStudentList OnlyInExport => ListOf("Only in the export, and left as they were", Export.OnlyInExport);

    private static FoldingStudentList ListOf(string heading, List<Unmatched> students) =>
        new(heading, students.Select(student => (student.StudentId, student.Name)));
}
