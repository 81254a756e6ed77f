using System.Text.Json;
using Grader.Courses.Data;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Mail;

/// <summary>A join link that the mail server took.</summary>
/// <param name="Hash">The hash of the <see cref="JoinLink"/>.</param>
internal sealed record MailedLink(Guid MemberId, string Address, string Hash, DateTimeOffset SentAt);

/// <summary>
/// What a mailing has done so far. It is saved as the job's output after each message, so a restarted job sends no message twice.
/// </summary>
internal sealed class MailingRecord
{
    public List<MailedLink> Sent { get; init; } = [];

    /// <summary>How often the server has turned each member's message down. Those go last, so that they hold up no one else.</summary>
    public Dictionary<Guid, int> Setbacks { get; init; } = [];

    /// <summary>How often the mailing has waited since a message last went.</summary>
    public int Waits { get; set; }

    /// <summary>The records of all of a course's mailings, by job id.</summary>
    public static async Task<Dictionary<Guid, MailingRecord>> OfCourse(CourseDb db, Guid courseId)
    {
        var mailings = db.Jobs.Where(job => job.CourseId == courseId && job.Kind == JobKind.SendLinks).Select(job => job.Id);
        var outputs = await db.JobData.AsNoTracking().Where(data => mailings.Contains(data.JobId) && data.Output != null).ToListAsync();
        return outputs.ToDictionary(data => data.JobId, data => JsonSerializer.Deserialize<MailingRecord>(data.Output!)!);
    }

    public async Task Save(CourseDb db, Guid jobId)
    {
        var output = JsonSerializer.SerializeToUtf8Bytes(this);
        await db.JobData.Where(data => data.JobId == jobId).ExecuteUpdateAsync(set => set.SetProperty(data => data.Output, output));
    }
}
