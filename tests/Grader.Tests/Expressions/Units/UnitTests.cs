using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Tests.Helpers;
using Reference = UnitsNet;

namespace Grader.Tests.Expressions.Units;

public class UnitTests
{
    private static readonly Dictionary<string, double> InSi = new()
    {
        ["m"] = 1,
        ["km"] = Reference.Length.FromKilometers(1).Meters,
        ["dm"] = Reference.Length.FromDecimeters(1).Meters,
        ["cm"] = Reference.Length.FromCentimeters(1).Meters,
        ["mm"] = Reference.Length.FromMillimeters(1).Meters,
        ["um"] = Reference.Length.FromMicrometers(1).Meters,
        ["µm"] = Reference.Length.FromMicrometers(1).Meters,
        ["μm"] = Reference.Length.FromMicrometers(1).Meters,
        ["nm"] = Reference.Length.FromNanometers(1).Meters,
        ["in"] = Reference.Length.FromInches(1).Meters,
        ["ft"] = Reference.Length.FromFeet(1).Meters,
        ["yd"] = Reference.Length.FromYards(1).Meters,
        ["mil"] = Reference.Length.FromMils(1).Meters,
        ["N"] = 1,
        ["mN"] = Reference.Force.FromMillinewtons(1).Newtons,
        ["daN"] = Reference.Force.FromDecanewtons(1).Newtons,
        ["kN"] = Reference.Force.FromKilonewtons(1).Newtons,
        ["MN"] = Reference.Force.FromMeganewtons(1).Newtons,
        ["GN"] = Reference.Force.FromMeganewtons(1000).Newtons,
        ["kgf"] = Reference.Force.FromKilogramsForce(1).Newtons,
        ["tf"] = Reference.Force.FromTonnesForce(1).Newtons,
        ["lb"] = Reference.Force.FromPoundsForce(1).Newtons,
        ["lbf"] = Reference.Force.FromPoundsForce(1).Newtons,
        ["kip"] = Reference.Force.FromKilopoundsForce(1).Newtons,
        ["Pa"] = 1,
        ["mPa"] = Reference.Pressure.FromMillipascals(1).Pascals,
        ["hPa"] = Reference.Pressure.FromHectopascals(1).Pascals,
        ["kPa"] = Reference.Pressure.FromKilopascals(1).Pascals,
        ["MPa"] = Reference.Pressure.FromMegapascals(1).Pascals,
        ["GPa"] = Reference.Pressure.FromGigapascals(1).Pascals,
        ["TPa"] = Reference.Pressure.FromGigapascals(1000).Pascals,
        ["bar"] = Reference.Pressure.FromBars(1).Pascals,
        ["atm"] = Reference.Pressure.FromAtmospheres(1).Pascals,
        ["psi"] = Reference.Pressure.FromPoundsForcePerSquareInch(1).Pascals,
        ["ksi"] = Reference.Pressure.FromKilopoundsForcePerSquareInch(1).Pascals,
        ["Msi"] = Reference.Pressure.FromKilopoundsForcePerSquareInch(1000).Pascals,
        ["psf"] = Reference.Pressure.FromPoundsForcePerSquareFoot(1).Pascals,
        ["ksf"] = Reference.Pressure.FromKilopoundsForcePerSquareFoot(1).Pascals,
        ["J"] = 1,
        ["mJ"] = Reference.Energy.FromMillijoules(1).Joules,
        ["kJ"] = Reference.Energy.FromKilojoules(1).Joules,
        ["MJ"] = Reference.Energy.FromMegajoules(1).Joules,
        ["kg"] = 1,
        ["Mg"] = Reference.Mass.FromGrams(1e6).Kilograms,
        ["tonne"] = Reference.Mass.FromTonnes(1).Kilograms,
        ["lbm"] = Reference.Mass.FromPounds(1).Kilograms,
        ["slug"] = Reference.Mass.FromSlugs(1).Kilograms,
        ["s"] = 1,
        ["ms"] = Reference.Duration.FromMilliseconds(1).Seconds,
        ["K"] = 1,
        ["degC"] = Reference.TemperatureDelta.FromDegreesCelsius(1).Kelvins,
        ["°C"] = Reference.TemperatureDelta.FromDegreesCelsius(1).Kelvins,
        ["degF"] = Reference.TemperatureDelta.FromDegreesFahrenheit(1).Kelvins,
        ["°F"] = Reference.TemperatureDelta.FromDegreesFahrenheit(1).Kelvins,
        ["%"] = Reference.Ratio.FromPercent(1).DecimalFractions,
        ["microstrain"] = Reference.Ratio.FromPartsPerMillion(1).DecimalFractions,
        ["rad"] = 1,
        ["mrad"] = Reference.Angle.FromMilliradians(1).Radians,
        ["deg"] = Reference.Angle.FromDegrees(1).Radians,
        ["°"] = Reference.Angle.FromDegrees(1).Radians,
    };

