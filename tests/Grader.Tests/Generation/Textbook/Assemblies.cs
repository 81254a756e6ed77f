namespace Grader.Tests.Generation.Textbook;

/// <summary>Bars, tubes and springs along one axis: heated, misfitted, held at both ends, or sized.</summary>
internal sealed class Assemblies(Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases)
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases)
    {
        var page = new Assemblies(g, r, cases);
        return name switch
        {
            "heated-stepped-bar" => page.HeatedSteppedBar(),
            "heated-bar-with-gap" => page.HeatedBarWithGap(),
            "heated-core-and-tube" => page.HeatedCoreAndTube(),
            "gap-between-bars" => page.GapBetweenBars(),
            "bolt-through-sleeve" => page.BoltThroughSleeve(),
            "reinforced-concrete-column" => page.ReinforcedColumn(),
            "yielding-support" => page.YieldingSupport(),
            "posts-of-unequal-length" => page.UnequalPosts(),
            "stepped-bar-between-walls" => page.BetweenWalls(),
            "springs-in-series-and-parallel" => page.Springs(),
            "bar-with-several-loads" => page.SeveralLoads(),
            "stock-diameter" => page.StockDiameter(),
            "largest-allowable-load" => page.LargestLoad(),
            "friction-pile" => page.FrictionPile(),
            _ => null,
        };
    }

    private double Circle(string diameter) => r(Math.PI / 4 * g(diameter) * g(diameter));

    private double Flexibility(double length, string material, double area) => r(length / (g($"{material}.E") * area));

    private Worked[] HeatedSteppedBar()
    {
        var change = g("way") * g("swing");
        var free1 = r(g("first.alpha") * change * g("L1"));
        var free2 = r(g("second.alpha") * change * g("L2"));
        var f1 = Flexibility(g("L1"), "first", Circle("d1"));
        var f2 = Flexibility(g("L2"), "second", Circle("d2"));
        var force = r(-(free1 + free2) / (f1 + f2));
        return [force, force / Circle("d1"), force / Circle("d2"), free1 + r(force * f1)];
    }

    private Worked[] HeatedBarWithGap()
    {
        var free = r(g("mat.alpha") * g("dT") * g("L"));
        var force = r((free - g("gap")) * g("mat.E") * Circle("d") / g("L"));
        return [g("gap") / (g("mat.alpha") * g("L")), force, -force / Circle("d")];
    }

    private Worked[] HeatedCoreAndTube()
    {
        var change = g("way") * g("swing");
        var core = Flexibility(g("L"), "inner", g("A_c"));
        var tube = Flexibility(g("L"), "outer", g("A_t"));
        var force = r(r((g("outer.alpha") - g("inner.alpha")) * change * g("L")) / (core + tube));
        return [force, force / g("A_c"), -force / g("A_t"), r(g("inner.alpha") * change * g("L")) + r(force * core)];
    }

    private Worked[] GapBetweenBars()
    {
        var way = cases["loaded"] == "left" ? 1 : -1;
        var ab = Flexibility(g("a"), "first", Circle("d1"));
        var bc = Flexibility(g("b"), "first", Circle("d1"));
        var de = Flexibility(g("c"), "second", Circle("d2"));
        var free = r(g("P") * ab);
        if (free < g("gap"))
        {
            return ["open", g("P") / Circle("d1"), way * free, way * free];
        }

        var contact = r((free - g("gap")) / (ab + bc + de));
        var tension = r(g("P") - contact);
        return ["shut", tension / Circle("d1"), way * tension * ab, way * (g("gap") + r(contact * de))];
    }

    private Worked[] BoltThroughSleeve()
    {
        var ring = r(Math.PI / 4 * (g("d_o") * g("d_o") - g("d_i") * g("d_i")));
        var bolt = Flexibility(g("L"), "steel", Circle("d"));
        var sleeve = Flexibility(g("L"), "mat", ring);
        var force = r(g("n") * g("p") / (bolt + sleeve));
        return [force, force / Circle("d"), -force / ring, -force * sleeve];
    }

    private Worked[] ReinforcedColumn()
    {
        var bars = r(g("n") * Circle("d"));
        var steel = r(g("E_s") * bars);
        var concrete = r(g("E_c") * r(g("b") * g("b") - bars));
        var strain = r(-g("P") / (steel + concrete));
        return [strain * steel, strain * g("E_s"), strain * g("E_c"), strain * g("L")];
    }

    private Worked[] YieldingSupport()
    {
        var rigidity = g("mat.E") * g("A");
        var far = r((r(g("P") * g("a") / rigidity) - g("slip")) / r((g("a") + g("b")) / rigidity));
        var near = r(g("P") - far);
        return [-g("side") * far, -g("side") * near, near / g("A"), g("side") * near * g("a") / rigidity];
    }

    private Worked[] UnequalPosts()
    {
        var post = r(g("inner.E") * g("A_p") / g("L"));
        var tube = r(g("outer.E") * g("A_t") / g("L"));
        var closing = r(tube * g("gap"));
        var inPost = r((g("P") - closing) * post / (post + tube));
        var inTube = r(g("P") - inPost);
        return [-inPost, -inTube, -inPost / g("A_p"), -inTube / tube];
    }

    // The right wall is taken away, and its reaction then pushes the end back.
    private Worked[] BetweenWalls()
    {
        var first = g("way1") * g("P1");
        var second = g("way2") * g("P2");
        string[] areas = cases["segments"] == "three" ? ["A1", "A2", "A3"] : ["A1", "A1", "A2", "A2"];
        var f = areas.Select((area, i) => Flexibility(g($"L{i + 1}"), "mat", g(area))).ToArray();
        var right = r(-((first + second) * f[0] + second * f[1..^1].Sum()) / f.Sum());
        var inAB = first + second + right;
        return [-inAB, right, inAB / g("A1"), inAB * f[0]];
    }

    private Worked[] Springs()
    {
        var k1 = g("k1");
        var k2 = g("k2");
        var k3 = g("k3");
        var load = g("way") * g("P");
        double Series(double a, double b) => r(a * b / (a + b));
        switch (cases["arrangement"])
        {
            case "between-walls":
                var moved = r(load / (k1 + k2 + k3));
                return [k1 + k2 + k3, moved, k1 * moved, -k3 * moved];
            case "bypass":
                var chain = Series(k1, k2);
                var end = r(load / (chain + k3));
                return [chain + k3, end, chain * end, k3 * end];
            default:
                var whole = Series(k1 + k2, k3);
                return [whole, load / whole, load * k1 / (k1 + k2), load * k2 / (k1 + k2)];
        }
    }

    private Worked[] SeveralLoads()
    {
        var count = cases["segments"] switch
        {
            "two" => 2,
            "three" => 3,
            _ => 4,
        };
        double Force(int segment) => g("held") * Enumerable.Range(segment, count - segment + 1).Sum(i => g($"way{i}") * g($"P{i}"));
        double Stretch(int segment) => r(Force(segment) * g($"L{segment}") / (g("mat.E") * Circle($"d{segment}")));
        return [Force(1), Force(2), Force(2) / Circle("d2"), g("held") * Stretch(1), g("held") * Enumerable.Range(1, count).Sum(Stretch)];
    }

    private Worked[] StockDiameter()
    {
        double[] stock = [0.5, 0.625, 0.75, 0.875, 1, 1.125, 1.25, 1.375, 1.5, 1.625, 1.75, 2];
        double Diameter(double area) => Math.Sqrt(4 * r(area) / Math.PI);
        var stress = Diameter(g("P") / g("sigma_allow"));
        var stretch = Diameter(g("P") * g("L") / (g("E") * g("delta_allow")));
        var size = stock.Select(inches => 0.0254 * inches).First(diameter => diameter >= Math.Max(stress, stretch));
        var chosen = g("P") / r(Math.PI / 4 * size * size);
        return [stress, stretch, stress > stretch ? "stress" : "stretch", size, chosen, r(chosen) * g("L") / g("E")];
    }

    private Worked[] LargestLoad()
    {
        var core = r(g("sigma_c") / g("inner.E"));
        var tube = r(g("sigma_t") / g("outer.E"));
        var strain = Math.Min(core, tube);
        var inCore = r(strain * g("inner.E") * g("A_c"));
        var inTube = r(strain * g("outer.E") * g("A_t"));
        return [core < tube ? "core" : "tube", inCore + inTube, -inCore, -strain * g("L")];
    }

    private Worked[] FrictionPile()
    {
        var friction = r(g("f") * g("L"));
        var mean = r(g("P") - friction / 2);
        return [g("P") - friction, -g("P") / Circle("d"), -mean / Circle("d"), -mean * g("L") / (g("mat.E") * Circle("d"))];
    }
}
