using System.Globalization;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Microsoft.EntityFrameworkCore;
using MimeKit;
using NodaTime;

namespace Grader.Courses.Mail;

/// <summary>Who is to be mailed a join link. A job stores it as its input.</summary>
/// <param name="MemberId">Null for everyone who has not joined.</param>
internal sealed record LinkMailing(Guid? MemberId, string Origin);

/// <summary>
/// The job that sends join links. If it is restarted or asked for again, it mails only the people who have not been sent one.
/// </summary>
internal sealed class Mailer(CourseDb db, JoinLinks links, MailSettings settings, IClock clock)
{
    /// <summary>
    /// One deferred message may be a problem with that mailbox. This many in a row are taken as a problem with the server.
    /// </summary>
    private const int MostDeferredInARow = 3;

    /// <summary>This many waits take about three days, which outlasts a daily sending limit or a weekend's outage.</summary>
    private const int MostWaits = 78;

    private const int LongestWaitInMinutes = 60;

    public async Task Run(Seat seat, Job job, LinkMailing mailing, JobProgress progress)
    {
        var server = settings.Server ?? throw Refusal.Conflict("The worker has no mail server set.");
        var members = await Recipients(seat, mailing);
        progress.Total = members.Count;
        if (await IsAnotherRunning(job))
        {
            // Two mailings that start together may each wait for the other, so the delay is random to keep them from meeting again.
            progress.ResumeAt = JobQueue.Now + Duration.FromSeconds(Random.Shared.Next(1, 10));
            progress.Notes.Add("Other links of this course are being e-mailed now. This mailing goes on by itself after those.");
            return;
        }

        var records = await MailingRecord.OfCourse(db, job.CourseId);
        var record = records.GetValueOrDefault(job.Id) ?? new MailingRecord();
        var served = await AlreadyServed(job, mailing, members, records.Values);
        var remaining = members.Except(served).OrderBy(member => record.Setbacks.GetValueOrDefault(member.Id)).ToList();
        progress.Done = served.Count;
        var servedByOthers = served.ExceptBy(record.Sent.Select(link => link.MemberId), member => member.Id).Count();
        if (servedByOthers > 0)
        {
            progress.Notes.Add(
                $"People who already have a working link by e-mail were not mailed again: {servedByOthers}. "
                    + "To send one of them a new link, choose E-mail beside their name."
            );
        }

        await using var connection = new MailConnection(server);
        async Task<MailResult> SendAndRecord(CourseMember member)
        {
            var result = await Send(connection, seat.Course, member, mailing, record, progress.Cancellation);
            await record.Save(db, job.Id);
            return result;
        }

        var obstacle = await SendToEach(remaining, SendAndRecord, progress);
        if (obstacle is not null)
        {
            progress.Notes.Add($"Not mailed yet: {string.Join(", ", remaining.Select(Named))}.");
            await WaitOrFail(seat.Course, job, record, obstacle, progress);
        }
    }

    /// <param name="remaining">The members to mail. Each one who is mailed, or cannot be mailed at all, is removed from it.</param>
    /// <returns>The server's last refusal, or null if no member remains to be mailed.</returns>
    private static async Task<MailResult?> SendToEach(
        List<CourseMember> remaining,
        Func<CourseMember, Task<MailResult>> send,
        JobProgress progress
    )
    {
        var deferredInARow = 0;
        MailResult? obstacle = null;
        foreach (var member in remaining.ToList())
        {
            var result = await send(member);
            if (result.Outcome == MailOutcome.BadRecipient)
            {
                progress.Notes.Add($"Nothing was sent to {Named(member)}: {result.Reason}");
            }

            if (result.Outcome is MailOutcome.Sent or MailOutcome.BadRecipient)
            {
                remaining.Remove(member);
                progress.Done++;
                deferredInARow = 0;
                continue;
            }

            obstacle = result;
            deferredInARow++;
            if (result.Outcome == MailOutcome.Failed || deferredInARow == MostDeferredInARow)
            {
                break;
            }
        }

        return obstacle;
    }

    private static string Named(CourseMember member) => member.StudentId is null ? member.Name : $"{member.Name} ({member.StudentId})";

    // A job is marked as running before it makes this check, so of two simultaneous jobs at least one sees the other.
    private Task<bool> IsAnotherRunning(Job job) =>
        db.Jobs.AnyAsync(other =>
            other.CourseId == job.CourseId && other.Kind == JobKind.SendLinks && other.State == JobState.Running && other.Id != job.Id
        );

