using CsCheck;
using Grader.Mechanics;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public enum Family
{
    /// <summary>Along x, with every feature. Some are mechanisms and some have loose parts.</summary>
    Axial,

    /// <summary>The same in whole numbers, so that gaps close at the same instant, or only just.</summary>
    Tied,

    /// <summary>The same with stiffnesses spread over ten powers of ten.</summary>
    Stiff,

    /// <summary>Trusses with cables, rigid bodies and inclined gaps.</summary>
    Plane,

    /// <summary>One or two rigid beams on rods, wires, cables, posts, pins and rollers. Some are free to sway.</summary>
    Beams,
}

/// <summary>
/// Draws structures whose sizes, loads and least stiffnesses are of order one. Each case has a generator of its own,
/// because the seed of CsCheck's Sample fixes only the first iteration.
/// </summary>
internal sealed partial class RandomStructures(Family family, int number)
{
    private const int Cases = 400;
    private readonly PCG random = new((uint)family + 1, 0x9E3779B97F4A7C15 * (ulong)(number + 1));

    /// <summary>Checks every case of a family. A failure names its case.</summary>
    public static void ForEach(Family family, Action<Structure, RandomStructures> check)
    {
        for (var number = 0; number < Cases; number++)
        {
            var source = new RandomStructures(family, number);
            if (Record.Exception(() => check(source.Draw(), source)) is { } failure)
            {
                Assert.Fail($"{family} case {number}: {failure}");
            }
        }
    }

    public double Between(double low, double high)
    {
        var value = low + (high - low) * random.Next() / uint.MaxValue;
        return family == Family.Tied ? Math.Round(value) : value;
    }

    /// <summary>The same members and supports under newly drawn loads, temperatures, misfits and movements.</summary>
    public Structure Loaded(Structure structure)
    {
        Vec Force() => new(plumb ? 0 : Between(-3, 3), family is Family.Plane or Family.Beams ? Between(-3, 3) : 0);
        bool TakesLoad(Load load) => family != Family.Beams || structure.Bodies.Any(body => body.Joints.Contains(load.Joint));
        return structure with
        {
            Members = [.. structure.Members.Select(Loaded)],
            Supports = [.. structure.Supports.Select(support => support with { Movement = Sometimes(1) })],
            Loads = [.. structure.Joints.Select((_, j) => new Load(j, Force())).Where(load => Chance(60) && TakesLoad(load))],
        };
    }

    /// <summary>The same structure short of some members and supports, so that often all or part of it can move.</summary>
    public Structure Weakened(Structure structure) =>
        structure with
        {
            Members = [.. structure.Members.Where(_ => Chance(80))],
            Supports = [.. structure.Supports.Where(_ => Chance(95))],
        };

    private Structure Draw() =>
        family switch
        {
            Family.Plane => Truss(),
            Family.Beams => Beams(),
            _ => Chain(),
        };

    private Member Loaded(Member member)
    {
        var takesLineLoad = member is { SpringRate: null, Carries: Carries.Both };
        return member with { LineLoad = takesLineLoad ? Varying(1) : 0, ThermalStrain = Varying(0.3), Misfit = Sometimes(1) };
    }

    private Structure Chain()
    {
        var count = 2 + Below(6);
        var joints = Along([.. Enumerable.Range(0, count).Select(i => i + Between(0, 0.45)).OrderBy(_ => random.Next())]);
        var links = Enumerable.Range(1, count - 1).Where(_ => Chance(90)).Select(j => Chance(50) ? (j, Below(j)) : (Below(j), j));
        var members = links.Concat(Several(3, () => Pair(count))).Select(pair => Draw(pair.Item1, pair.Item2, joints, oneWay: 25)).ToList();
        var (first, second) = Pair(count);
        var supports = new[] { first, second }.Take(Chance(12) ? 0 : 1 + Below(2)).Select(joint => new Support(joint, Sideways())).ToList();
        var (left, right) = Pair(count);
        return Loaded(
            new Structure
            {
                Joints = joints,
                Members = members,
                Supports = supports,
                Bodies = supports.Count < 2 && Chance(25) ? [new("collar", [left, right])] : [],
                Gaps = Several(5, () => Draw(count, Sideways())),
            }
        );
    }

    // A zigzag strip of triangles, which stands on a pin and a roller before anything is added to it.
    private Structure Truss()
    {
        var count = 4 + Below(4);
        var joints = Plane([.. Enumerable.Range(0, count).Select(i => (i / 2.0 + Between(-0.2, 0.2), i % 2 + Between(-0.2, 0.2)))]);
        var strip = Enumerable.Range(1, count - 1).SelectMany(j => j == 1 ? [(A, B)] : new[] { (j - 1, j), (j, j - 2) });
        var members = strip
            .Select(pair => Draw(pair.Item1, pair.Item2, joints, oneWay: 4))
            .Concat(Several(3, () => Pair(count)).Select(pair => Draw(pair.Item1, pair.Item2, joints, oneWay: 70)))
            .Concat(
                Several(1, () =>
                    new Member("cable", [A, D, B]) { Rigidity = Between(1, 5), Carries = Chance(50) ? Carries.Both : Carries.TensionOnly }
                )
            );
        return Loaded(
            new Structure
            {
                Joints = joints,
                Members = [.. members],
                Supports = [.. Pins(A), new(C, Vec.AtAngle(Between(1, 2)))],
                Bodies = Chance(30) ? [new("plate", [B, C, D])] : [],
                Gaps = Several(4, () => Draw(count, Vec.AtAngle(Between(0, 2 * Math.PI)))),
            }
        );
    }

    private Member Draw(int from, int to, Joint[] joints, int oneWay)
    {
        var length = (joints[to].Position - joints[from].Position).Length;
        var stiffness = Between(1, 3) * (family == Family.Stiff ? Math.Pow(10, 5 * Below(3)) : 1);
        var taper = Between(0.5, 3);
        var power = 1 + Below(2);
        var member = Below(family == Family.Tied ? 2 : 3) switch
        {
            0 => Spring(from, to, stiffness),
            1 => Bar(from, to, stiffness),
            _ => Bar(from, to, new Profile(s => stiffness * Math.Pow(1 + (taper - 1) * s / length, power))),
        };
        if (!Chance(oneWay))
        {
            return member with { Carries = Carries.Both };
        }

        return member with
        {
            Carries = Chance(50) ? Carries.TensionOnly : Carries.CompressionOnly,
        };
    }

    private Gap Draw(int joints, Vec toward)
    {
        var (joint, other) = Pair(joints);
        return new Gap("gap", joint, toward, Chance(15) ? 0 : Between(0, 1.5), Chance(40) ? other : null);
    }

    private Profile Varying(double size)
    {
        var a = Between(-size, size);
        var b = Between(-size, size);
        var k = Between(0.5, 2);
        return Below(8) switch
        {
            0 => a,
            1 => new Profile(s => a + b * s / 4),
            2 => new Profile(s => a * Math.Sin(k * s + b)),
            _ => 0,
        };
    }

    private T[] Several<T>(int most, Func<T> draw) => [.. Enumerable.Range(0, Below(most + 1)).Select(_ => draw())];

    private (int, int) Pair(int count)
    {
        var first = Below(count);
        return (first, (first + 1 + Below(count - 1)) % count);
    }

    private Vec Sideways() => Chance(50) ? Vec.UnitX : -Vec.UnitX;

    private double Sometimes(double size) => Chance(30) ? Between(-size, size) : 0;

    private bool Chance(int percent) => Below(100) < percent;

    private int Below(int limit) => (int)(random.Next() % limit);
}
