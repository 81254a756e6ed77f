using Grader.Courses.Data;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Hosting;

namespace Grader.Web.Hosting;

/// <summary>
/// Loads the keys that protect cookies, one process at a time. Two that started together on a new database would each make
/// a key, and refuse the other's sign-ins and forms until they next read the keys, a day later.
/// </summary>
internal sealed class DataProtectionKeyLoader(Storage storage, IDataProtectionProvider protection) : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        await using var databaseLock = storage.IsShared ? await storage.Lock() : null;

        // Protecting anything loads the keys, and makes the first if there is none.
        protection.CreateProtector("FirstKey").Protect("");
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
