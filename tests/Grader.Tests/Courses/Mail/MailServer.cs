using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace Grader.Tests.Courses.Mail;

/// <summary>A message that the server took: its recipient, and the link in it.</summary>
internal sealed record ReceivedMessage(string To, string Link);

/// <summary>A step of SMTP that the server is about to answer.</summary>
/// <param name="Verb">The command's, or HELLO for the greeting, or a dot for the end of a message.</param>
/// <param name="To">The last recipient that was named.</param>
/// <param name="Taken">How many messages this connection has brought.</param>
internal sealed record SmtpStep(string Verb, string To, int Taken);

/// <summary>An SMTP server on loopback, after RFC 5321, that a test can have refuse or hang up at any step.</summary>
internal sealed class MailServer : IAsyncDisposable
{
    public const string HangUp = "hang up";
    public const string TakeAndHangUp = "take it, and hang up";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly Task serving;

    public MailServer()
    {
        listener.Start();
        serving = Task.Run(Serve);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public ConcurrentQueue<ReceivedMessage> Letters { get; } = [];

    /// <summary>Gives the reply to a step, or null for the usual one.</summary>
    public Func<SmtpStep, string?>? Interfere { get; set; }

    /// <summary>With one, it speaks TLS from the start.</summary>
    public X509Certificate2? Certificate { get; set; }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await serving;
        listener.Dispose();
        stop.Dispose();
    }

    private static string UsualReply(string verb) =>
        verb switch
        {
            "HELLO" => "220 ready",
            "EHLO" => "250-hello\r\n250 AUTH PLAIN",
            "AUTH" => "235 welcome",
            "DATA" => "354 go on",
            "QUIT" => "221 bye",
            _ => "250 ok",
        };

    private async Task Serve()
    {
        var talks = new List<Task>();
        try
        {
            while (true)
            {
                var client = await listener.AcceptTcpClientAsync(stop.Token);
                talks.Add(Task.Run(() => Receive(client)));
            }
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAll(talks);
        }
    }

    private async Task Receive(TcpClient client)
    {
        try
        {
            await using Stream stream = Certificate is null ? client.GetStream() : new SslStream(client.GetStream());
            if (stream is SslStream secure)
            {
                await secure.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificate = Certificate }, stop.Token);
            }

            await Talk(stream);
        }
        catch (Exception error) when (error is IOException or AuthenticationException or OperationCanceledException)
        {
            // The client has gone, or the test is over.
        }
        finally
        {
            client.Dispose();
        }
    }

    private async Task Talk(Stream stream)
    {
        using var reader = new StreamReader(stream);
        var step = new SmtpStep("HELLO", "", 0);
        var text = "";
        while (true)
        {
            var reply = Interfere?.Invoke(step) ?? UsualReply(step.Verb);
            if (step.Verb == "." && reply is "250 ok" or TakeAndHangUp)
            {
                Letters.Enqueue(
                    new ReceivedMessage(step.To, text.Split('\n').Single(line => line.StartsWith("http", StringComparison.Ordinal)))
                );
                step = step with { Taken = step.Taken + 1 };
            }

            if (reply is HangUp or TakeAndHangUp)
            {
                return;
            }

            await stream.WriteAsync(System.Text.Encoding.ASCII.GetBytes(reply + "\r\n"), stop.Token);
            var line = await reader.ReadLineAsync(stop.Token);
            if (reply.StartsWith("354", StringComparison.Ordinal))
            {
                for (text = ""; line is not (null or "."); line = await reader.ReadLineAsync(stop.Token))
                {
                    text += line + "\n";
                }
            }

            if (line is null)
            {
                return;
            }

            step = step with { Verb = line.Split(' ')[0] };
            if (step.Verb == "RCPT")
            {
                step = step with { To = line.Split('<', '>')[1] };
            }
        }
    }
}
