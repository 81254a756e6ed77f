using Grader.Mechanics;

namespace Grader.Tests.Mechanics;

/// <summary>Shorthand for describing a structure. Joints are lettered in the order given.</summary>
internal static class StructureShorthand
{
    public const int A = 0,
        B = 1,
        C = 2,
        D = 3,
        E = 4;

    public static Joint[] Along(params double[] xs) => Plane([.. xs.Select(x => (x, 0.0))]);

    public static Joint[] Plane(params (double X, double Y)[] points) =>
        [.. points.Select((point, i) => new Joint(Letter(i), new Vec(point.X, point.Y)))];

    public static Member Bar(int from, int to, Profile rigidity) => Between(from, to) with { Rigidity = rigidity };

    public static Member Bar(int from, int to, double modulus, Profile area) => Bar(from, to, modulus * area) with { Area = area };

    public static Member Spring(int from, int to, double rate) => Between(from, to) with { SpringRate = rate };

    public static Support[] Pins(params int[] joints) =>
        [.. joints.SelectMany(joint => new Support[] { new(joint, Vec.UnitX), new(joint, Vec.UnitY) })];

    public static Gap Wall(int joint, double size) => new($"right of {Letter(joint)}", joint, Vec.UnitX, size);

    public static Gap LeftWall(int joint, double size) => new($"left of {Letter(joint)}", joint, -Vec.UnitX, size);

    public static Load Fx(int joint, double force) => new(joint, new Vec(force, 0));

    public static Load Fy(int joint, double force) => new(joint, new Vec(0, force));

    public static double Circle(double diameter) => Math.PI * diameter * diameter / 4;

    /// <summary>Without gaps, and with members that carry both ways.</summary>
    public static Structure Linear(this Structure structure) =>
        structure with
        {
            Gaps = [],
            Members = [.. structure.Members.Select(member => member with { Carries = Carries.Both })],
        };

    public static Solution Solved(this Structure structure) => Solver.Solve(structure);

    private static Member Between(int from, int to) => new(Letter(from) + Letter(to), [from, to]);

    private static string Letter(int joint) => $"{(char)('A' + joint)}";
}
