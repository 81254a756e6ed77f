using BenchmarkDotNet.Attributes;
using Grader.Mechanics;

namespace Grader.Benchmarks;

/// <summary>Simply supported steel trusses of 50 square panels, with a load at every inner joint of the lower chord.</summary>
[MemoryDiagnoser]
public class SolverBenchmarks
{
    private const int Panels = 50;
    private readonly Structure determinate = Truss(crossed: false, Carries.Both);
    private readonly Structure crossBraced = Truss(crossed: true, Carries.Both);
    private readonly Structure tensionOnly = Truss(crossed: true, Carries.TensionOnly);

    /// <summary>A figure means nothing unless each truss behaves as its name says.</summary>
    [GlobalSetup]
    public void CheckTrusses()
    {
        var slack = TensionOnlyDiagonals()
            .Members.Where((member, m) => tensionOnly.Members[m].Carries != Carries.Both && member.Force(0) == 0);
        if (Determinate().Indeterminacy != 0 || CrossBraced().Indeterminacy != Panels || slack.Count() != Panels)
        {
            throw new InvalidOperationException("A truss does not have the redundant or slack members that it is meant to.");
        }
    }

    [Benchmark]
    public Solution Determinate() => Solver.Solve(determinate);

    [Benchmark]
    public Solution CrossBraced() => Solver.Solve(crossBraced);

    [Benchmark]
    public Solution TensionOnlyDiagonals() => Solver.Solve(tensionOnly);

    // Even joints are on the lower chord, and each odd joint is above the one before it.
    private static Structure Truss(bool crossed, Carries diagonals)
    {
        static Member Bar(int from, int to) => new($"{from}-{to}", [from, to]) { Rigidity = 200e9 * 2e-3 };
        List<Member> members = [Bar(0, 1)];
        for (var j = 0; j < 2 * Panels; j += 2)
        {
            members.AddRange(Bar(j, j + 2), Bar(j + 1, j + 3), Bar(j + 2, j + 3), Bar(j, j + 3) with { Carries = diagonals });
            if (crossed)
            {
                members.Add(Bar(j + 1, j + 2) with { Carries = diagonals });
            }
        }

        return new Structure
        {
            Joints = [.. Enumerable.Range(0, 2 * Panels + 2).Select(j => new Joint($"{j}", new Vec(j / 2, j % 2)))],
            Members = members,
            Supports = [new(0, Vec.UnitX), new(0, Vec.UnitY), new(2 * Panels, Vec.UnitY)],
            Loads = [.. Enumerable.Range(1, Panels - 1).Select(i => new Load(2 * i, new Vec(0, -500)))],
        };
    }
}
