namespace Grader.Tests.Generation.Textbook;

/// <summary>The right option for each case of the concept questions about single bars.</summary>
internal static class Concepts
{
    public static Worked[]? Work(string name, Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases) =>
        name switch
        {
            "saint-venant" => SaintVenant(cases),
            "when-formulas-hold" => WhenFormulasHold(cases),
            "slope-of-displacement" => SlopeOfDisplacement(g, r, cases),
            _ => null,
        };

    private static Worked[] SaintVenant(IReadOnlyDictionary<string, string> cases) =>
        [
            cases["section"] == "far" ? "even" : cases["grip"],
            cases["change"] is "spread" or "pinch" ? "near" : "both",
            cases["question"] switch
            {
                "reach" => "width",
                "mean" => "equal",
                _ => "equivalent",
            },
        ];

    private static Worked[] WhenFormulasHold(IReadOnlyDictionary<string, string> cases) =>
        [
            cases["rod"] switch
            {
                "tapered" => "area",
                "dragged" => "force",
                "overloaded" => "yield",
                _ => "holds",
            },
            cases["sum"] switch
            {
                "gap" => "contact",
                "yielding" => "nonlinear",
                _ => "valid",
            },
        ];

    private static Worked[] SlopeOfDisplacement(Func<string, double> g, Func<double, double> r, IReadOnlyDictionary<string, string> cases)
    {
        var (b, c, d) = cases["odd"] switch
        {
            "AB" => (-g("P1"), g("P2"), g("P3")),
            "BC" => (g("P1"), -g("P2"), g("P3")),
            _ => (g("P1"), g("P2"), -g("P3")),
        };
        (string Name, double Stress)[] segments = [("AB", r((b + c + d) / g("A1"))), ("BC", r((c + d) / g("A2"))), ("CD", r(d / g("A3")))];
        var meaning = cases["question"] switch
        {
            "slope" => "strain",
            "level" => "unstrained",
            _ => "kink",
        };

        // Where the question asks for a rise, every load is reversed too, so the segment is the same.
        return [meaning, segments.Single(s => s.Stress < 0).Name, segments.MaxBy(s => Math.Abs(s.Stress)).Name];
    }
}
