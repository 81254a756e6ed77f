using Grader.Expressions;
using Grader.Tests.Helpers;

namespace Grader.Tests.Expressions;

public class AnswerReaderTests
{
    [Theory]
    [InlineData("२७.५४ kN", "২৭.৫৪ kN", "۲۷٫۵۴ kN", "๒๗.๕๔", "𝟐𝟕.𝟓𝟒 𝑘𝑁", "٢٧٬٥٤٠ N", "２７．５４ｋＮ", "\u200F27.54\u200E\u00A0kN")]
    [InlineData(
        "27'540 N",
        "27’540.0 N",
        "27_540 N",
        "27 540,0 N",
        "27,540.00 N",
        "27.540,00 N",
        "2,75,40,000 mN",
        "27,540,000 mN",
        "27.540.000 mN",
        "0.027 54 MN",
        "0,02754 MN"
    )]
    [InlineData(
        "2.754 x 10^4 N",
        "2.754X10^(4) N",
        "2.754·10⁴ N",
        "2.754*10**4 N",
        "2.754 E4 N",
        "2.754e+4N",
        "27.54(10^3) N",
        "27.54(10)^3 N",
        "2.754 10^4 N",
        "2,7540×10^{4} N",
        "27540×10⁻³",
        "2.754×10<sup>4</sup> N"
    )]
    [InlineData(@"$27.54\,\mathrm{kN}$", @"2.754\times 10^{4}\ \text{N}", @"\frac{55.08}{2} kN", "27{,}54~kN", @"\(F_A \approx 27.54\)")]
    [InlineData(
        "27.54 kilo newtons",
        "27.54 Kilo-Newton",
        "27540 Newtons",
        "27.54 k N",
        "27.54 кН",
        "27.54千牛",
        "27.54 [kN]",
        "27.54 (kN)",
        "kN 27.54",
        "27540 kg m/s^2",
        "27.54 kN."
    )]
    [InlineData(
        "(27.54 kN)",
        "[27.54]",
        "\"27.54 kN\"",
        "“27.54”",
        "**27.54 kN**",
        "27.54 kN;",
        "27.54,",
        "=27.54",
        "'27.54",
        "~27.54",
        "≈ 27.54 kN",
        "(+27.54) kN",
        "27.54?",
        "<27.54 kN>"
    )]
    [InlineData(
        "F_A = 27.54 kN",
        "F1=27.54",
        "R(C): 27.54",
        "R1(C) ~ 27.54",
        "Answer: 27.54 kN",
        "the force is 27.54 kN",
        "approx. 27.54",
        "about 27.54 kN",
        "F (N) = 27540",
        "F/N = 27540",
        "|F| = 27.54",
        "2.FA = 27.54",
        "27.54 kN Ans."
    )]
    [InlineData(
        "F = P - R = 30 - 2.46 = 27.54 kN",
        "6.19 kip = 27.54 kN",
        "30 kN - 2460 N",
        "30-2.46",
        "2*13.77 kN",
        "27.54 MPa * 1000 mm^2",
        "55.08/2 kN",
        "sqrt(27.54^2)",
        "27 27/50"
    )]
    [InlineData(
        "27.54 kN T",
        "27.54 T",
        "27.54 (t)",
        "27.54 kN, tensile",
        "27.54 kN in tension",
        "(T) 27.54",
        "27.54 kN [Tension]",
        "+27.54 kN (T).",
        "F = 27.54 kN (tens.)"
    )]
    public void These_all_mean_27_54_kN(params string[] typings) => Assert.All(typings, typed => AssertReads(27.54, typed, "kN"));

