using System.Text;
using Grader.Problems;
using Grader.Tests.Helpers;
using NodaTime;

namespace Grader.Tests.Problems.Readers;

/// <summary>Templates and assignments as editors save them and people type them.</summary>
public sealed class SavedFileTests : IDisposable
{
    // −30 kN on 200 mm² is −150 MPa.
    private const string Template = """
        format: 1
        title: Post
        params:
          P: −30 kN
          A: 200 mm²
          alpha: 12e−6 /°C
        statement: |
          A post carries {{P}}.
        parts:
          s:
            ask: Stress
            value: P/A
            unit: N/mm²
        examples:
          - set: { P: −60 kN }
            expect: { s: −300 MPa }

        """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("  ", "\t")]
    [InlineData("\n    ", "\n\t")]
    [InlineData(": ", ":\t")]
    [InlineData("\n", "\t\n")]
    [InlineData("  ", "\u00A0\u00A0")]
    [InlineData("  ", "\u00A0 ")]
    [InlineData("0 ", "0\u00A0")]
    [InlineData("0 ", "0\u202F")]
    [InlineData("−", "–")]
    [InlineData("title: ", "title:\u00A0")]
    [InlineData("200 mm²", "2 × 10⁻⁴ m²")]
    [InlineData("200 mm²", "2×(10 mm)²")]
    [InlineData("200 mm²", "sqrt(40000 mm⁴)")]
    [InlineData("P/A", "−P²/A/abs(P)")]
    [InlineData("12e−6 /°C", "12×10⁻⁶ K⁻¹")]
    [InlineData("statement:", "require: [A ≥ 1 mm², P ≤ 0]\nstatement:")]
    public void A_template_gives_the_same_key_however_it_is_saved(string clean, string saved) =>
        Assert.All(new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode }, encoding =>
        {
            File.WriteAllText(folder.Path("t.yaml"), Template.Replace(clean, saved, StringComparison.Ordinal), encoding);
            Assert.Contains(
                "\"value\":-150",
                TestFolder.Run("solve", folder.Path("t.yaml"), "--json").Succeeded().Output,
                StringComparison.Ordinal
            );
        });

    [Fact]
    public void Tabs_are_refused_where_their_width_would_decide_what_belongs_to_what() =>
        TestFolder.Run("solve", folder.Write("t.yaml", "format: 1\nparts:\n  s:\n\tt:\n")).Failed(1, "t.yaml:4: this is not valid YAML");

    [Theory]
    [InlineData("2027-03-20", 23, 59)]
    [InlineData("2027-3-20 9:05", 9, 5)]
    [InlineData("2027/03/20 17:00", 17, 0)]
    [InlineData("2027-03-20T17:00:00", 17, 0)]
    [InlineData("2027–03–20  17:00", 17, 0)]
    [InlineData("2027.03.20", 23, 59)]
    [InlineData("20.03.2027 17.00", 17, 0)]
    [InlineData("20.3.2027", 23, 59)]
    [InlineData("20/03/2027 17h30", 17, 30)]
    [InlineData("3/20/2027 11:59 PM", 23, 59)]
    [InlineData("20 March 2027, 5pm", 17, 0)]
    [InlineData("20-MAR-2027 12:30 a.m.", 0, 30)]
    [InlineData("Saturday, March 20th, 2027 at 5:00 p.m.", 17, 0)]
    [InlineData("Sat 20 Mar 2027, 12:00", 12, 0)]
    public void A_time_is_read_in_its_usual_spellings(string text, int hour, int minute) =>
        Assert.Equal(new LocalDateTime(2027, 3, 20, hour, minute), Assignment.ParseTime(text));

    [Fact]
    public void A_day_that_equals_its_month_is_not_ambiguous() =>
        Assert.Equal(new LocalDateTime(2027, 4, 4, 23, 59), Assignment.ParseTime("4/4/2027"));

    [Theory]
    [InlineData("03/04/2027", "homework.yaml:3: due: '03/04/2027' could be 3 April or 4 March. Write it as 2027-04-03 or 2027-03-04.")]
    [InlineData("3.4.2027 12:00", "could be 3 April or 4 March")]
    [InlineData("Friday 20 March 2027", "20 March 2027 is a Saturday")]
    [InlineData("20/03/27", "is not a date")]
    [InlineData("31 April 2027", "is not a date")]
    [InlineData("2027-03-20 17", "is not a date")]
    [InlineData("2027-03-20 17:00 pm", "is not a date")]
    [InlineData("2027-03-20T17:00Z", "with no time zone")]
    [InlineData("2027-03-20 17:00 -05:00", "with no time zone")]
    [InlineData("20 March 2027 17:00 CET", "with no time zone")]
    public void A_time_that_could_be_another_is_refused(string text, string cause) =>
        folder.Generate($"format: 1\ntitle: T\ndue: {text}\nproblems: [rod-with-gap]").Failed(1, cause);
}
