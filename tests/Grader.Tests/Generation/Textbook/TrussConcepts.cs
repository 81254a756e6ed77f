namespace Grader.Tests.Generation.Textbook;

/// <summary>Questions about trusses that need only counting, or the signs of the forces at each joint.</summary>
internal static class TrussConcepts
{
    private static readonly string[] Degrees = ["zero", "one", "two", "three"];
    private static readonly string[] Senses = ["compression", "none", "tension"];

    public static Worked[]? Work(string name, Func<string, double> g, IReadOnlyDictionary<string, string> cases) =>
        name switch
        {
            "determinate-or-not" => [Degrees[Degree(cases["truss"])]],
            "tension-or-compression" => [.. Signs(cases["truss"]).Select(sign => (Worked)Senses[1 + sign * Math.Sign(g("way"))])],
            _ => null,
        };

    private static int Degree(string truss)
    {
        var (bars, pins, rollers, joints) = truss switch
        {
            "bracket" => (2, 2, 0, 3),
            "girder" => (9, 1, 1, 6),
            "cantilever" => (6, 2, 0, 5),
            "fan" => (3, 3, 0, 4),
            "crossed-panel" => (6, 1, 1, 4),
            "pinned-roof" => (5, 2, 0, 4),
            "four-stays" => (4, 4, 0, 5),
            "crossed-girder" => (11, 1, 1, 6),
            "propped-girder" => (10, 1, 2, 6),
            "five-stays" => (5, 5, 0, 6),
            "pinned-girder" => (11, 2, 0, 6),
            "crossed-cantilever" => (10, 2, 1, 6),
            _ => throw new ArgumentException($"{truss} has not been counted.", nameof(truss)),
        };
        return bars + 2 * pins + rollers - 2 * joints;
    }

    // Of AB, BC, BD and CD, under a load that acts downwards or to the right.
    private static int[] Signs(string truss) =>
        truss switch
        {
            // The rafters push and the chord ties them. BD alone crosses the chord at B, so it carries only a load there.
            "roof" => [1, 1, 0, -1],
            "king-post" => [1, 1, 1, -1],

            // B rests on the post, which the sloping bars hold up by pulling the ends of the chord together.
            "underslung" => [-1, -1, -1, 1],

            // CD holds the tip up and presses the chord against the wall.
            "cantilever" => [-1, -1, 0, 1],

            // Two bars meet at the unloaded tip, so both are idle. B hangs from D.
            "cantilever-loaded-midway" => [0, 0, 1, 0],

            // CD takes the load to D, the diagonal props D, and AB keeps the roller from sliding away.
            "frame" => [1, 0, -1, 1],

            // BC props the tip and pushes the roller towards A. CD pulls on D, so AD pulls too and presses D onto BD.
            "jib" => [-1, -1, -1, 1],

            // The load is in line with CD, which leaves BC idle, and so AB too. D is held as before.
            "jib-pulled-sideways" => [0, 0, -1, 1],
            _ => throw new ArgumentException($"{truss} has not been worked.", nameof(truss)),
        };
}
