using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Input;
using Grader.Marking;
using Grader.Tables.Lms;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Uploads;

/// <summary>What a file would do to one student's total for the assignment.</summary>
/// <param name="Answers">How many of their answers the file holds.</param>
internal sealed record UploadEffect(string StudentId, string Name, int Answers, double Before, double After);

/// <summary>What a file of answers would do, with all that staff should look at first.</summary>
/// <param name="Absent">The students of the class whom the file does not mention.</param>
internal sealed record UploadPreview(List<UploadEffect> Students, List<Unmatched> Absent, List<string> Warnings);

/// <summary>Marks a file of answers that were collected on paper.</summary>
internal sealed class PaperAnswers(CourseDb db, AnswerUploadReader reader, Submitter submitter, Scores scores)
{
    /// <summary>What marking the file would do. It stores nothing.</summary>
    public async Task<UploadPreview> Preview(AssignmentSeat seat, AnswerUpload upload)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var faults = new List<Fault>();
        var students = await db.Students(seat.Course.Id).InOrder();
        var file = await reader.Read(seat, students, upload, faults);
        var answers = file.Answers.ToLookup(answer => answer.Student);
        var mentioned = students.FindAll(answers.Contains);
        var work = await db.ReadDigests(seat.Id, student: null);
        var before = await scores.Rows(seat, mentioned, work);
        foreach (var student in mentioned)
        {
            foreach (var ofProblem in answers[student].GroupBy(answer => answer.Problem))
            {
                var history = await db.History(seat.Id, student, ofProblem.Key);
                foreach (var answer in ofProblem)
                {
                    await SubmitOrSetAside(answer, () => submitter.Rehearse(seat, answer, history), faults);
                }

                work[(student.Id, ofProblem.Key)] = SubmissionDigest.Of(history);
            }
        }

        var after = await scores.Rows(seat, mentioned, work);
        var effects = mentioned.Select(
            (student, i) => new UploadEffect(student.StudentId!, student.Name, answers[student].Count(), before[i].Total, after[i].Total)
        );
        var absent = students.Where(student => !student.Dropped && !answers.Contains(student));
        return new UploadPreview(
            [.. effects],
            [.. absent.Select(student => new Unmatched(student.StudentId!, student.Name))],
            Report(faults, file.IdDoubts)
        );
    }

    /// <summary>The job that <see cref="PaperUploads.Add"/> asks for.</summary>
    public async Task Run(AssignmentSeat seat, Guid jobId, AnswerUpload upload, JobProgress progress)
    {
        // A job that an earlier release queued has no PaperUpload row.
        var row = await db.PaperUploads.AsNoTracking().FirstOrDefaultAsync(other => other.Id == jobId);
        if (row is { IsTakenBack: true })
        {
            throw Refusal.Conflict("This upload has been taken back. To mark the file, upload it again.");
        }

        seat.RequirePublished();
        var faults = new List<Fault>();
        var students = await db.Students(seat.Course.Id).InOrder();
        var file = await reader.Read(seat, students, upload, faults);
        progress.Total = file.Answers.Count;
        foreach (var answer in file.Answers)
        {
            progress.Yield();
            await SubmitOrSetAside(answer, () => submitter.Enter(seat, answer, row?.Id), faults);
            progress.Done++;
        }

        progress.Notes.AddRange(upload.Warnings ?? []);
        progress.Notes.AddRange(Report(faults, file.IdDoubts));
    }

    private static List<string> Report(List<Fault> faults, List<Fault> idDoubts) =>
        [.. faults.OrderBy(fault => fault.Place.Line).Concat(idDoubts).Select(fault => fault.ToString())];

    private static async Task SubmitOrSetAside(PaperAnswer answer, Func<Task<Submission>> submit, List<Fault> faults)
    {
        try
        {
            var submission = await submit();
            var mark = submission.ReadMarks()[answer.Key.Part];
            if (mark.Verdict == Verdict.Unreadable)
            {
                faults.Add(answer.Filed.SetAside("unreadable", mark.Reasons[0].Text));
            }
        }
        catch (Refusal refusal)
        {
            faults.Add(answer.Filed.SetAside("not marked", refusal.Message));
        }
    }
}
