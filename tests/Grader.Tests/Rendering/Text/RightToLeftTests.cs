using Grader.Problems;
using Grader.Rendering;
using Grader.Rendering.Graphics;
using Grader.Tests.Helpers;
using UglyToad.PdfPig;

namespace Grader.Tests.Rendering.Text;

/// <summary>Hebrew stands for both scripts where the order of letters is checked, as its letters do not join.</summary>
public class RightToLeftTests
{
    private static readonly Typesetter Typesetter = new();

    [Theory]
    [InlineData("אב 200 mm גד", "דג 200 mm בא")]
    [InlineData("אב −45 MPa.", ".−45 MPa בא")]
    [InlineData("אב -45 MPa גד", "דג -45 MPa בא")]
    [InlineData("אב ב-5 mm", "5 mm-ב בא")]
    [InlineData("AB אב גד", "דג בא AB")]
    [InlineData("E = 200 GPa אב", "בא E = 200 GPa")]
    [InlineData("אב 30°, 50% גד", "דג 50% ,30° בא")]
    [InlineData("אב (a + b)/2 גד", "דג (a + b)/2 בא")]
    [InlineData("אב 12×10⁻⁶ /°C", "12×10⁻⁶ /°C בא")]
    [InlineData("אבגד 3 (Axial) דהוז חטי", "יטח זוהד (Axial) 3 דגבא")]
    [InlineData("אב -5 גד 10", "10 דג -5 בא")]
    [InlineData("1. אב", "בא .1")]
    [InlineData("The word אב גד is 200 mm long.", "The word דג בא is 200 mm long.")]
    [InlineData("אב has 3 more tries.", "בא has 3 more tries.")]
    [InlineData("The rod אב 200 mm long", "The rod בא 200 mm long")]
    public void A_line_runs_as_its_words_do_and_a_quantity_in_it_stays_whole(string text, string leftToRight) =>
        Assert.Equal(leftToRight, Seen(Typesetter.Line(text, 10)));

    [Fact]
    public void Every_line_of_a_paragraph_has_its_direction_and_none_breaks_a_quantity()
    {
        var lines = Typesetter.Lines([new Run("אבגד אבגד אבגד L = 200 mm.")], 10, 90);
        Assert.Equal(["דגבא דגבא דגבא", ".L = 200 mm"], lines.Select(Seen));
    }

    [Fact]
    public void A_word_inside_a_formula_runs_right_to_left() =>
        Assert.Contains("והד גבא", Seen(Typesetter.Line([Run.Math(@"x_{\text{אבג דהו}}")], 10)), StringComparison.Ordinal);

    [Fact]
    public void On_the_sheet_an_Arabic_title_and_statement_end_at_the_right_margin()
    {
        using var folder = new TestFolder();
        File.Copy(TestFolder.Case("right-to-left/arabic-statement.yaml"), folder.Path("arabic.yaml"));
        folder.Generate("format: 1\ntitle: الواجب الثالث\nproblems: [arabic.yaml]", "student_id\n1\n").Succeeded();
        using var pdf = PdfDocument.Open(folder.Path("out/sheets/1.pdf"));
        var page = pdf.GetPage(1);
        var arabicLines = page
            .Letters.GroupBy(letter => Math.Round(letter.StartBaseLine.Y))
            .Where(line => line.Count(letter => letter.FontName!.Contains("Arabic", StringComparison.Ordinal)) > 8)
            .ToList();

        // The two titles and the statement's lines. The last line is a part's, which ends beside its box.
        Assert.True(arabicLines.Count >= 4, $"{arabicLines.Count} lines");
        Assert.All(arabicLines.SkipLast(1), line => Assert.InRange(page.Width - line.Max(letter => letter.EndBaseLine.X), 50, 56));
    }

    private static string Seen(Box line) => Seen(line.Inks).Replace('\u00A0', ' ');

    private static string Seen(IEnumerable<Ink> inks) =>
        string.Concat(
            inks.Select(ink =>
                ink switch
                {
                    Placed placed => Seen(placed.Inks),
                    GlyphCluster cluster => cluster.Text,
                    _ => ((Letters)ink).Text,
                }
            )
        );
}