    // UnitsNet keeps some factors, such as the slug's, to only seven figures.
    [Fact]
    public void Every_factor_agrees_with_UnitsNet() =>
        Assert.All(UnitTable.Symbols, unit =>
            TestTemplates.AssertClose(InSi[unit.Key], unit.Value.Factor, unit.Key == "slug" ? 1e-6 : 1e-12)
        );

    [Theory]
    [InlineData("N/mm^2", "MPa", 1)]
    [InlineData("kip/in^2", "ksi", 1)]
    [InlineData("kN/mm", "MN/m", 1)]
    [InlineData("kN*m", "kJ", 1)]
    [InlineData("kg*m/s^2", "N", 1)]
    [InlineData("1/degF", "/K", 1.8)]
    [InlineData("kN/(m*mm)", "MPa", 1)]
    [InlineData("ft²", "in^2", 144)]
    [InlineData("kN*mm^-1", "kN/m", 1000)]
    public void Compound_units_multiply_out(string unit, string other, double ratio)
    {
        Assert.Equal(Unit.Parse(other).Dimension, Unit.Parse(unit).Dimension);
        TestTemplates.AssertClose(ratio, Unit.Parse(unit).Factor / Unit.Parse(other).Factor);
    }

    [Theory]
    [InlineData("Mpa", "Did you mean 'MPa'?")]
    [InlineData("kN / mm", "without spaces")]
    [InlineData("mm^x", "whole number")]
    public void A_misspelt_unit_gets_a_hint(string unit, string hint) =>
        Assert.Contains(hint, Assert.Throws<ExpressionException>(() => Unit.Parse(unit)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(27.539822, "27.54")]
    [InlineData(2.4601, "2.460")]
    [InlineData(-0.49736, "-0.4974")]
    [InlineData(6.3662e-4, "6.366e-4")]
    [InlineData(123456, "123500")]
    [InlineData(9999.7, "10000")]
    [InlineData(-0.0, "0")]
    public void Keys_are_shown_to_four_figures(double value, string shown) => Assert.Equal(shown, Numerals.Rounded(value, 4));

    [Fact]
    public void Rounding_gives_the_double_that_the_framework_reads_from_the_rounded_decimal()
    {
        var random = new Random(1);
        var invariant = System.Globalization.CultureInfo.InvariantCulture;
        for (var i = 0; i < 300_000; i++)
        {
            // Whole numbers, ties and the neighbours of powers of ten are the hard cases.
            var digits = (i % 4) switch
            {
                0 => random.NextDouble(),
                1 => random.Next(2000) / 2.0,
                2 => 1,
                _ => 1 - Math.Pow(0.1, random.Next(17)),
            };
            var value = ((random.Next(2) * 2) - 1) * digits * Math.Pow(10, random.Next(-25, 25));
            var figures = random.Next(1, 15);
            value = i % 3 == 0 ? Math.BitDecrement(value) : value;
            Assert.Equal(double.Parse(value.ToString($"E{figures - 1}", invariant), invariant), Numerals.Round(value, figures));
        }
    }
}