    [Theory]
    [InlineData(
        "MPa",
        -45,
        "—45 MPa",
        "‐45",
        "(−45) MPa",
        "-(45 MPa)",
        "−45 MPa (C)",
        "45 C",
        "45 MPa c",
        "45MPa(comp.)",
        "σ = 45 N/mm² compressive",
        "-45 mpa",
        "-45 mega pascals",
        "-45 ㎫"
    )]
    [InlineData(
        "MPa",
        -45,
        "-45 N mm-2",
        "-45 N·mm⁻²",
        "-45 Nmm^-2",
        "-45 N/mm**2",
        "-45 N/(mm^2)",
        "-45 N / sq. mm",
        "-45 newtons per square millimetre",
        "-45 N/mm/mm",
        "-45 N/mm2 (C)"
    )]
    [InlineData(
        "mm^2",
        600,
        "600 mm 2",
        "600 mm squared",
        "600 square millimeters",
        "600 mm sq",
        "600 MM2",
        "600 ㎟",
        "20 mm x 30 mm",
        "600mm^(2)",
        "6 平方厘米"
    )]
    [InlineData(
        "in",
        66.5,
        "5' 6.5\"",
        "5'-6 1/2\"",
        "5 ft 6½ in",
        "5′6.5″",
        "66.5 in.",
        "66.5 inches",
        "66.5''",
        "66 ¹⁄₂ in",
        @"66\frac{1}{2}"
    )]
    [InlineData("ksi", 2, "2000 pounds per square inch", "2000 lbs/in.^2", "2 kips/sq in", "2000 PSI", "2000 pound-force/in2")]
    [InlineData(
        "",
        5e-4,
        "500 με",
        "500µ",
        "0.05 percent",
        "0.05 per cent",
        "0.5 ‰",
        "5e-4 in./in.",
        "0.5 mm/m",
        "ε = 500 ppm",
        "0.000 5",
        "5E-04",
        "1/2000"
    )]
    [InlineData("degC", 40, "40 °C", "40° C", "40 C", "40℃", "40 deg C", "40 degrees Celsius", "72 °F", "40 K", "40 ºC")]
    [InlineData("/degC", 12e-6, "12e-6 /°C", "12×10⁻⁶ /°C", "12e-6 per K", "12e-6 K^-1", "12e-6 1/K")]
    [InlineData("deg", 30, "30º", "π/6 rad", @"30^\circ", "30 deg.")]
    [InlineData("kN*m", 2, "2 kNm", "2 kN-m", "2 kN.m", "2000 Nm", "2 kN m", "2 kJ")]
    public void These_mean_the_same(string unit, double expected, params string[] typings) =>
        Assert.All(typings, typed => AssertReads(expected, typed, unit));

    [Theory]
    [InlineData(
        "ambiguous",
        "27,540",
        "1,500 kN",
        "27-28",
        "27 kN - 28 kN",
        "27 to 28",
        "27 28",
        "27; 28",
        "27, 28",
        "27.5 ± 0.1",
        "1-1/2",
        "2.754x10-4",
        "2,754.10^4",
        "27·54",
        "2.754*10e4"
    )]
    [InlineData(
        "ambiguous",
        "27.54 mn",
        "-27.54 (T)",
        "+27.54 (C)",
        "27.54 (T) (C)",
        "> 27",
        "27 = 28",
        "x = 27 or x = 28",
        "30/2×10^3",
        "27.54(3)",
        "3 5/2",
        "--27"
    )]
    [InlineData("wrong-dimension", "27.54 m", "27.54 kN/m", "27.54 %", "27.54°", "1 kN + 1 mm", "27.54 k")]
    [InlineData("unknown-unit", "27.54 kM/x", "27.54 tons", "27.54 kN east", "27.54 t")]
    [InlineData("not-a-number", "kN", "Infinity", "-", "?", "1,23,4", "27,54.0", "9^9^9", "((27", "27 +", "sqrt(-1)")]
    public void What_is_not_one_clear_value_is_unreadable(string code, params string[] typings) => Assert.All(typings, typed =>
        {
            var unreadable = Assert.IsType<Reading.Unreadable>(Read(typed, "kN"));
            Assert.True(unreadable.Code == code, $"{unreadable.Code}: {unreadable.Cause}");
        });

    [Fact]
    public void In_before_tension_is_not_guessed_to_be_inches_or_not() => Assert.IsType<Reading.Unreadable>(Read("0.5 in tension", "mm"));

