using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>Draws a template's numbers until they make a fair problem.</summary>
public static class Drawer
{
    /// <param name="tolerance">For the parts that set none of their own.</param>
    /// <exception cref="InputException">No draw could be solved, or none kept the rules.</exception>
    public static Drawn Draw(Template template, long seed, Settings settings, Tolerance tolerance) =>
        new VariantSearch(template, seed, settings, tolerance).Run();
}
