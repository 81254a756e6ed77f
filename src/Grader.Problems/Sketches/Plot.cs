using Grader.Expressions;

namespace Grader.Problems;

/// <summary>A diagram along a bar.</summary>
public sealed record Plot(Plotted Quantity, Unit Unit, IReadOnlyList<Curve> Curves, DecimalMark DecimalMark)
{
    public string Symbol => SymbolOf(Quantity);

    public static string SymbolOf(Plotted quantity) =>
        quantity switch
        {
            Plotted.Force => "N",
            Plotted.Stress => @"\sigma",
            Plotted.Strain => @"\varepsilon",
            _ => "u",
        };
}

/// <summary>The piece of a plot between two joints.</summary>
/// <param name="Values">In the plot's unit, sampled evenly from one joint to the other.</param>
public sealed record Curve(int From, int To, IReadOnlyList<double> Values)
{
    /// <summary>The name of its member, as LaTeX.</summary>
    public string Name { get; init; } = "";
}
