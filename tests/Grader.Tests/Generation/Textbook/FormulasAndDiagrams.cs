namespace Grader.Tests.Generation.Textbook;

/// <summary>Problems answered by formulas, which are worked here with the variant's numbers, and by diagrams.</summary>
internal static class FormulasAndDiagrams
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases) =>
        name switch
        {
            "bracket-in-symbols" => Bracket(g),
            "square-bracket-in-symbols" => SquareBracket(g, cases),
            "pinned-beam-in-symbols" => PinnedBeam(g, cases),
            "diagrams-between-walls" => BetweenWalls(g, r),
            "diagrams-for-line-load" => LineLoad(g, r, cases["load"]),
            _ => null,
        };

    // By virtual work, v = −Σ N²L/EA ÷ F.
    private static Worked[] Bracket(Func<string, double> g)
    {
        var (sin, cos) = Math.SinCos(g("alpha"));
        var level = -g("rise") * g("F") * cos / sin;
        var brace = g("rise") * g("F") / sin;
        return [brace, g("side") * level * g("l") / g("EA"), -(level * level + brace * brace / cos) * g("l") / (g("EA") * g("F"))];
    }

    private static Worked[] SquareBracket(Func<string, double> g, IReadOnlyDictionary<string, string> cases)
    {
        var load = g("F") * (1 + Array.IndexOf(["single", "double", "triple"], cases["load"]));
        var (level, slanted) = cases["stiffer"] switch
        {
            "level" => (2, 1),
            "slanted" => (1, 2),
            "both" => (2, 3),
            _ => (1, 1),
        };
        var unit = load * g("l") / g("EA");
        return [g("rise") * Math.Sqrt(2) * load, g("rise") * 2 * unit / slanted, -unit * (1.0 / level + 2 * Math.Sqrt(2) / slanted)];
    }

    // Each bar stretches by the beam's turn times its distance from the pin.
    private static Worked[] PinnedBeam(Func<string, double> g, IReadOnlyDictionary<string, string> cases)
    {
        var reach = cases["reach"] == "double" ? 2 : 3;
        var inner = cases["stiffer"] == "inner" ? 2 : 1;
        var outer = cases["stiffer"] == "outer" ? 2 : 1;
        var share = g("F") * (cases["loaded"] == "C" ? reach : 1) / (inner + outer * reach * reach);
        return [inner * share, outer * reach * share, -reach * share * g("a") / g("EA")];
    }

    private static Worked[] BetweenWalls(Func<string, double> g, Func<double, double> r)
    {
        var left = r(g("mat.E") * g("A1") / g("a"));
        var right = r(g("mat.E") * g("A2") / g("b"));
        var u = r(g("way") * g("P") / (left + right));
        double[] Level(double first, double second) => [first, first, first, second, second, second];
        return
        [
            -left * u,
            Level(left * u, -right * u),
            Level(left * u / g("A1"), -right * u / g("A2")),
            Level(u / g("a"), -u / g("b")),
            new[] { 0, u / 2, u, u, u / 2, 0 },
        ];
    }

    // In units of n₀L and n₀L²/EA: N at the wall and halfway, and u halfway and at the end.
    private static Worked[] LineLoad(Func<string, double> g, Func<double, double> r, string load)
    {
        var (wall, halfway, middle, end) = load switch
        {
            "rising" => (1.0 / 2, 3.0 / 8, 11.0 / 48, 1.0 / 3),
            "falling" => (1.0 / 2, 1.0 / 8, 7.0 / 48, 1.0 / 6),
            _ => (1.0, 1.0 / 2, 3.0 / 8, 1.0 / 2),
        };
        var force = r(g("way") * g("n0") * g("L"));
        var move = r(force * g("L") / g("EA"));
        return [wall * force, new[] { wall * force, halfway * force, 0 }, end * move, new[] { 0, middle * move, end * move }];
    }
}
