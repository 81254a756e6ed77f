namespace Grader.Tests.Generation.Textbook;

/// <summary>Plane trusses, by the method of joints and the geometry of small displacements.</summary>
internal sealed class Trusses(Func<string, double> g, Func<double, double> r)
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases)
    {
        var truss = new Trusses(g, r);
        return name switch
        {
            "two-bar-bracket" => truss.Bracket(cases["brace"] == "above" ? 1 : -1),
            "bracket-at-an-angle" => truss.BracketAtAnAngle(cases["brace"] == "above" ? 1 : -1),
            "two-bars-at-a-ridge" => truss.Ridge(),
            "triangle-truss" => truss.Triangle(cases["roller"] == "B"),
            "truss-on-inclined-roller" => truss.InclinedRoller(cases["slope"] == "rises" ? 1 : -1),
            "truss-design" => truss.Design(),
            "five-bar-truss" => truss.FiveBars(cases["roller"] == "C"),
            "hoist-cable" => truss.Hoist(),
            "elongation-from-displacements" => truss.MovedEnds(),
            "joint-forced-to-move" => truss.ForcedJoint(),
            "three-unequal-bars" => truss.UnequalBars(),
            "three-bar-truss" => truss.ThreeBars(cases["base"] == "ceiling" ? 1 : -1),
            "bar-made-too-short" => truss.Misfit(cases["short"] == "middle"),
            "heated-three-bar-truss" => truss.Heated(),
            _ => null,
        };
    }

    // The length of a bar that rises h over the given run.
    private double Diagonal(string run) => r(double.Hypot(g(run), g("h")));

    private double Stretch(double force, double length, string area) => r(force * length / (g("mat.E") * g(area)));

    // The forces in AC and BC under an upward load at their ridge C.
    private (double AC, double BC) Rafters(double load)
    {
        var moment = g("h") * (g("a") + g("b"));
        return (r(load * g("b") * Diagonal("a") / moment), r(load * g("a") * Diagonal("b") / moment));
    }

    // How the ridge moves when AC and BC grow by these lengths and their feet stay still.
    private (double U, double V) RidgeMoves(double left, double right)
    {
        var first = left * Diagonal("a");
        var second = right * Diagonal("b");
        var span = g("a") + g("b");
        return ((first - second) / span, (g("b") * first + g("a") * second) / (g("h") * span));
    }

    // The rafters' outward push under P, which a level roller leaves wholly to the tie.
    private double Thrust() => r(g("P") * g("a") * g("b") / (g("h") * (g("a") + g("b"))));

    private Worked[] Bracket(int above)
    {
        var length = Diagonal("a");
        var level = r(-above * g("P") * g("a") / g("h"));
        var brace = r(above * g("P") * length / g("h"));
        var outward = Stretch(level, g("a"), "A1");
        var stretch = Stretch(brace, length, "A2");
        return [level, brace, stretch, g("side") * outward, above * (outward * g("a") - stretch * length) / g("h")];
    }

    private Worked[] BracketAtAnAngle(int above)
    {
        var sin = r(Math.Sin(g("alpha")));
        var cos = r(Math.Cos(g("alpha")));
        var tan = r(Math.Tan(g("alpha")));
        var level = r(-above * g("F") / tan);
        var brace = r(above * g("F") / sin);
        var u = r(level * g("l") / g("EA"));
        var stretch = r(brace * g("l") / (cos * g("EA")));
        return [level, brace, u, above * (u / tan - stretch / sin)];
    }

    private Worked[] Ridge()
    {
        var (ac, bc) = Rafters(g("way") * g("P"));
        var left = Stretch(ac, Diagonal("a"), "A1");
        var right = Stretch(bc, Diagonal("b"), "A2");
        var (u, v) = RidgeMoves(left, right);
        return [ac, bc, left, right, u, v];
    }

    private Worked[] Triangle(bool rollerAtB)
    {
        var (ac, bc) = Rafters(-g("P"));
        var span = g("a") + g("b");
        var tie = Thrust();
        var spread = Stretch(tie, span, "A2");
        var (u, v) = RidgeMoves(Stretch(ac, Diagonal("a"), "A1"), Stretch(bc, Diagonal("b"), "A1"));
        var (slide, lever) = rollerAtB ? (spread, g("b")) : (-spread, g("a"));
        return [ac, tie, slide, u + slide * lever / span, v - spread * g("a") * g("b") / (g("h") * span)];
    }

    private Worked[] InclinedRoller(int rises)
    {
        var (ac, bc) = Rafters(-g("P"));
        var span = g("a") + g("b");
        var slope = rises * r(Math.Tan(g("theta")));
        var push = r(-r(g("P") * g("a") / span) * slope);
        var tie = r(Thrust() + push);
        var u = Stretch(tie, span, "A");

        // The load's work is that of the bars' forces on their elongations.
        var work = ac * Stretch(ac, Diagonal("a"), "A") + bc * Stretch(bc, Diagonal("b"), "A") + tie * u;
        return [push, tie, u, u * slope, -work / g("P")];
    }

    private Worked[] Design()
    {
        var (ac, bc) = Rafters(g("P"));
        var tie = Thrust();
        var strong = tie / g("sigma_allow");
        var stiff = tie / (g("E") * g("share"));
        return [tie, ac / g("sigma_allow"), bc / g("sigma_allow"), Math.Max(strong, stiff), strong > stiff ? "stress" : "movement"];
    }

    private Worked[] FiveBars(bool rollerAtC)
    {
        var down = r(g("P") * Math.Sin(g("theta")));
        var along = r(g("P") * Math.Cos(g("theta")));
        var atA = r(down * g("b") / (g("a") + g("b")));
        var atC = r(down * g("a") / (g("a") + g("b")));
        var chord = r(atC * g("b") / g("h"));
        var (ab, bc) = rollerAtC ? (r(chord + along), chord) : (chord, r(chord + along));
        var spread = Stretch(ab, g("a"), "A") + Stretch(bc, g("b"), "A");
        return [rollerAtC ? atC : atA, -atC * Diagonal("b") / g("h"), bc, ab, rollerAtC ? spread : -spread];
    }

    private Worked[] Hoist()
    {
        var sin = r(Math.Sin(g("beta")));
        var cos = r(Math.Cos(g("beta")));
        var length = Diagonal("a");
        var down = g("W") * (1 - sin);
        var ac = r(down * g("a") / g("h") - g("W") * cos);
        var bc = r(-down * length / g("h"));
        var outward = r(ac * g("a") / g("EA_b"));
        var v = r((r(bc * length / g("EA_b")) * length - outward * g("a")) / g("h"));
        var stretch = r(g("W") * (g("L1") + g("L2")) / g("EA_c"));

        // The hook follows the pin, and takes whatever cable the run from D to C gives up.
        return [ac, bc, stretch, v, v + (outward * cos - v * sin) - stretch];
    }

    private Worked[] MovedEnds()
    {
        var length = Diagonal("a");
        var cos = r(g("a") / length);
        var sin = g("slope") * r(g("h") / length);
        var stretch = r((g("u_B") - g("u_A")) * cos + (g("v_B") - g("v_A")) * sin);
        return [stretch, stretch / length, r(stretch / length) * g("mat.E") * g("A")];
    }

    private Worked[] ForcedJoint()
    {
        var u = g("way") * g("u_B");
        var v = -g("way") * g("v_B");
        var length = Diagonal("a");
        var rigidity = g("mat.E") * g("A");
        var cos = r(g("a") / length);
        var sin = r(g("h") / length);
        var stretch = r(u * cos - v * sin);
        var ab = r(rigidity * u / g("a"));
        var bc = r(rigidity * stretch / length);
        var bd = r(-rigidity * v / g("h"));
        return [stretch, ab, bc, bd, ab + bc * cos, -bd - bc * sin];
    }

    private Worked[] UnequalBars()
    {
        var x = g("across") * g("P_x");
        var y = g("vertical") * g("P_y");
        var length = Diagonal("a");
        var cos = r(g("a") / length);
        var sin = r(g("h") / length);
        var ab = r(g("mat.E") * g("A1") / g("a"));
        var bc = r(g("mat.E") * g("A2") / length);
        var bd = r(g("mat.E") * g("A3") / g("h"));
        var xx = r(ab + bc * cos * cos);
        var xy = r(-bc * cos * sin);
        var yy = r(bd + bc * sin * sin);
        var determinant = xx * yy - xy * xy;
        var u = r((x * yy - y * xy) / determinant);
        var v = r((y * xx - x * xy) / determinant);
        return [u, v, ab * u, bc * (u * cos - v * sin), -bd * v];
    }

    // A hanger of three bars, whose outer and middle bars would be too long by these amounts if they were free.
    private (double Outer, double Middle, double Sinks) Hanger(
        double outerEA,
        double middleEA,
        double load,
        double outerExcess = 0,
        double middleExcess = 0
    )
    {
        var outer = r(outerEA / Diagonal("a"));
        var middle = r(middleEA / g("h"));
        var cos = r(g("h") / Diagonal("a"));
        var pair = r(2 * outer * cos * cos);
        var sinks = r((load + middle * middleExcess + pair * outerExcess / cos) / (middle + pair));

        // With the middle bar's force as the redundant, no step is a small difference of rounded displacements.
        var redundant = r(middle * (load + pair * (outerExcess / cos - middleExcess)) / (middle + pair));
        return (load == 0 ? -redundant / (2 * cos) : outer * (sinks * cos - outerExcess), redundant, sinks);
    }

    private Worked[] ThreeBars(int hangs)
    {
        var (outer, middle, sinks) = Hanger(g("EA1"), g("EA2"), g("P"));

        // Three bar forces meet at a joint that has two equations.
        return ["one", hangs * outer, hangs * middle, -sinks];
    }

    private Worked[] Misfit(bool inMiddle)
    {
        var (outer, middle, sinks) = Hanger(
            g("mat.E") * g("A1"),
            g("mat.E") * g("A2"),
            load: 0,
            outerExcess: inMiddle ? 0 : -g("delta"),
            middleExcess: inMiddle ? -g("delta") : 0
        );
        return [outer, middle, middle / g("A2"), -sinks];
    }

    private Worked[] Heated()
    {
        var growth = r(g("mat.alpha") * g("way") * g("dT") * g("h"));
        var (outer, middle, sinks) = Hanger(g("E_s") * g("A1"), g("mat.E") * g("A2"), g("P"), middleExcess: growth);
        return [outer, middle, middle / g("A2"), -sinks];
    }
}
