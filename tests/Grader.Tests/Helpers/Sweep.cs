namespace Grader.Tests.Helpers;

/// <summary>How many cases a wide test tries. A plain run tries the first few, and one with GRADER_TEST_FULL=1, as in CI, tries all.</summary>
internal static class Sweep
{
    public static bool IsFull { get; } = Environment.GetEnvironmentVariable("GRADER_TEST_FULL") == "1";

    public static int Size(int quick, int full) => IsFull ? full : quick;

    /// <summary>Leaves a test that must wait long on the real clock to the full run.</summary>
    public static void SkipUnlessFull(string waitsFor) => Skip.IfNot(IsFull, $"It waits for {waitsFor}. Set GRADER_TEST_FULL=1 to run it.");
}
