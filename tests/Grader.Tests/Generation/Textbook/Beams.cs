namespace Grader.Tests.Generation.Textbook;

/// <summary>Rigid beams on bars, rods and wires.</summary>
internal sealed class Beams(Func<string, double> g, Func<double, double> r)
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases)
    {
        var beams = new Beams(g, r);
        return name switch
        {
            "beam-on-three-bars" => beams.OnThreeBars(),
            "angle-for-level-beam" => beams.LevelAngle(),
            "pinned-beam-on-two-bars" => beams.PinnedOnTwoBars(),
            "beam-on-two-rods" => beams.OnTwoRods(),
            "beam-on-three-rods" => beams.OnThreeRods(),
            "wire-that-goes-slack" => beams.OnThreeWires(),
            "beam-with-inclined-tie" => beams.WithTie(cases["snow"] == "even"),
            "beam-over-a-post" => beams.OverPost(cases["inner"] == "rod"),
            "beam-with-cooled-rod" => beams.WithCooledRod(cases["rod"] == "BD"),
            "load-position-for-level-beam" => beams.LevelPosition(),
            _ => null,
        };
    }

    private Worked[] OnThreeBars()
    {
        var (sin, cos) = Math.SinCos(g("alpha"));
        var inclined = g("W") / (4 * cos);
        var upright = g("W") / 2;
        var dropA = r(inclined) * g("a") / (sin * g("EA1")) / cos;
        var dropB = upright * g("a") * cos / (sin * g("EA2"));
        var sign = g("level");
        return [sign * inclined, sign * inclined, sign * upright, -dropA, g("way") * (r(dropA) - r(dropB)) / g("a")];
    }

    private Worked[] LevelAngle()
    {
        var alpha = Math.Acos(Math.Cbrt(r(g("EA2") / (2 * g("EA1")))));
        var written = double.DegreesToRadians(r(double.RadiansToDegrees(alpha)));
        var upright = g("W") / 2;
        return
        [
            g("level") * upright,
            alpha,
            g("level") * upright / (2 * Math.Cos(written)),
            -upright * r(g("a") / Math.Tan(written)) / g("EA2"),
        ];
    }

    private Worked[] PinnedOnTwoBars()
    {
        var ratio = r(g("a") / (g("a") + g("b")));
        var outer = g("F") / (1 + ratio * ratio);
        return [ratio * r(outer), outer, -r(outer) * g("a") / g("EA")];
    }

    private Worked[] OnTwoRods()
    {
        var span = g("a") + g("b");
        var first = g("P") * g("b") / span;
        var second = g("P") * g("a") / span;
        var dropA = r(first) * g("L1") / Rigidity("first", "d1");
        var dropC = r(second) * g("L2") / Rigidity("second", "d2");
        return [first, second, dropA, dropC, -(g("b") * r(dropA) + g("a") * r(dropC)) / span];
    }

    private Worked[] OnThreeRods()
    {
        var (near, middle, far) = ThreeHangers();
        var dropA = Stretch(near, "d1");
        var dropD = Stretch(far, "d1");
        return [near, middle, far, -dropA, g("way") * (r(dropA) - r(dropD)) / (g("a") + g("b") + g("c"))];
    }

    private Worked[] OnThreeWires()
    {
        var (near, middle, far) = ThreeHangers();
        var bay = g("a") + g("b");
        if (far < 0)
        {
            near = g("P") * g("b") / bay;
            middle = g("P") * g("a") / bay;
        }

        var drop = (g("b") * r(Stretch(near, "d1")) + g("a") * r(Stretch(middle, "d2"))) / bay;
        return [far < 0 ? "slack" : "taut", near, middle, -drop];
    }

    /// <summary>Moments about each end give the outer forces from the middle one, and the three stretches lie on a line.</summary>
    private (double Near, double Middle, double Far) ThreeHangers()
    {
        var load = g("a");
        var first = g("a") + g("b");
        var second = g("c");
        var span = first + second;
        var areas = r(Math.Pow(g("d2") / g("d1"), 2));
        var middle = g("P") * areas * (second * (span - load) + first * load) / (span * span + areas * (first * first + second * second));
        return ((g("P") * (span - load) - r(middle) * second) / span, middle, (g("P") * load - r(middle) * first) / span);
    }

    private Worked[] WithTie(bool even)
    {
        var (sin, cos) = Math.SinCos(g("theta"));
        var span = g("a") + g("b");
        var force = r(g("w") * span * span / (even ? 2 : 6)) / (g("a") * sin);
        var stretch = r(force) * r(g("a") / cos) / Rigidity("mat", "d");
        return [force, r(force) / Area("d"), stretch, -r(stretch) / sin * span / g("a")];
    }

    private Worked[] OverPost(bool rodIsInner)
    {
        var inner = g("a");
        var outer = g("a") + g("b");
        var end = g("a") + g("b") + g("c");
        var (atRod, atPost) = rodIsInner ? (inner, outer) : (outer, inner);
        var rod = r(g("L") / Rigidity("first", "d"));
        var post = r(g("h") / (g("mat.E") * g("A_p")));

        // The post's force is the redundant: without it the beam would drop past the gap.
        var free = r(g("P") * end / atRod * rod * atPost / atRod);
        var push = (free - g("gap")) / r(post + rod * Math.Pow(atPost / atRod, 2));
        var pull = (g("P") * end - r(push) * atPost) / atRod;
        return [pull, -push, -r(push) / g("A_p"), -(g("gap") + r(push) * post) * end / atPost];
    }

    private Worked[] WithCooledRod(bool innerChanges)
    {
        var lever = (g("a") + g("b")) / g("a");
        var inner = r(g("L1") / Rigidity("first", "d1"));
        var outer = r(g("L2") / Rigidity("second", "d2"));
        var free = r(g("change") * g("dT") * (innerChanges ? g("first.alpha") * g("L1") : g("second.alpha") * g("L2")));

        // Moments about the pin give F_BD = -lever F_CE, and C drops lever times as far as B.
        var outerForce = (innerChanges ? lever * free : -free) / (outer + lever * lever * inner);
        var innerForce = -lever * r(outerForce);
        var drop = innerChanges ? r(outerForce) * outer : lever * r(innerForce) * inner;
        return [innerForce, outerForce, r(innerForce) / Area("d1"), -drop];
    }

    private Worked[] LevelPosition()
    {
        var first = r(Rigidity("first", "d1") / g("L1"));
        var second = r(Rigidity("second", "d2") / g("L2"));
        var drop = g("P") / (first + second);
        return [first * drop, second * drop, g("L") * r(second * drop) / g("P"), -drop];
    }

    private double Stretch(double force, string diameter) => r(force) * g("L") / Rigidity("mat", diameter);

    private double Rigidity(string material, string diameter) => g($"{material}.E") * Area(diameter);

    private double Area(string diameter) => r(Math.PI / 4 * g(diameter) * g(diameter));
}
