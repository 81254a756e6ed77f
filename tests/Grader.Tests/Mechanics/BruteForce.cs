using Grader.Mechanics;

namespace Grader.Tests.Mechanics;

/// <summary>
/// Solves a structure along x by trying every combination of gaps open or closed and members slack or taut. The unknowns are
/// the joints' displacements and a force for each tie; they are found in decimal arithmetic, with twelve digits to spare.
/// </summary>
internal sealed class BruteForce
{
    private const decimal Negligible = 1e-15m;
    private const decimal OutOfBalance = 1e-11m;
    private readonly List<Tie> ties = [];
    private readonly decimal[] loads;

    private BruteForce(Structure structure)
    {
        loads = new decimal[structure.Joints.Count];
        foreach (var member in structure.Members)
        {
            Add(member, structure.Joints[member.Joints[1]].Position.X - structure.Joints[member.Joints[0]].Position.X);
        }

        ties.AddRange(structure.Bodies.Select(body => new Tie(body.Joints[0], body.Joints[1], 1, 0, 0, 0)));
        ties.AddRange(
            structure.Supports.Select(support => new Tie(support.Joint, null, (int)support.Direction.X, 0, (decimal)support.Movement, 0))
        );
        ties.AddRange(structure.Gaps.Select(gap => new Tie(gap.Joint, gap.Against, (int)gap.Toward.X, 0, (decimal)gap.Size, 1)));
        foreach (var load in structure.Loads)
        {
            loads[load.Joint] += (decimal)load.Force.X;
        }
    }

    /// <summary>The force at each member's first joint, or null if no combination is in equilibrium without overlap or pull.</summary>
    public static double[]? MemberForces(Structure structure)
    {
        var search = new BruteForce(structure);
        var optional = Enumerable.Range(0, search.ties.Count).Where(t => search.ties[t].Sign != 0).ToList();
        return Enumerable
            .Range(0, 1 << optional.Count)
            .Select(mask => search.Try([.. optional.Where((_, bit) => (mask >> bit & 1) == 1)]))
            .FirstOrDefault(forces => forces is not null)
            ?[..structure.Members.Count];
    }

    // Gauss–Jordan elimination. An unknown without a pivot is left at zero; equations that contradict each other give null.
    private static decimal[]? Eliminate(List<decimal[]> rows)
    {
        var size = rows.Count;
        var unused = rows.ToList();
        var pivots = new decimal[]?[size];
        for (var column = 0; column < size; column++)
        {
            if (unused.MaxBy(row => Math.Abs(row[column])) is not { } pivot || Math.Abs(pivot[column]) < Negligible)
            {
                continue;
            }

            unused.Remove(pivots[column] = pivot);
            foreach (var row in rows.Where(row => row != pivot && row[column] != 0))
            {
                var factor = row[column] / pivot[column];
                for (var i = column; i <= size; i++)
                {
                    row[i] -= factor * pivot[i];
                }
            }
        }

        return unused.Any(row => Math.Abs(row[size]) > OutOfBalance)
            ? null
            : [.. pivots.Select((row, i) => row is null ? 0 : row[size] / row[i])];
    }

    private void Add(Member member, double span)
    {
        var length = Math.Abs(span);
        var way = Math.Sign(span);
        double LoadTo(double s) => member.LineLoad.IsZero ? 0 : Romberg.Integral(member.LineLoad.At, s);
        var flexibility = 1 / member.SpringRate ?? Romberg.Integral(s => 1 / member.Rigidity.At(s), length);
        var free =
            member.Misfit
            + Romberg.Integral(member.ThermalStrain.At, length)
            - (member.LineLoad.IsZero ? 0 : Romberg.Integral(s => LoadTo(s) / member.Rigidity.At(s), length));
        var sign = member.Carries switch
        {
            Carries.TensionOnly => 1,
            Carries.CompressionOnly => -1,
            _ => 0,
        };
        ties.Add(new Tie(member.Joints[1], member.Joints[0], way, (decimal)flexibility, (decimal)free, sign));
        loads[member.Joints[1]] += way * (decimal)LoadTo(length);
    }

    private double[]? Try(HashSet<int> released)
    {
        var joints = loads.Length;
        var size = loads.Length + ties.Count;
        List<decimal[]> rows = [.. loads.Select(load => (decimal[])[.. new decimal[size], load])];
        foreach (var (t, tie) in ties.Index())
        {
            var row = new decimal[size + 1];
            rows.Add(row);
            if (released.Contains(t))
            {
                row[joints + t] = 1;
                continue;
            }

            row[joints + t] = -tie.Flexibility;
            row[size] = tie.Free;
            row[tie.Joint] = rows[tie.Joint][joints + t] = tie.Way;
            if (tie.Other is { } other)
            {
                row[other] = rows[other][joints + t] = -tie.Way;
            }
        }

        return Eliminate(rows) is { } x && ties.Index().All(item => item.Item.Admits(x, x[joints + item.Index]))
            ? [.. x.Skip(joints).Select(force => (double)force)]
            : null;
    }

    // While it bears, Way · (u of Joint − u of Other) = Flexibility · force + Free. Sign is that of the only force it can carry, or zero.
    private sealed record Tie(int Joint, int? Other, int Way, decimal Flexibility, decimal Free, int Sign)
    {
        public bool Admits(decimal[] u, decimal force) =>
            Sign * force >= -OutOfBalance
            && Sign * (Way * (u[Joint] - (Other is { } other ? u[other] : 0)) - Flexibility * force - Free) <= Negligible;
    }
}