    [Theory]
    [InlineData("in", 66, "5 ft - 6 in", "(a) 66", "66 approx")]
    [InlineData(
        "mm",
        -0.5,
        "minus 0.5",
        "negative .5 mm",
        "(-)0.5",
        "0.5 mm (shortening)",
        "0.5 mm shorter",
        "elongation = -0.5",
        "-0.5 mm to the left"
    )]
    [InlineData("degC", 50, "50oC", "50 C°", "50 °С", "90 F° increase")]
    [InlineData("psi", 9, "9 p.s.i.")]
    [InlineData("", 5e-4, "%0,05")]
    public void Words_and_local_habits_are_read(string unit, double expected, params string[] typings) =>
        Assert.All(typings, typed => AssertReads(expected, typed, unit));

    [Theory]
    [InlineData("۲۷/۵۴")]
    [InlineData("2.754×104 N")]
    [InlineData("27 kN ←")]
    public void What_only_looks_clear_is_unreadable(string typed) =>
        Assert.Equal("ambiguous", Assert.IsType<Reading.Unreadable>(Read(typed, "kN")).Code);

    [Fact]
    public void An_angle_is_not_a_strain() =>
        Assert.All([Read("0.5 rad", ""), Read("50 %", "deg")], reading => Assert.IsType<Reading.Unreadable>(reading));

    [Theory]
    [InlineData("1,500", DecimalMark.Point, 1500)]
    [InlineData("1,500", DecimalMark.Comma, 1.5)]
    [InlineData("1.500", DecimalMark.Comma, 1500)]
    [InlineData("1.500e3", DecimalMark.Comma, 1500)]
    [InlineData("0.500", DecimalMark.Comma, 0.5)]
    [InlineData("0,500", DecimalMark.Unstated, 0.5)]
    [InlineData("1,5", DecimalMark.Point, 1.5)]
    [InlineData("1234,567", DecimalMark.Unstated, 1234.567)]
    public void The_class_s_decimal_mark_settles_only_what_could_go_either_way(string typed, DecimalMark mark, double expected) =>
        Assert.Equal(
            expected,
            Assert.IsType<Reading.Number>(AnswerReader.Read(typed, new AnswerForm(Unit.None, DecimalMark: mark))).Quantity.Value
        );

    [Theory]
    [InlineData("1500", "N", 1.5)]
    [InlineData("1.5 kN", "N", 1.5)]
    [InlineData("1.5", "", 1.5)]
    public void A_unit_column_counts_when_the_answer_has_no_unit(string typed, string column, double expected) =>
        Assert.Equal(
            expected,
            Assert.IsType<Reading.Number>(AnswerReader.Read(typed, new AnswerForm(Unit.Parse("kN")), column)).Quantity.Value
        );

    [Fact]
    public void An_overlong_answer_is_refused() =>
        Assert.Equal("too-long", Assert.IsType<Reading.Unreadable>(Read(new string('1', 501), "kN")).Code);

    [Fact]
    public void No_text_makes_the_reader_throw_or_yield_what_is_not_finite()
    {
        string[] pieces =
        [
            .. @"0 1 27 540 . , ' "" ( ) [ { } ^ ² ⁻ ½ - + * / x e E 10 kN mm N per sq % ° = : ~ \frac \ $ T (C) √ pi ft in 9e307 ٫ ₂ 😀 F_ or".Split(
                ' '
            ),
            " ",
            " ",
            "\uD800",
            "\n",
        ];
        var random = new Random(1);
        var readings = Enumerable
            .Range(0, 40_000)
            .Select(_ => Read(string.Concat(random.GetItems(pieces, random.Next(1, 9))), random.Next(2) == 0 ? "kN" : ""))
            .ToList();
        Assert.All(readings.OfType<Reading.Number>(), number => Assert.True(double.IsFinite(number.Quantity.Value)));
        Assert.True(readings.OfType<Reading.Number>().Count() > 500);
    }

    private static Reading Read(string typed, string unit) => AnswerReader.Read(typed, new AnswerForm(Unit.Parse(unit)));

    private static void AssertReads(double expected, string typed, string unit)
    {
        var reading = Read(typed, unit);
        Assert.True(reading is Reading.Number, reading.ToString());
        TestTemplates.AssertClose(expected, ((Reading.Number)reading).Quantity.Value);
    }
}
