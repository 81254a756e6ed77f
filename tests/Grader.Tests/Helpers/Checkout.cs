using System.Runtime.CompilerServices;

namespace Grader.Tests.Helpers;

/// <summary>The clone that these tests were built from.</summary>
internal static class Checkout
{
    /// <param name="relativePath">From the clone's root, such as "docs/openapi.json".</param>
    public static string Path(string relativePath) => System.IO.Path.GetFullPath(relativePath, Root());

    private static string Root([CallerFilePath] string thisFile = "") => System.IO.Path.GetFullPath($"{thisFile}/../../../..");
}
