using Grader.Expressions.Units;

namespace Grader.Problems.Templates;

/// <summary>How many temperature readings (as opposed to changes) a value adds up to: one for T0 + dT, and none for T − T0.</summary>
/// <param name="Sure">The count of the temperatures that the author has marked as readings.</param>
/// <param name="Possible">The same count, but including unmarked temperatures that look like readings.</param>
internal readonly record struct ReadingCount(double Sure, double Possible)
{
    private const int DecimalsCompared = 9;

    /// <summary>The count for a change of temperature, and for any value that is not a temperature.</summary>
    public static ReadingCount None => default;

    public static ReadingCount Reading => new(Sure: 1, Possible: 1);

    public static ReadingCount Doubtful => new(Sure: 0, Possible: 1);

    public TemperatureMeaning Meaning
    {
        get
        {
            var rounded = new ReadingCount(Math.Round(Sure, DecimalsCompared), Math.Round(Possible, DecimalsCompared));
            if (rounded == Reading)
            {
                return TemperatureMeaning.Reading;
            }

            return rounded == None ? TemperatureMeaning.Change : TemperatureMeaning.Doubtful;
        }
    }

    public bool IsReading => Meaning == TemperatureMeaning.Reading;

    public ReadingCount Plus(ReadingCount other) => new(Sure + other.Sure, Possible + other.Possible);

    public ReadingCount Times(double factor) => this == None ? this : new(factor * Sure, factor * Possible);
}
