using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Recognises a value that is a number times powers of some symbols.</summary>
internal static class ClosedForms
{
    private const double Step = 1.03;
    private const int LargestWhole = 100;

    private static readonly int[] Surds = [2, 3, 5];

    /// <summary>The power law through one sample, as text; null if a power is not whole or half. The caller checks it elsewhere.</summary>
    public static string? PowerLaw(FormulaKey.Sample sample, Func<Dictionary<string, double>, double?> value)
    {
        var (over, under, factor) = (new List<string>(), new List<string>(), sample.Value);
        foreach (var (name, size) in sample.Symbols)
        {
            var slope = Math.Log(value(new(sample.Symbols) { [name] = Step * size }) / sample.Value ?? double.NaN) / Math.Log(Step);
            var power = Math.Round(2 * slope) / 2;
            if (!(Math.Abs(slope - power) < 1e-5))
            {
                return null;
            }

            factor /= Math.Pow(size, power);
            (power > 0 ? over : under).AddRange(
                Math.Abs(power) switch
                {
                    0 => [],
                    0.5 => [$"sqrt({name})"],
                    1 => [name],
                    var other => [$"{name}^{Numerals.Exact(other)}"],
                }
            );
        }

        var (top, bottom) = Exact(Math.Abs(factor));
        over.InsertRange(0, top == "1" && over.Count > 0 ? [] : [top]);
        under.InsertRange(0, bottom);
        return (factor < 0 ? "-" : "")
            + string.Join('*', over)
            + under switch
            {
                [] => "",
                [var only] => "/" + only,
                _ => $"/({string.Join('*', under)})",
            };
    }

    // A fraction, perhaps with π or with one square root, as 1 + 2√2; or else five figures.
    private static (string Top, List<string> Bottom) Exact(double number)
    {
        static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) < 1e-8 && Math.Abs(value) < 10 * LargestWhole;
        static string Whole(double value) => Numerals.Exact(Math.Round(value));
        static string Times(double count, string what) => Math.Round(count) == 1 ? what : $"{Whole(count)}*{what}";
        foreach (var bottom in Enumerable.Range(1, LargestWhole))
        {
            var (top, under) = (number * bottom, bottom == 1 ? new List<string>() : [$"{bottom}"]);
            var surd = (
                from root in Surds
                from count in Enumerable.Range(-40, 81)
                let rest = top - count * Math.Sqrt(root)
                where count != 0 && IsWhole(rest)
                select (root, count, rest: Math.Round(rest))
            ).FirstOrDefault();
            var text =
                IsWhole(top) && top > 0.5 ? Whole(top)
                : IsWhole(top / Math.PI) && top > 0.5 ? Times(top / Math.PI, "pi")
                : surd is { root: > 0, rest: 0 } ? Times(surd.count, $"sqrt({surd.root})")
                : surd is { root: > 0, rest: < 0 } ? $"({Times(surd.count, $"sqrt({surd.root})")} - {Whole(-surd.rest)})"
                : surd.root > 0 ? $"({Whole(surd.rest)} {(surd.count > 0 ? '+' : '-')} {Times(Math.Abs(surd.count), $"sqrt({surd.root})")})"
                : null;
            if (text is not null || IsWhole(top * Math.PI) && top > 0.1)
            {
                return text is null ? (Whole(top * Math.PI), [.. under, "pi"]) : (text, under);
            }
        }

        return (Numerals.Exact(Numerals.Round(number, 5)), []);
    }
}
