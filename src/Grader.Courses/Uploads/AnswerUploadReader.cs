using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Tables;
using Grader.Tables.Answers;

namespace Grader.Courses.Uploads;

/// <summary>The answers that an uploaded file holds.</summary>
/// <param name="Answers">One for each student and part. Earlier parts come first, so that a later one can follow from them.</param>
/// <param name="IdDoubts">Warnings of ids that a spreadsheet may have made the same. They end the report.</param>
internal sealed record UploadContents(List<PaperAnswer> Answers, List<Fault> IdDoubts);

/// <summary>Finds the student and the part for each answer in an uploaded file.</summary>
internal sealed class AnswerUploadReader(VariantStore variants)
{
    private const string RepeatRule =
        "Otherwise the better answer to each part counts. Once this file is saved, take it back before you upload a corrected one.";

    /// <param name="faults">Gains a line for each thing that staff should look at.</param>
    public async Task<UploadContents> Read(AssignmentSeat seat, List<CourseMember> students, AnswerUpload upload, List<Fault> faults)
    {
        var classwork = await variants.ForClass(seat, students);
        var matcher = new StudentMatcher(classwork, RepeatRule);
        var byId = students.ToDictionary(student => student.StudentId!);
        var answers = new List<PaperAnswer>();
        foreach (var filed in AnswerFile.Read(upload.Open(faults.Add), classwork, faults.Add))
        {
            var homework = matcher.Find(filed, faults.Add);
            if (filed.Text.Length == 0)
            {
                continue;
            }

            if (homework is null)
            {
                faults.Add(filed.SetAside("unknown student", StudentMatcher.Unknown));
                continue;
            }

            var (problem, key, cause) = filed.Locate(homework);
            if (key is null)
            {
                faults.Add(filed.SetAside("not marked", cause));
                continue;
            }

            answers.Add(new PaperAnswer(byId[homework.Student.Id], problem, key, filed));
        }

        WarnOfDroppedStudents(answers, faults);
        var counted = answers
            .GroupBy(answer => (answer.Student.Id, answer.Problem, answer.Key.Part))
            .Select(toOnePart => Best(seat.Assignment, [.. toOnePart]))
            .OrderBy(answer => PartIndex(seat, answer));
        return new UploadContents([.. counted], [.. matcher.Doubts()]);
    }

    private static void WarnOfDroppedStudents(List<PaperAnswer> answers, List<Fault> faults)
    {
        foreach (var answer in answers.Where(answer => answer.Student.Dropped).DistinctBy(answer => answer.Student))
        {
            faults.Add(new Fault(answer.Filed.Place, $"{ChangeLog.Named(answer.Student)} has been dropped from the course. Check the id."));
        }
    }

    /// <summary>
    /// Picks the best of a student's answers to one part. A sheet has one box for each part, so a second answer in the same file is
    /// probably someone else's, and must not lower the student's score.
    /// </summary>
    private static PaperAnswer Best(Assignment assignment, List<PaperAnswer> toOnePart)
    {
        double Merit(PaperAnswer answer)
        {
            var mark = Marker.Mark(answer.Key, answer.Filed.Text, assignment.DecimalMark, answer.Filed.Unit);
            return mark.UsesAttempt ? mark.Score : -1;
        }

        // Of two that are as good, the later counts.
        return toOnePart.Count == 1 ? toOnePart[0] : Enumerable.Reverse(toOnePart).MaxBy(Merit)!;
    }

    private static int PartIndex(AssignmentSeat seat, PaperAnswer answer) =>
        seat.Problem(answer.Problem).Template.PartNames.TakeWhile(name => name != answer.Key.Part).Count();
}
