using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestCollectionOrderer("Grader.Tests.Helpers.SlowTestsFirst", "Grader.Tests")]

namespace Grader.Tests.Helpers;

/// <summary>Starts the classes whose tests wait on processes and browsers first, so that none of them is left to run alone at the end.</summary>
public sealed class SlowTestsFirst : ITestCollectionOrderer
{
    private static readonly string[] SlowNamespaces = [".Faults.", ".Web.", ".Courses.", ".Releases."];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections)
    {
        // xunit's own shuffle keeps the fault tests, which start several processes each, from all running at once.
        var shuffled = new DefaultTestCollectionOrderer().OrderTestCollections(testCollections);
        return shuffled.OrderByDescending(IsSlow);
    }

    // A class's own collection is named after it.
    private static bool IsSlow(ITestCollection collection) =>
        SlowNamespaces.Any(name => collection.DisplayName.Contains(name, StringComparison.Ordinal));
}
