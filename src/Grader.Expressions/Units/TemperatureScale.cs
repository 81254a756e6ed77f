namespace Grader.Expressions.Units;

/// <summary>What a temperature stands for, and so how it converts to another unit.</summary>
internal enum TemperatureMeaning
{
    /// <summary>A rise or a fall: 10 °C is 18 °F. Quantities that are not temperatures also convert in this way, with no offset.</summary>
    Change,

    /// <summary>What a thermometer shows: 10 °C is 50 °F.</summary>
    Reading,

    /// <summary>It looks like a reading, but its author has not said so. It is not converted at all.</summary>
    Doubtful,
}

/// <summary>A thermometer's scale, which has a zero as well as a size of degree.</summary>
/// <param name="Freezing">What it shows where water freezes.</param>
internal sealed record TemperatureScale(Unit Unit, double Freezing)
{
    /// <summary>Adding an offset leaves round-off beyond this many decimals, which would show in a reading of zero.</summary>
    private const int Decimals = 10;

    private static readonly TemperatureScale Kelvin = new(UnitTable.Symbols["K"], 273.15);
    private static readonly TemperatureScale Celsius = new(UnitTable.Symbols["degC"], 0);
    private static readonly TemperatureScale Fahrenheit = new(UnitTable.Symbols["degF"], 32);

    /// <summary>Null for any unit but a plain K, °C or °F.</summary>
    public static TemperatureScale? Of(Unit unit)
    {
        if (unit.Dimension != Dimension.Temperature)
        {
            return null;
        }

        return unit.Text switch
        {
            "K" => Kelvin,
            "degC" or "°C" => Celsius,
            "degF" or "°F" => Fahrenheit,
            _ => null,
        };
    }

    /// <summary>The same reading on another unit's scale. A unit that has no scale converts as any other does.</summary>
    public static Quantity Convert(Quantity reading, Unit unit)
    {
        var from = Of(reading.Unit);
        var to = Of(unit);
        if (from is null || to is null || from == to)
        {
            return reading.In(unit);
        }

        var aboveFreezing = (reading.Value - from.Freezing) * from.Unit.Factor;
        return new Quantity(Math.Round(aboveFreezing / unit.Factor + to.Freezing, Decimals), unit);
    }
}
