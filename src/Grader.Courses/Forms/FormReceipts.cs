using Grader.Courses.Data;
using Grader.Courses.Messages;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Forms;

/// <summary>
/// Makes sure that a form which is sent several times is carried out once, even if the copies reach different processes. The other copies
/// get the outcome of the first.
/// </summary>
internal sealed class FormReceipts(CourseDb db)
{
    private const int MostLooks = 300;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private static readonly Duration Kept = Duration.FromHours(1);

    /// <summary>
    /// Returns the receipt of an earlier copy of the form, waiting for that copy to finish. Returns null if there is none: the caller must
    /// then do the work, and call <see cref="Finish"/> or <see cref="GiveUp"/>.
    /// </summary>
    public async Task<FormReceipt?> Claim(string hash)
    {
        var now = SystemClock.Instance.GetCurrentInstant();
        var oldest = now - Kept;
        await db.FormReceipts.Where(receipt => receipt.ReceivedAt < oldest).ExecuteDeleteAsync();
        for (var look = 0; look < MostLooks; look++)
        {
            var earlier = await db.FormReceipts.AsNoTracking().FirstOrDefaultAsync(receipt => receipt.Hash == hash);
            if (earlier?.Location is not null)
            {
                return earlier;
            }

            if (earlier is null && await TryAdd(hash, now))
            {
                return null;
            }

            await Task.Delay(BetweenLooks);
        }

        throw Refusal.Conflict("This form was sent twice, and the first copy has not finished. Reload the page to see what it did.");
    }

    public Task Finish(string hash, string location, string? notice) =>
        db
            .FormReceipts.Where(receipt => receipt.Hash == hash)
            .ExecuteUpdateAsync(set => set.SetProperty(r => r.Location, location).SetProperty(r => r.Notice, notice));

    /// <summary>Deletes the receipt of a form that changed nothing, so that the form may be sent again.</summary>
    public Task GiveUp(string hash) => db.FormReceipts.Where(receipt => receipt.Hash == hash).ExecuteDeleteAsync();

    private async Task<bool> TryAdd(string hash, Instant now)
    {
        await using var own = db.Another();
        own.Add(new FormReceipt { Hash = hash, ReceivedAt = now });
        return await own.TrySave();
    }
}
