namespace Grader.Tests.Generation.Textbook;

/// <summary>Single bars, and the simplest indeterminate ones.</summary>
internal static class Bars
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r)
    {
        double Round(string diameter) => r(Math.PI / 4 * g(diameter) * g(diameter));
        double Stretch(double force, string length, string modulus, double area) => r(force * g(length) / (g(modulus) * area));
        Worked[] Uniform(double force, double area) => [force / area, r(force / area) / g("mat.E"), force * g("L") / (g("mat.E") * area)];
        Worked[] Spring(double flexibility) => [flexibility, 1 / r(flexibility)];
        switch (name)
        {
            case "uniform-rod":
                return Uniform(g("P"), Round("d"));
            case "uniform-tube":
                return Uniform(-g("P"), r(Math.PI * g("t") * (g("d_o") - g("t"))));
            case "uniform-flat-bar":
                return Uniform(g("P"), r(g("b") * g("t")));
            case "uniform-triangular-bar":
                return Uniform(g("P"), r(g("b") * g("h") / 2));
            case "uniform-channel":
                return Uniform(g("P"), r(g("b") * g("h") - (g("b") - 2 * g("t")) * (g("h") - g("t"))));
            case "two-materials-in-series":
                return
                [
                    g("P") / Round("d1"),
                    g("P") / Round("d2"),
                    Stretch(g("P"), "L1", "first.E", Round("d1")) + Stretch(g("P"), "L2", "second.E", Round("d2")),
                ];
            case "stepped-bar":
                return
                [
                    g("P1"),
                    g("P1") - g("P2"),
                    Stretch(g("P1"), "L1", "E1", g("A1")) + Stretch(g("P1") - g("P2"), "L2", "E2", g("A2")),
                ];
            case "stepped-bar-superposition":
                var first = Stretch(g("P1"), "L1", "E1", g("A1")) + Stretch(g("P1"), "L2", "E2", g("A2"));
                var second = Stretch(-g("P2"), "L2", "E2", g("A2"));
                return [first, second, first + second];
            case "balanced-bar" or "length-for-no-elongation":
                var middle = g("P1") - g("P2");
                var ends = Stretch(g("P1"), "L1", "E", Round("d1")) + Stretch(g("P4"), "L3", "E", Round("d3"));
                return name == "balanced-bar"
                    ? [g("P1"), middle, g("P4"), ends + Stretch(middle, "L2", "E", Round("d2"))]
                    : [middle, -ends * g("E") * Round("d2") / middle];
            case "load-for-no-deflection":
                var outer = Stretch(g("Q"), "L2", "mat.E", Round("d2"));
                return [g("Q") + r(outer * g("mat.E") * Round("d1") / g("L1")), -outer];
            case "rod-through-tube":
                var collar = Stretch(g("P"), "a", "E_t", g("A_t"));
                return [collar, collar + r(g("P") * (g("a") + g("b")) / (g("E_r") * Round("d")))];
            case "conical-bar":
                return [g("P") / Round("d2"), 4 * g("P") * g("L") / (Math.PI * g("E") * g("d1") * g("d2"))];
            case "tapered-plate":
                return
                [
                    2 * g("P") / (g("t") * (g("b1") + g("b2"))),
                    g("P") * g("L") * r(Math.Log(g("b1") / g("b2"))) / (g("mat.E") * g("t") * (g("b1") - g("b2"))),
                ];
            case "own-weight":
                var sag = r(r(g("w") * g("L")) * g("L") / (2 * g("E") * g("A")));
                return [r(g("w") * g("L")) / g("A"), sag, 0.75 * sag];
            case "varying-line-load":
                var scale = r(g("n0") * g("L") * g("L") / g("EA"));
                return [g("n0") * g("L") / 2, 3 * g("n0") * g("L") / 8, 11 * scale / 48, scale / 3];
            case "stepped-bar-stiffness":
                return Spring(Stretch(1, "L1", "mat.E", g("A1")) + Stretch(1, "L2", "mat.E", g("A2")) + Stretch(1, "L3", "mat.E", g("A3")));
            case "tapered-bar-stiffness":
                return Spring(Stretch(1, "L1", "mat.E", Math.PI / 4 * g("d1") * g("d2")) + Stretch(1, "L2", "mat.E", Round("d2")));
            case "piston-pressure":
                return
                [
                    r(g("sigma_allow") * Round("d")) / r(Math.PI / 4 * (g("D") * g("D") - g("d") * g("d"))),
                    g("sigma_allow") * g("L") / g("E"),
                ];
            case "design-for-area":
                var both = g("P1") + g("P2");
                return
                [
                    both,
                    Math.Max(
                        Math.Max(both / 2, g("P2")) / g("sigma_allow"),
                        r(both * g("L1") / 2 + g("P2") * g("L2")) / (g("E") * g("u_allow"))
                    ),
                ];
            case "fixed-at-both-ends":
                var left = r(g("P") * g("b") / (g("a") + g("b")));
                var right = r(g("P") * g("a") / (g("a") + g("b")));
                return [-left, -right, left / g("A"), -right / (g("A") * g("mat.E")), left * g("a") / (g("A") * g("mat.E"))];
            case "core-in-tube":
                var core = r(g("inner.E") * g("A_c"));
                var tube = r(g("outer.E") * g("A_t"));
                return [-g("P") * core / (core + tube), -g("P") * tube / (core + tube), -g("P") * g("L") / (core + tube)];
            case "rod-with-gap" or "gap-by-force-method" or "does-the-gap-close":
                var free = Stretch(g("P"), "a", "E", Round("d"));
                var flexibility = r((g("a") + g("b")) / (g("E") * Round("d")));
                var wall = Math.Max(0, r((free - g("gap")) / flexibility));
                return name switch
                {
                    "rod-with-gap" => [g("P") - wall, wall],
                    "gap-by-force-method" => [free, flexibility, wall, g("P") - wall],
                    _ => [g("P") * g("gap") / free, wall, Stretch(g("P") - wall, "a", "E", Round("d"))],
                };
            default:
                return null;
        }
    }
}