    private async Task<List<CourseMember>> Recipients(Seat seat, LinkMailing mailing)
    {
        var members = await db
            .Members.Include(member => member.Account)
            .Where(member => member.CourseId == seat.Course.Id && !member.Dropped)
            .Where(member => mailing.MemberId == null || member.Id == mailing.MemberId)
            .ToListAsync();
        members.RemoveAll(member => mailing.MemberId is null && member.HasJoined);
        return [.. members.OrderBy(member => member.Name, StringComparer.Ordinal)];
    }

    /// <summary>
    /// The members who need no message. In a mailing to the class, they are those whose mailed link still works. A mailing to one
    /// person is asked for because they need a new link, so only a link that was sent after the request counts.
    /// </summary>
    private async Task<List<CourseMember>> AlreadyServed(
        Job job,
        LinkMailing mailing,
        List<CourseMember> members,
        IEnumerable<MailingRecord> records
    )
    {
        var now = clock.GetCurrentInstant();
        var accounts = db.Members.Where(member => member.CourseId == job.CourseId).Select(member => (Guid?)member.AccountId);
        var working = await db
            .JoinLinks.Where(link => accounts.Contains(link.AccountId) && link.ExpiresAt > now)
            .Select(link => link.Hash)
            .ToHashSetAsync();
        bool Counts(MailedLink link) =>
            mailing.MemberId is null ? working.Contains(link.Hash) : link.SentAt >= job.CreatedAt.ToDateTimeOffset();
        var mailed = records.SelectMany(record => record.Sent).Where(Counts).ToLookup(link => link.MemberId);
        return members.FindAll(member => mailed[member.Id].Any(link => link.Address == member.Account.Email));
    }

    // The link is saved first and is never withdrawn, as a message that seems to have failed may have arrived.
    private async Task<MailResult> Send(
        MailConnection connection,
        Course course,
        CourseMember member,
        LinkMailing mailing,
        MailingRecord record,
        CancellationToken cancellation
    )
    {
        MailboxAddress recipient;
        Invitation invitation;
        try
        {
            var address = member.Account.Email ?? throw Refusal.Invalid("the roster gives no e-mail address.");
            recipient = new MailboxAddress(member.Name, address);
            invitation = await links.Saved(links.Add(member.Account, mailing.Origin));
        }
        catch (Exception error) when (error is Refusal or ParseException)
        {
            return new MailResult(MailOutcome.BadRecipient, error.Message);
        }

        using var message = Message(course, recipient, invitation);
        var result = await connection.Send(message, cancellation);
        if (result.Outcome == MailOutcome.Sent)
        {
            var hash = Secrets.Hash(invitation.Link.Split('/')[^1]);
            record.Sent.Add(new MailedLink(member.Id, member.Account.Email, hash, JobQueue.Now.ToDateTimeOffset()));
            record.Waits = 0;
        }
        else
        {
            record.Setbacks[member.Id] = record.Setbacks.GetValueOrDefault(member.Id) + 1;
        }

        return result;
    }

    private MimeMessage Message(Course course, MailboxAddress recipient, Invitation invitation)
    {
        var text =
            $"Open this link to set up your sign-in for the homework in {course.Name}:\n\n{invitation.Link}\n\n"
            + $"It works once, within {JoinLinks.DaysValid} days. You sign in as {invitation.Login}.\n";
        return new MimeMessage(
            [MailboxAddress.Parse(settings.From!)],
            [recipient],
            $"Your link for {course.Name}",
            new TextPart("plain") { Text = text }
        );
    }

    private async Task WaitOrFail(Course course, Job job, MailingRecord record, MailResult obstacle, JobProgress progress)
    {
        var givesUp = obstacle.Outcome == MailOutcome.Failed || record.Waits >= MostWaits;
        var minutes = Math.Min(Math.Pow(2, record.Waits), LongestWaitInMinutes);
        record.Waits = givesUp ? 0 : record.Waits + 1;
        await record.Save(db, job.Id);
        if (givesUp)
        {
            string[] report =
            [
                $"The mail server could not be used: {obstacle.Reason}",
                "Trying again goes on with those who are left, and mails no one twice.",
                .. progress.Notes,
            ];
            throw Refusal.Conflict(string.Join('\n', report));
        }

        var resumeAt = JobQueue.Now + Duration.FromMinutes(minutes);
        var time = course.Local(resumeAt).ToString("d MMM, HH:mm", CultureInfo.InvariantCulture);
        progress.ResumeAt = resumeAt;
        progress.Notes.InsertRange(
            0,
            [
                $"The mail server takes no more for now: {obstacle.Reason}",
                $"The mailing goes on by itself with those who are left. Next try: {time}.",
            ]
        );
    }
}
