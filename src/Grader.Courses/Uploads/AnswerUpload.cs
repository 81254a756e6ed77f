using Grader.Input;
using Grader.Tables.Spreadsheets;

namespace Grader.Courses.Uploads;

/// <summary>An uploaded file of answers, as its job stores it. That is the file as it came; a job stored by an earlier release has its text and warnings instead.</summary>
internal sealed record AnswerUpload(string Name, byte[]? File, TableOptions? Options, string? Text = null, List<string>? Warnings = null)
{
    public TableFile Open(Action<Fault> warn) => File is null ? new TableFile(Text!, Name) : TableFile.Open(File, Name, Options!, warn);
}
