using System.Net.Sockets;
using Grader.Courses.Messages;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace Grader.Courses.Mail;

/// <summary>The mail server, and the address that messages come from.</summary>
/// <param name="Server">smtps://user:password@host for TLS, or smtp://… for STARTTLS.</param>
internal sealed record MailSettings(Uri? Server = null, string? From = null)
{
    public bool IsSet => Server is not null && From is not null;
}

/// <summary>What became of one message.</summary>
internal enum MailOutcome
{
    Sent,

    /// <summary>The message cannot go to this address. Messages to other addresses may still succeed.</summary>
    BadRecipient,

    /// <summary>The server asked for a wait, or could not be reached.</summary>
    Deferred,

    /// <summary>No message will go until someone fixes something, such as a password or a certificate.</summary>
    Failed,
}

/// <summary>The outcome of one message, and for any that was not sent the reason, on one line.</summary>
internal sealed record MailResult(MailOutcome Outcome, string Reason = "");

/// <summary>The connection to the mail server, which is opened when it is needed and again when it is lost.</summary>
internal sealed class MailConnection(Uri server) : IAsyncDisposable
{
    private static readonly TimeSpan TimeToQuit = TimeSpan.FromSeconds(5);

    private SmtpClient? client;

    public async Task<MailResult> Send(MimeMessage message, CancellationToken cancellation)
    {
        var wasOpen = client is not null;
        var result = await SendOnce(message, cancellation);

        // Many servers take only so many messages on one connection, and then refuse the next or hang up.
        if (wasOpen && result.Outcome is MailOutcome.Deferred or MailOutcome.Failed)
        {
            return await SendOnce(message, cancellation);
        }

        return result;
    }

    public async ValueTask DisposeAsync() => await Close();

    private static MailOutcome OutcomeOf(Exception? error) =>
        error switch
        {
            SmtpCommandException reply when (int)reply.StatusCode is >= 400 and < 500 => MailOutcome.Deferred,
            SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted } => MailOutcome.BadRecipient,
            SmtpProtocolException or ServiceNotConnectedException or IOException or SocketException => MailOutcome.Deferred,
            TimeoutException or OperationCanceledException => MailOutcome.Deferred,

            // A login or a handshake may have failed only because the server was busy.
            AuthenticationException or SslHandshakeException => OutcomeOf(error.InnerException),
            _ => MailOutcome.Failed,
        };

    private static string ReasonOf(Exception error)
    {
        var text = error is SmtpCommandException reply ? $"{(int)reply.StatusCode} {reply.Message}" : error.Message;
        var line = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Brief(500);
    }

    private async Task<MailResult> SendOnce(MimeMessage message, CancellationToken cancellation)
    {
        try
        {
            var open = client ?? await Open(cancellation);
            await open.SendAsync(message, cancellation);
            return new MailResult(MailOutcome.Sent);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            var outcome = OutcomeOf(error);
            if (outcome != MailOutcome.BadRecipient)
            {
                await Close();
            }

            return new MailResult(outcome, ReasonOf(error));
        }
    }

    private async Task<SmtpClient> Open(CancellationToken cancellation)
    {
        // A join link is as secret as a password, so mail uses TLS unless the server is on this machine.
        var security = server switch
        {
            { Scheme: "smtps" } => SecureSocketOptions.SslOnConnect,
            { IsLoopback: true } => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };
        var usualPort = server.Scheme == "smtps" ? 465 : 587;

        // A private CA seldom has a revocation list, and MailKit would refuse it for that. The chain and the name are still checked.
        client = new SmtpClient { CheckCertificateRevocation = false };
        await client.ConnectAsync(server.IdnHost, server.Port > 0 ? server.Port : usualPort, security, cancellation);
        if (server.UserInfo.Split(':', 2) is [var user, var password])
        {
            await client.AuthenticateAsync(Uri.UnescapeDataString(user), Uri.UnescapeDataString(password), cancellation);
        }

        return client;
    }

    // MailKit ignores whatever goes wrong with QUIT.
    private async Task Close()
    {
        using var closing = client;
        client = null;
        if (closing is { IsConnected: true })
        {
            using var patience = new CancellationTokenSource(TimeToQuit);
            await closing.DisconnectAsync(quit: true, patience.Token);
        }
    }
}
