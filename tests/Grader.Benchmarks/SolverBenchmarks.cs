using BenchmarkDotNet.Attributes;
using Grader.Mechanics;

namespace Grader.Benchmarks;

/// <summary>Times solving simply supported steel trusses of 50 square panels, loaded at every inner joint of the lower chord.</summary>
[MemoryDiagnoser]
public class SolverBenchmarks
{
    private const int Panels = 50;

    /// <summary>EA in newtons: 200 GPa times 2,000 mm².</summary>
    private const double Rigidity = 200e9 * 2e-3;

    private readonly Structure determinate = Truss(crossed: false, Carries.Both);
    private readonly Structure crossBraced = Truss(crossed: true, Carries.Both);
    private readonly Structure tensionOnly = Truss(crossed: true, Carries.TensionOnly);

    /// <summary>A time means nothing unless each truss behaves as its name says.</summary>
    [GlobalSetup]
    public void CheckTrusses()
    {
        var solved = TensionOnlyDiagonals().Members;
        var slack = solved.Where((member, index) => tensionOnly.Members[index].Carries != Carries.Both && member.Force(0) == 0);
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
        static Member Bar(int from, int to) => new($"{from}-{to}", [from, to]) { Rigidity = Rigidity };

        List<Member> members = [Bar(0, 1)];
        for (var panel = 0; panel < Panels; panel++)
        {
            var lowerLeft = 2 * panel;
            var upperLeft = lowerLeft + 1;
            var lowerRight = lowerLeft + 2;
            var upperRight = lowerLeft + 3;
            members.Add(Bar(lowerLeft, lowerRight));
            members.Add(Bar(upperLeft, upperRight));
            members.Add(Bar(lowerRight, upperRight));
            members.Add(Bar(lowerLeft, upperRight) with { Carries = diagonals });
            if (crossed)
            {
                members.Add(Bar(upperLeft, lowerRight) with { Carries = diagonals });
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
