using Grader.Courses.Accounts;
using Grader.Courses.Uploads;

namespace Grader.Web.Pages.Assignments;

/// <summary>A file of answers that waits to be confirmed.</summary>
/// <param name="File">In base64. It travels in the form, as the server keeps nothing between requests.</param>
internal sealed record PendingAnswers(UploadPreview Preview, string File, string Name)
{
    /// <summary>A change of score that is zero to this many places is only rounding error.</summary>
    private const int DecimalsCompared = 6;

    public int AnswerCount => Preview.Students.Sum(student => student.Answers);

    public bool HasAnswers => AnswerCount > 0;

    /// <summary>The file's effect on each student. Students whose total would fall come first.</summary>
    public IEnumerable<UploadEffect> Students => Preview.Students.OrderBy(student => !ScoreFalls(student));

    public int FallingCount => Preview.Students.Count(ScoreFalls);

    public bool LowersScores => FallingCount > 0;

    public FoldingStudentList AbsentStudents =>
        new("Students with no answers in this file", Preview.Absent.Select(student => (student.StudentId, student.Name)));

    /// <summary>A hash of the scores that would fall, so that saving can tell whether those are still the ones that were shown.</summary>
    public string Fingerprint => Secrets.Hash(string.Join('\n', Preview.Students.Where(ScoreFalls)));

    public static string? RowClass(UploadEffect student) => ScoreFalls(student) ? "bad" : null;

    private static bool ScoreFalls(UploadEffect student) => Math.Round(student.After - student.Before, DecimalsCompared) < 0;
}
