using Grader.Input;
using Grader.Marking;
using Grader.Tables;

namespace Grader.Courses;

/// <summary>A job's input. It is the file as it came; a job stored by an earlier release has its text and warnings instead.</summary>
internal sealed record AnswerUpload(string Name, byte[]? File, TableOptions? Options, string? Text = null, List<string>? Warnings = null)
{
    public TableFile Open(Action<Fault> warn) => File is null ? new TableFile(Text!, Name) : TableFile.Open(File, Name, Options!, warn);
}

/// <summary>Marks a file of answers that were collected on paper.</summary>
internal sealed class PaperAnswers(CourseDb db, VariantStore variants, Submitter submitter, JobQueue jobs)
{
    public async Task<Guid> Upload(AssignmentSeat seat, byte[] file, string name, TableOptions options)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();
        var upload = new AnswerUpload(name, file, options);

        // What is no table at all is refused at once. The job gives the warnings.
        upload.Open(_ => { });
        return (await jobs.Ask(seat, JobKind.MarkUpload, upload, Secrets.New())).Id;
    }

    public async Task Run(AssignmentSeat seat, AnswerUpload upload, JobProgress progress)
    {
        var students = await db.Students(seat.Course.Id).InOrder();
        var classwork = await variants.ForClass(seat, students);
        var faults = new List<Fault>();
        void Warn(Fault fault) => faults.Add(fault);
        progress.Notes.AddRange(upload.Warnings ?? []);

        // The whole file is read before any of it is stored.
        var answers = AnswerFile.Read(upload.Open(Warn), classwork, Warn).Where(answer => answer.Text.Length > 0).ToList();
        var (register, byId) = (new Register(classwork), students.ToDictionary(student => student.StudentId!));
        progress.Total = answers.Count;

        // Earlier parts go first, so that a later one can follow from them.
        int Place(FiledAnswer answer) =>
            seat.Assignment.Problems.Max(problem =>
                problem
                    .Template.PartNames.Index()
                    .FirstOrDefault(part =>
                        $"{problem.Number}" == answer.Problem && part.Item.Equals(answer.Part, StringComparison.OrdinalIgnoreCase)
                    )
                    .Index
            );
        foreach (var answer in answers.OrderBy(Place))
        {
            progress.Yield();
            progress.Done++;
            if (register.Find(answer, Warn) is not { } homework)
            {
                Warn(answer.SetAside("unknown student", Register.Unknown));
                continue;
            }

            try
            {
                var (problem, key, cause) = answer.Locate(homework);
                var part = key?.Part ?? throw Refusal.Invalid(cause);
                var submission = await submitter.Enter(seat, byId[homework.Student.Id], problem, part, answer.Text, answer.Unit);
                if (submission.ReadMarks()[part] is { Verdict: Verdict.Unreadable } mark)
                {
                    Warn(answer.SetAside("unreadable", mark.Reasons[0].Text));
                }
            }
            catch (Refusal refusal)
            {
                Warn(answer.SetAside("not marked", refusal.Message));
            }
        }

        progress.Notes.AddRange(faults.OrderBy(fault => fault.Place.Line).Concat(register.Doubts()).Select(fault => fault.ToString()));
    }
}
