namespace Grader.Tests.Helpers;

/// <summary>How many cases a wide test tries. A plain run tries the first few, and one with GRADER_TEST_FULL=1, as in CI, tries all.</summary>
internal static class Sweep
{
    public static bool IsFull { get; } = Environment.GetEnvironmentVariable("GRADER_TEST_FULL") == "1";

    public static int Size(int quick, int full) => IsFull ? full : quick;

    /// <summary>Leaves a slow test that cannot be narrowed to the full run.</summary>
    /// <param name="why">A sentence that says what makes it slow.</param>
    public static void SkipUnlessFull(string why) => Skip.IfNot(IsFull, $"{why} Set GRADER_TEST_FULL=1 to run it.");
}
