using System.Collections.Concurrent;
using Grader.Courses.Lti.Data;
using Grader.Courses.Lti.Protocol;
using Microsoft.IdentityModel.Tokens;
using NodaTime;

namespace Grader.Courses.Lti.Launching;

/// <summary>The platforms' public keys. A launch waits for the LMS only if its key is one that has not been seen lately.</summary>
internal sealed class PlatformKeys(PlatformHttp http, IClock clock)
{
    /// <summary>Keys older than this are fetched again in the background, so that a withdrawn key stops working.</summary>
    private static readonly Duration Fresh = Duration.FromMinutes(15);

    private static readonly Duration Usable = Duration.FromDays(1);

    /// <summary>The least time between fetches, so that a flood of forged launches does not cause a flood of requests to the LMS.</summary>
    private static readonly Duration Rest = Duration.FromSeconds(5);

    private readonly ConcurrentDictionary<string, Source> sources = new();

    /// <param name="renew">True if the cached keys failed to verify a launch, so that new ones are needed.</param>
    /// <exception cref="LmsException">The keys cannot be fetched.</exception>
    public Task<IList<SecurityKey>> Of(Platform platform, bool renew)
    {
        var source = sources.GetOrAdd(platform.KeysUrl, _ => new Source());
        var now = clock.GetCurrentInstant();
        lock (source)
        {
            var age = (now - source.FetchedAt) ?? Usable;
            var wantsNewKeys = renew || age >= Fresh;
            if (source.Fetch is null)
            {
                // The first keys may be out of date a moment later, so AskedAt is backdated to allow a second fetch at once.
                source.AskedAt = now - Rest;
                source.Fetch = Task.Run(() => Fetch(platform, source, now));
            }
            else if (wantsNewKeys && source.Fetch.IsCompleted && now - source.AskedAt >= Rest)
            {
                source.AskedAt = now;
                source.Fetch = Task.Run(() => Fetch(platform, source, now));
            }

            return renew || age >= Usable ? source.Fetch : Task.FromResult(source.Keys);
        }
    }

    private async Task<IList<SecurityKey>> Fetch(Platform platform, Source source, Instant now)
    {
        var reply = await http.Send(platform, platform.KeysUrl);
        try
        {
            var keys = new JsonWebKeySet(reply.Body).GetSigningKeys();
            lock (source)
            {
                source.Keys = keys;
                source.FetchedAt = now;
            }

            return keys;
        }
        catch (ArgumentException)
        {
            throw new LmsException("The LMS's key set URL does not hold keys.");
        }
    }

    private sealed class Source
    {
        public IList<SecurityKey> Keys { get; set; } = [];

        public Instant? FetchedAt { get; set; }

        public Instant AskedAt { get; set; }

        public Task<IList<SecurityKey>>? Fetch { get; set; }
    }
}
