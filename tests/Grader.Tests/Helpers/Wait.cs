using System.Diagnostics;

namespace Grader.Tests.Helpers;

internal static class Wait
{
    /// <summary>It only keeps a test that has failed from hanging, so it is far more than a busy machine needs.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(5);

    public static async Task Until(string condition, Func<Task<bool>> holds)
    {
        for (var watch = Stopwatch.StartNew(); !await holds(); await Task.Delay(100))
        {
            Assert.True(watch.Elapsed < Longest, $"It never came about that {condition}.");
        }
    }
}
