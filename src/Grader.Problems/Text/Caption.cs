namespace Grader.Problems;

/// <summary>A short label, such as "P = 30 kN".</summary>
public sealed record Caption(params IReadOnlyList<Run> Runs)
{
    public Caption(string text)
        : this(new Run(text)) { }

    public string Plain => Run.PlainText(Runs);

    public static Caption operator +(Caption left, Caption right) => new([.. left.Runs, .. right.Runs]);

    public static Caption operator +(Caption left, string right) => left + new Caption(right);

    public static Caption operator +(string left, Caption right) => new Caption(left) + right;
}
