using System.Collections.Concurrent;
using Grader.Problems;

namespace Grader.Tests.Helpers;

/// <summary>Variants of the built-in templates and of those under Cases. Each is drawn once, however many tests look at it.</summary>
internal static class SharedVariants
{
    private static readonly ConcurrentDictionary<string, Template> Templates = new();
    private static readonly ConcurrentDictionary<(string Name, int Seed), Variant> Variants = new();

    /// <summary>Those with the seeds from 1 to <paramref name="count"/>.</summary>
    public static IEnumerable<Variant> Of(string name, int count) =>
        Enumerable.Range(1, count).Select(seed => Variants.GetOrAdd((name, seed), _ => Draw(name, seed)));

    private static Variant Draw(string name, int seed)
    {
        var template = Templates.GetOrAdd(name, _ => Library.Find(name, TestFolder.Case(""), _ => { })!);
        return TestTemplates.Draw(template, seed).Variant;
    }
}
