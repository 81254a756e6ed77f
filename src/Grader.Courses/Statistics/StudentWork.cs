using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Statistics;

/// <summary>An answer that used an attempt.</summary>
internal readonly record struct Attempt(int Problem, string Part, Mark Mark);

/// <summary>All that the search for matching answers knows of a student.</summary>
/// <param name="Variants">One for each problem.</param>
/// <param name="Attempts">Oldest first within each problem, and those of one submission in the order of their parts.</param>
internal sealed record StudentWork(IReadOnlyList<Variant> Variants, IReadOnlyList<Attempt> Attempts);
