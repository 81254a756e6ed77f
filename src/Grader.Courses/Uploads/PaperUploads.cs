using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Uploads;

/// <summary>An uploaded file of answers.</summary>
/// <param name="Job">The job that marks it, whose id also names the upload.</param>
/// <param name="Answers">How many of its answers are stored; none once it is taken back.</param>
internal sealed record UploadView(Guid Job, string File, string By, DateTimeOffset At, int Answers, bool TakenBack);

/// <summary>Keeps the list of an assignment's uploads from paper, and takes one back.</summary>
internal sealed class PaperUploads(CourseDb db, JobQueue jobs, ChangeLog log, IClock clock)
{
    /// <returns>The job that marks the file.</returns>
    public async Task<Guid> Add(AssignmentSeat seat, AnswerUpload upload)
    {
        seat.Require(Role.Assistant);
        seat.RequirePublished();

        // Opening the file refuses it at once if it is not a table. Warnings are ignored here, as the job reports them.
        upload.Open(_ => { });
        var row = new PaperUpload
        {
            AssignmentId = seat.Id,
            MemberId = seat.Member.Id,
            FileName = upload.Name,
            At = clock.GetCurrentInstant(),
        };

        // These are saved with the job's row, or not at all.
        db.Add(row);
        log.Record(seat, $"Uploaded answers from paper in {Fault.Quote(upload.Name)}.");
        var job = await jobs.Ask(seat, JobKind.MarkUpload, upload, identity: $"{row.Id}", row.Id);
        return job.Id;
    }

    /// <summary>Newest first.</summary>
    public async Task<List<UploadView>> List(AssignmentSeat seat)
    {
        seat.Require(Role.Assistant);
        var query =
            from upload in db.PaperUploads.AsNoTracking()
            join member in db.Members on upload.MemberId equals member.Id
            where upload.AssignmentId == seat.Id
            orderby upload.Id descending
            select new
            {
                upload,
                member.Name,
                Answers = db.UploadedAnswers.Count(answer => answer.UploadId == upload.Id),
            };
        var rows = await query.ToListAsync();
        return rows.ConvertAll(row => new UploadView(
            row.upload.Id,
            row.upload.FileName,
            row.Name,
            seat.Course.Local(row.upload.At),
            row.Answers,
            row.upload.IsTakenBack
        ));
    }

    /// <summary>
    /// Takes an upload back. Its answers stop counting and their attempts are returned, except for answers that another upload also holds.
    /// </summary>
    public async Task TakeBack(AssignmentSeat seat, Guid id)
    {
        seat.Require(Role.Assistant);
        var upload = await db.PaperUploads.FirstOrDefaultAsync(row => row.Id == id && row.AssignmentId == seat.Id)
            ?? throw Refusal.NotFound();
        if (upload.IsTakenBack)
        {
            return;
        }

        // A running upload may be about to rely on one of this upload's answers.
        var unfinished = db.Jobs.Where(job => job.State == JobState.Queued || job.State == JobState.Running);
        if (await unfinished.AnyAsync(job => job.AssignmentId == seat.Id && job.Kind == JobKind.MarkUpload))
        {
            throw Refusal.Conflict("A file is still being marked. Wait until it has finished, and try again.");
        }

        var heldByThisAlone = await db
            .Submissions.Where(s => db.UploadedAnswers.Any(answer => answer.SubmissionId == s.Id && answer.UploadId == id))
            .Where(s => !db.UploadedAnswers.Any(answer => answer.SubmissionId == s.Id && answer.UploadId != id))
            .ToListAsync();
        heldByThisAlone.ForEach(submission => submission.Retirement = RetirementReason.TakenBack);
        db.RemoveRange(await db.UploadedAnswers.Where(answer => answer.UploadId == id).ToListAsync());
        upload.IsTakenBack = true;
        var answers = Wording.Count(heldByThisAlone.Count, "answer");
        var students = Wording.Count(heldByThisAlone.DistinctBy(submission => submission.MemberId).Count(), "student");
        var uploadedAt = Wording.Time(seat.Course.Local(upload.At));
        log.RecordAndNoteScores(
            seat,
            $"Took back the upload {Fault.Quote(upload.FileName)} of {uploadedAt}. This removed {answers} of {students}."
        );
        await db.SaveOrRefuse();
    }
}
