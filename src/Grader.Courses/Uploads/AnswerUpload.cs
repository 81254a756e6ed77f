using Grader.Input;
using Grader.Tables.Spreadsheets;

namespace Grader.Courses.Uploads;

/// <summary>
/// An uploaded file of answers, as its job stores it. <c>File</c> holds the bytes as they were uploaded. A job stored by an earlier release
/// has <c>Text</c> and <c>Warnings</c> instead.
/// </summary>
internal sealed record AnswerUpload(string Name, byte[]? File, TableOptions? Options, string? Text = null, List<string>? Warnings = null)
{
    public TableFile Open(Action<Fault> warn) => File is null ? new TableFile(Text!, Name) : TableFile.Open(File, Name, Options!, warn);
}
