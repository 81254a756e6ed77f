using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Tables;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>A job's input. It is the file as it came; a job stored by an earlier release has its text and warnings instead.</summary>
internal sealed record AnswerUpload(string Name, byte[]? File, TableOptions? Options, string? Text = null, List<string>? Warnings = null)
{
    public TableFile Open(Action<Fault> warn) => File is null ? new TableFile(Text!, Name) : TableFile.Open(File, Name, Options!, warn);
}

/// <summary>One answer from paper, with the student and the part that it belongs to.</summary>
internal sealed record PaperAnswer(Member Student, int Problem, Key Key, FiledAnswer Filed);

/// <summary>What a file would do to one student's total for the assignment.</summary>
/// <param name="Answers">How many of their answers the file holds.</param>
internal sealed record UploadEffect(string StudentId, string Name, int Answers, double Before, double After);

/// <summary>What a file of answers would do, with all that staff should look at first.</summary>
/// <param name="Absent">The students of the class whom the file does not mention.</param>
internal sealed record UploadPreview(List<UploadEffect> Students, List<Unmatched> Absent, List<string> Warnings);

/// <summary>Marks a file of answers that were collected on paper.</summary>
internal sealed class PaperAnswers(CourseDb db, VariantStore variants, Submitter submitter, Scores scores)
{
    private const string RepeatRule =
        "Otherwise the better answer to each part counts. Once this file is saved, take it back before you upload a corrected one.";

    /// <summary>It stores nothing.</summary>
    public async Task<UploadPreview> Preview(AssignmentSeat seat, AnswerUpload upload)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var faults = new List<Fault>();
        var students = await db.Students(seat.Course.Id).InOrder();
        var file = await Read(seat, students, upload, faults);
        var answers = file.Answers.ToLookup(answer => answer.Student);
        var mentioned = students.FindAll(answers.Contains);
        var work = await db.ReadDigests(seat.Id, null);
        var before = await scores.Rows(seat, mentioned, work);
        foreach (var student in mentioned)
        {
            foreach (var ofProblem in answers[student].GroupBy(answer => answer.Problem))
            {
                var history = await db.History(seat.Id, student, ofProblem.Key);
                foreach (var answer in ofProblem)
                {
                    await Take(answer, () => submitter.Rehearse(seat, answer, history), faults);
                }

                work[(student.Id, ofProblem.Key)] = Digest.Of(history);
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
        // A job that an earlier release queued has no such row.
        var row = await db.PaperUploads.AsNoTracking().FirstOrDefaultAsync(other => other.Id == jobId);
        if (row is { IsTakenBack: true })
        {
            throw Refusal.Conflict("This upload has been taken back. To mark the file, upload it again.");
        }

        seat.RequirePublished();
        var faults = new List<Fault>();
        var file = await Read(seat, await db.Students(seat.Course.Id).InOrder(), upload, faults);
        progress.Total = file.Answers.Count;
        foreach (var answer in file.Answers)
        {
            progress.Yield();
            await Take(answer, () => submitter.Enter(seat, answer, row?.Id), faults);
            progress.Done++;
        }

        progress.Notes.AddRange(upload.Warnings ?? []);
        progress.Notes.AddRange(Report(faults, file.IdDoubts));
    }

    private static List<string> Report(List<Fault> faults, List<Fault> idDoubts) =>
        [.. faults.OrderBy(fault => fault.Place.Line).Concat(idDoubts).Select(fault => fault.ToString())];

    private static async Task Take(PaperAnswer answer, Func<Task<Submission>> submit, List<Fault> faults)
    {
        try
        {
            var mark = (await submit()).ReadMarks()[answer.Key.Part];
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

    /// <summary>A sheet has one box for each part, so a second answer in one file is probably someone else's, and must do no harm.</summary>
    private static PaperAnswer Best(Assignment assignment, List<PaperAnswer> toOnePart)
    {
        double Merit(PaperAnswer answer)
        {
            var mark = Marker.Mark(answer.Key, answer.Filed.Text, assignment.DecimalMark, answer.Filed.Unit);
            return mark.UsesAttempt ? mark.Score : -1;
        }

        return toOnePart.Count == 1 ? toOnePart[0] : Enumerable.Reverse(toOnePart).MaxBy(Merit)!;
    }

    private async Task<FileContents> Read(AssignmentSeat seat, List<Member> students, AnswerUpload upload, List<Fault> faults)
    {
        var classwork = await variants.ForClass(seat, students);
        var register = new Register(classwork, RepeatRule);
        var byId = students.ToDictionary(student => student.StudentId!);
        var answers = new List<PaperAnswer>();
        foreach (var filed in AnswerFile.Read(upload.Open(faults.Add), classwork, faults.Add))
        {
            var homework = register.Find(filed, faults.Add);
            if (filed.Text.Length == 0)
            {
                continue;
            }

            if (homework is null)
            {
                faults.Add(filed.SetAside("unknown student", Register.Unknown));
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

        foreach (var answer in answers.Where(answer => answer.Student.Dropped).DistinctBy(answer => answer.Student))
        {
            faults.Add(new Fault(answer.Filed.Place, $"{ChangeLog.Named(answer.Student)} has been dropped from the course. Check the id."));
        }

        int Position(PaperAnswer answer) =>
            seat.Problem(answer.Problem).Template.PartNames.TakeWhile(name => name != answer.Key.Part).Count();
        var counted = answers
            .GroupBy(answer => (answer.Student.Id, answer.Problem, answer.Key.Part))
            .Select(toOnePart => Best(seat.Assignment, [.. toOnePart]))
            .OrderBy(Position);
        return new FileContents([.. counted], [.. register.Doubts()]);
    }

    /// <param name="Answers">Earlier parts come first, so that a later one can follow from them.</param>
    /// <param name="IdDoubts">Warnings of ids that a spreadsheet may have made the same. They end the report.</param>
    private sealed record FileContents(List<PaperAnswer> Answers, List<Fault> IdDoubts);
}
