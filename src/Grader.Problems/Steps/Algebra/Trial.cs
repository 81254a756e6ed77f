namespace Grader.Problems.Steps.Algebra;

/// <summary>
/// A value that was found by trial: the one at which a test changes its outcome. Under assumptions, such as a student's wrong force,
/// it is found again, nearest first.
/// </summary>
internal sealed class Trial(Fact unknown, double found, Func<Scope, bool> test) : Term
{
    private const double Stride = 1.1;
    private const int Strides = 32;
    private const int Halvings = 30;

    // The test names the unknown, which is defined by this, so its terms are not offered as parts.
    public override IEnumerable<Term> Parts => [];

    public override double Compute(Scope scope)
    {
        if (!scope.Assumes)
        {
            return found;
        }

        bool At(double value) => test(scope.With(unknown, value));
        var (near, far) = (
            from step in Enumerable.Range(0, Strides)
            from way in new[] { 1, -1 }
            let ends = (found * Math.Pow(Stride, way * step), found * Math.Pow(Stride, way * (step + 1)))
            where At(ends.Item1) != At(ends.Item2)
            select ends
        ).FirstOrDefault((double.NaN, double.NaN));
        for (var i = 0; i < Halvings && double.IsFinite(near); i++)
        {
            (near, far) = (near + far) / 2 is var middle && At(middle) == At(near) ? (middle, far) : (near, middle);
        }

        return near;
    }
}
