using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Hosting;

namespace Grader.Web;

/// <summary>
/// Loads the keys that protect cookies, in turn with other processes. Two that started together on a new database would each make
/// a key, and refuse the other's sign-ins and forms until they next read the keys, a day later.
/// </summary>
internal sealed class FirstKey(Storage storage, IDataProtectionProvider protection) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await using var turn = storage.IsShared ? await storage.Lock() : null;
        protection.CreateProtector(nameof(FirstKey)).Protect("");
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
