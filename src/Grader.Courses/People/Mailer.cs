using MailKit.Net.Smtp;
using MailKit.Security;
using Microsoft.EntityFrameworkCore;
using MimeKit;

namespace Grader.Courses;

/// <param name="Server">smtps://user:password@host for TLS, or smtp://… for STARTTLS.</param>
internal sealed record MailSettings(Uri? Server = null, string? From = null)
{
    public bool IsSet => Server is not null && From is not null;
}

/// <param name="MemberId">Null for everyone who has not joined.</param>
internal sealed record LinkMailing(Guid? MemberId, string Origin);

/// <summary>The job that sends join links.</summary>
internal sealed class Mailer(CourseDb db, JoinLinks links, MailSettings settings)
{
    public async Task Run(Seat seat, LinkMailing mailing, JobProgress progress)
    {
        var members = await db
            .Members.Include(m => m.Account)
            .Where(m => m.CourseId == seat.Course.Id && !m.Dropped)
            .Where(m => mailing.MemberId == null || m.Id == mailing.MemberId)
            .ToListAsync();
        members.RemoveAll(member => mailing.MemberId is null && member.HasJoined);
        progress.Total = members.Count;
        using var client = await Connect(progress.Cancellation);
        foreach (var member in members)
        {
            try
            {
                var address = member.Account.Email ?? throw Refusal.Invalid("the roster gives no e-mail address.");
                using var message = new MimeMessage(
                    [MailboxAddress.Parse(settings.From!)],
                    [new MailboxAddress(member.Name, address)],
                    $"Your link for {seat.Course.Name}",
                    Body(seat.Course, await links.Saved(links.Add(member.Account, mailing.Origin)))
                );
                await client.SendAsync(message, progress.Cancellation);
            }
            catch (Exception error) when (error is Refusal or SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted })
            {
                progress.Notes.Add($"Nothing was sent to {member.Name} {member.StudentId}: {error.Message}");
            }

            progress.Done++;
        }

        await client.DisconnectAsync(quit: true, progress.Cancellation);
    }

    private static TextPart Body(Course course, Invitation invitation) =>
        new("plain")
        {
            Text =
                $"Open this link to set up your sign-in for the homework in {course.Name}:\n\n{invitation.Link}\n\nIt works once, within {JoinLinks.DaysValid} days. You sign in as {invitation.Login}.\n",
        };

    private async Task<SmtpClient> Connect(CancellationToken cancellation)
    {
        var (server, client) = (settings.Server ?? throw Refusal.Conflict("The worker has no mail server set."), new SmtpClient());
        try
        {
            // A link is a password, so it crosses a network only under TLS.
            var security =
                server.Scheme == "smtps" ? SecureSocketOptions.SslOnConnect
                : server.IsLoopback ? SecureSocketOptions.None
                : SecureSocketOptions.StartTls;
            await client.ConnectAsync(
                server.Host,
                server.Port > 0 ? server.Port
                    : server.Scheme == "smtps" ? 465
                    : 587,
                security,
                cancellation
            );
            if (server.UserInfo.Split(':', 2) is [var user, var password])
            {
                await client.AuthenticateAsync(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password), cancellation);
            }

            return client;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            client.Dispose();
            throw Refusal.Conflict($"The mail server could not be used: {error.Message}");
        }
    }
}
