using System.Diagnostics;
using System.Globalization;
using CsCheck;
using Grader.Tests.Helpers;
using Xunit.Abstractions;

namespace Grader.Tests.Fuzzing;

/// <summary>Runs a property on seeded cases. CsCheck's own Sample seeds only its first case, so its generators are driven here.</summary>
internal static class Fuzzer
{
    private const long MostBytes = 1L << 30;
    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(25);

    public static bool IsLong { get; } = Environment.GetEnvironmentVariable("GRADER_TEST_LONG") == "1";

    public static ulong Seed { get; } = ChooseSeed();

    /// <summary>Any UTF-16 unit, but mostly those that some reader or shaper treats specially.</summary>
    public static Gen<string> Character { get; } =
        Gen.OneOf(Gen.Char[' ', '~'], Gen.Char['\0', '\uFFFF'], Gen.Char["\0\t\r\n\u00A0\u0301\u200D\u202E\u2028\uD83D\uFEFF−×·²⁻√πµ°٣"])
            .Select(c => $"{c}");

    public static Gen<T> Pick<T>(params T[] options) => Gen.Int[0, options.Length - 1].Select(i => options[i]);

    /// <param name="words">Parted by spaces.</param>
    public static Gen<string> Word(string words) => Pick(words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A text with a few stretches cut, replaced or repeated, some of them hundreds of times.</summary>
    public static Gen<string> Damaged(Gen<string> texts, Gen<string> strays)
    {
        var edit = Gen.Select(
            Gen.Int[0, 1 << 20],
            Pick(0, 0, 1, 2, 5, 20),
            Gen.OneOf(strays, strays, Character, Gen.Const("")),
            Pick(0, 0, 0, 0, 0, 0, 2, 30, 300)
        );
        return Gen.Select(texts, edit.Array[0, 3], (text, edits) => edits.Aggregate(text, (before, change) =>
            {
                var (place, length, stray, times) = change;
                var at = place % (before.Length + 1);
                var cut = before.Substring(at, Math.Min(length, before.Length - at));
                return before[..at]
                    + (times == 0 ? stray : string.Concat(Enumerable.Repeat(cut + stray, times)))
                    + before[(at + cut.Length)..];
            }));
    }

    public static T Case<T>(this Gen<T> cases, int number) =>
        cases.Generate(new PCG((uint)number, Seed * 1_000_003 + (ulong)number), null, out _);

    /// <summary>No case may throw, hang or allocate without end, and both outcomes must be common enough to have been tested.</summary>
    /// <param name="count">How many cases a full run tries. A quick one tries the first quarter.</param>
    /// <param name="accepts">Whether the case was read, and not refused.</param>
    public static async Task Holds<T>(this Gen<T> cases, int count, ITestOutputHelper output, Func<T, bool> accepts)
    {
        var fewest = Sweep.Size(quick: count / 4, full: count);
        var done = 0;
        var accepted = 0;
        var failures = new Dictionary<string, string>();
        var watch = Stopwatch.StartNew();
        string Named(int number) =>
            $"Case {number} of GRADER_TEST_SEED={Seed}: {System.Text.Json.JsonSerializer.Serialize($"{cases.Case(number)}")}";
        void Run()
        {
            for (; done < fewest || IsLong && watch.Elapsed < LongRun; done++)
            {
                var one = cases.Case(done);
                var before = GC.GetAllocatedBytesForCurrentThread();
                try
                {
                    accepted += accepts(one) ? 1 : 0;
                    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
                }
                catch (Exception error)
                {
                    failures.TryAdd(string.Concat(error.StackTrace!.Take(300)), $"{error}\n{Named(done)}");
                }
            }
        }

        var running = Task.Factory.StartNew(Run, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (await Task.WhenAny(running, Task.Delay(Wait.Longest)) != running)
        {
            Assert.Fail($"It hangs. {Named(done)}");
        }

        await running;
        output.WriteLine($"{done} cases of seed {Seed}, of which {accepted} were accepted.");
        Assert.True(failures.Count == 0, string.Join("\n\n", failures.Values));
        Assert.InRange((double)accepted / done, 0.02, 0.98);
    }

    private static ulong ChooseSeed()
    {
        if (Environment.GetEnvironmentVariable("GRADER_TEST_SEED") is { } seed)
        {
            return ulong.Parse(seed, CultureInfo.InvariantCulture);
        }

        return IsLong ? (ulong)Random.Shared.Next() : 1;
    }
}
