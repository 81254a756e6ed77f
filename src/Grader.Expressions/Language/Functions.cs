namespace Grader.Expressions.Language;

/// <summary>How a function treats the dimensions of its arguments.</summary>
internal enum Signature
{
    /// <summary>Arguments of one dimension, and a result of the same.</summary>
    Alike,

    /// <summary>A pure number or angle in, a pure number out.</summary>
    Pure,

    /// <summary>A pure number in, an angle out.</summary>
    ToAngle,

    /// <summary>Arguments of one dimension, and an angle out.</summary>
    AlikeToAngle,

    /// <summary>An argument of any dimension, and a pure number out.</summary>
    ToNumber,

    SquareRoot,

    CubeRoot,

    /// <summary>A pure number, or a quantity and the step to round it to.</summary>
    Rounding,
}

/// <summary>A mathematical function of the expression language.</summary>
/// <param name="Compute">Takes the arguments in SI units.</param>
internal sealed record MathFunction(Signature Signature, Func<double[], double> Compute, int FewestArguments = 1, int MostArguments = 1);

/// <summary>The mathematical functions. <c>if</c> is not among them, as it must not compute the branch that it does not take.</summary>
internal static class Functions
{
    public const string If = "if";

    public static IReadOnlyDictionary<string, MathFunction> ByName { get; } =
        new Dictionary<string, MathFunction>
        {
            ["abs"] = new(Signature.Alike, x => Math.Abs(x[0])),
            ["min"] = new(Signature.Alike, x => x.Min(), MostArguments: int.MaxValue),
            ["max"] = new(Signature.Alike, x => x.Max(), MostArguments: int.MaxValue),
            ["hypot"] = new(Signature.Alike, x => double.Hypot(x[0], x[1]), FewestArguments: 2, MostArguments: 2),
            ["sign"] = new(Signature.ToNumber, x => Math.Sign(x[0])),
            ["sqrt"] = new(Signature.SquareRoot, x => Math.Sqrt(x[0])),
            ["cbrt"] = new(Signature.CubeRoot, x => Math.Cbrt(x[0])),
            ["sin"] = new(Signature.Pure, x => double.SinPi(x[0] / Math.PI)),
            ["cos"] = new(Signature.Pure, x => double.CosPi(x[0] / Math.PI)),
            ["tan"] = new(Signature.Pure, x => double.TanPi(x[0] / Math.PI)),
            ["cot"] = new(Signature.Pure, x => 1 / double.TanPi(x[0] / Math.PI)),
            ["asin"] = new(Signature.ToAngle, x => Math.Asin(x[0])),
            ["acos"] = new(Signature.ToAngle, x => Math.Acos(x[0])),
            ["atan"] = new(Signature.ToAngle, x => Math.Atan(x[0])),
            ["atan2"] = new(Signature.AlikeToAngle, x => Math.Atan2(x[0], x[1]), FewestArguments: 2, MostArguments: 2),
            ["sinh"] = new(Signature.Pure, x => Math.Sinh(x[0])),
            ["cosh"] = new(Signature.Pure, x => Math.Cosh(x[0])),
            ["tanh"] = new(Signature.Pure, x => Math.Tanh(x[0])),
            ["exp"] = new(Signature.Pure, x => Math.Exp(x[0])),
            ["ln"] = new(Signature.Pure, x => Math.Log(x[0])),
            ["log10"] = new(Signature.Pure, x => Math.Log10(x[0])),
            ["round"] = Rounding(x => Math.Round(x, MidpointRounding.AwayFromZero)),
            ["floor"] = Rounding(Math.Floor),
            ["ceil"] = Rounding(Math.Ceiling),
        };

    private static MathFunction Rounding(Func<double, double> toWhole) =>
        new(Signature.Rounding, arguments => RoundToStep(arguments, toWhole), MostArguments: 2);

    // Round-off must not carry 3.0000000000000004 steps up to 4.
    private static double RoundToStep(double[] arguments, Func<double, double> toWhole)
    {
        var step = arguments.Length == 2 ? arguments[1] : 1;
        var steps = Numerals.Round(arguments[0] / step, Numerals.ExactFigures);
        return toWhole(steps) * step;
    }
}
