using System.Data.Common;
using Grader.Courses.Data;
using Grader.Input;

namespace Grader.Courses.Backups;

/// <summary>The two locks by which services and a restore take turns on a database.</summary>
internal enum RestoreLockKind
{
    /// <summary>Shared by the running services and workers, and held alone by a restore while it writes.</summary>
    Use,

    /// <summary>Held by a restore from when it wants the database until it is done.</summary>
    Restore,
}

/// <summary>
/// The locks that one process holds on a database. A process's caches and unfinished work would be wrong after a restore, so the process
/// stops during a restore and then starts afresh. The locks end with their process, so a restore that is killed leaves no one waiting.
/// </summary>
internal abstract class RestoreLock(Place place) : IAsyncDisposable
{
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(0.5);

    /// <summary>How long a restore waits for the locks. It is well over the 30 seconds that a stopping host gives its requests.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(90);

    public static RestoreLock Of(Storage storage) =>
        storage.Postgres is { } connection ? new PostgresRestoreLock(connection, storage.Place) : new FileRestoreLock(storage.Place.File);

    /// <summary>Runs a service, once any restore is over, and tells it to stop if another begins.</summary>
    /// <returns>Whether it was stopped for a restore, and should be run again.</returns>
    public async Task<bool> Occupy(Func<CancellationToken, Task> service, Action<string> say, CancellationToken stopping)
    {
        await WaitUntilFree(say, stopping);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var watch = StopIfRestoreBegins(stop);
        try
        {
            await service(stop.Token);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !stopping.IsCancellationRequested)
        {
            // The restore began while the service was still starting.
        }
        finally
        {
            await stop.CancelAsync();
            await watch;
        }

        return await watch && !stopping.IsCancellationRequested;
    }

    /// <summary>Takes both locks for a restore, which makes every service pause until this object is disposed.</summary>
    public async Task Evict(Action<string> say, CancellationToken cancellation)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        async Task Take(RestoreLockKind kind, string waiting, string refusal)
        {
            for (var tries = 0; !await TryHold(kind, alone: true); tries++)
            {
                if (tries == 1)
                {
                    say(waiting);
                }

                if (clock.Elapsed >= LongestWait)
                {
                    throw place.Error($"{refusal} Nothing was changed.");
                }

                await Task.Delay(BetweenChecks / 4, cancellation);
            }
        }

        await Take(RestoreLockKind.Restore, "Waiting for another restore to end.", "another restore is under way.");
        await Take(
            RestoreLockKind.Use,
            "Waiting for the running service to pause.",
            "a service or a worker did not pause. Stop it, and try again."
        );
    }

    public abstract ValueTask DisposeAsync();

    protected abstract Task<bool> TryHold(RestoreLockKind kind, bool alone);

    protected abstract Task<bool> IsRestoring();

    private static bool IsOutage(Exception error) =>
        error is DbException or IOException or UnauthorizedAccessException or System.Net.Sockets.SocketException or TimeoutException;

    private async Task WaitUntilFree(Action<string> say, CancellationToken stopping)
    {
        try
        {
            var hasSaid = false;
            while (await IsRestoring() || !await TryHold(RestoreLockKind.Use, alone: false))
            {
                if (!hasSaid)
                {
                    say("Waiting for a restore to end.");
                    hasSaid = true;
                }

                await Task.Delay(BetweenChecks, stopping);
            }
        }
        catch (Exception error) when (IsOutage(error))
        {
            throw place.Error($"the database cannot be opened: {error.Message}");
        }
    }

    /// <returns>True if it cancelled <paramref name="stop"/> because a restore began; false if something else did.</returns>
    private async Task<bool> StopIfRestoreBegins(CancellationTokenSource stop)
    {
        using var timer = new PeriodicTimer(BetweenChecks);
        await using var end = stop.Token.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                if (await IsRestoring())
                {
                    await stop.CancelAsync();
                    return true;
                }
            }
            catch (Exception error) when (IsOutage(error))
            {
                // The outage is reported by the requests that meet it, so it is ignored here. The next check tries again.
            }
        }

        return false;
    }
}
