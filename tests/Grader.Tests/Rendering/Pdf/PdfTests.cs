using System.Text;
using System.Text.RegularExpressions;
using Grader.Generation;
using Grader.Problems;
using Grader.Rendering;
using Grader.Rendering.Graphics;
using Grader.Tests.Helpers;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Outline;

namespace Grader.Tests.Rendering.Pdf;

/// <summary>The PDFs are read back with PdfPig, which shares no code with the writer.</summary>
public sealed partial class PdfTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_sheet_has_the_student_on_every_page_and_every_given_but_no_key()
    {
        folder.Generate().Succeeded();
        var pages = Texts("sheets/007.pdf");
        Assert.True(pages.Count > 1);
        Assert.All(pages, page => Assert.Contains("Ada Byron007", page, StringComparison.Ordinal));
        var text = string.Concat(pages);
        var variants = VariantsFile.Read(folder.Out).Homework[0].Variants;
        Assert.All(variants.SelectMany(v => v.Givens.Values), given =>
            Assert.Contains(given.ToString().Replace("^2", "²", StringComparison.Ordinal), text, StringComparison.Ordinal)
        );
        Assert.All(["Tension and elongation are positive", "within 1 %", "2.FA", "3.A"], words =>
            Assert.Contains(words, text, StringComparison.Ordinal)
        );
        var keys = variants.SelectMany(v => v.Keys).Select(key => key.Shown.Split(' ')[0].Replace('-', '−')).ToList();
        Assert.All(keys, key => Assert.DoesNotContain(key, text, StringComparison.Ordinal));
        Assert.All(keys, key => Assert.Contains(key, string.Concat(Texts("keys.pdf").Take(pages.Count + 1)), StringComparison.Ordinal));
    }

    [Fact]
    public void In_the_file_for_printing_each_student_starts_a_fresh_leaf()
    {
        folder.Generate("format: 1\ntitle: Short\nproblems: [rod-with-gap]").Succeeded();
        Assert.Equal(
            [1, 3, 5],
            Texts("sheets.pdf")
                .Index()
                .Where(page => page.Item.Contains("Page 1 of", StringComparison.Ordinal))
                .Select(page => page.Index + 1)
        );
    }

    [Fact]
    public void The_keys_have_a_bookmark_for_each_student()
    {
        folder.Generate("format: 1\ntitle: A & <B>\nproblems: [rod-with-gap]", "student_id,name\n1,Søren (Jr\\\n2,王小明\n").Succeeded();
        using var keys = Open("keys.pdf");
        Assert.True(keys.TryGetBookmarks(out var bookmarks));
        Assert.Equal(
            [(@"Søren (Jr\ (1)", 1), ("王小明 (2)", 2)],
            bookmarks.Roots.Cast<DocumentBookmarkNode>().Select(node => (node.Title, node.PageNumber))
        );
        Assert.True(keys.TryGetXmpMetadata(out var metadata));
        Assert.Contains("Keys: A", metadata.GetXDocument().ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", PageSize.A4)]
    [InlineData("paper: letter\n", PageSize.Letter)]
    public void Nothing_leaves_the_page(string paper, PageSize size)
    {
        var word = new string('W', 150);
        var title = string.Join(' ', Enumerable.Repeat("Long title", 20));
        folder.Write(
            "long.yaml",
            TestTemplates.Source(
                $"statement: |\n  {word} ${string.Join('+', Enumerable.Repeat("x^2", 80))}$ {string.Concat(Enumerable.Repeat("many words ", 1200))}\n"
                    + TestTemplates.Ask("1")
            )
        );
        folder
            .Generate(
                $"format: 1\ntitle: {title}\n{paper}problems: [long.yaml, {string.Join(", ", Library.Names)}]",
                $"student_id,name\n1,{word}\n"
            )
            .Succeeded();
        using var keys = Open("keys.pdf");
        Assert.All(keys.GetPages(), page =>
        {
            Assert.Equal(size, page.Size);
            Assert.All(page.Letters, letter =>
                Assert.True(
                    letter.StartBaseLine.X >= 50
                        && letter.EndBaseLine.X <= page.Width - 50
                        && letter.StartBaseLine.Y >= 45
                        && letter.StartBaseLine.Y <= page.Height - 25,
                    $"{letter.Value} on page {page.Number}"
                )
            );
        });
    }

    [Fact]
    public void All_text_is_tagged_and_each_figure_is_described()
    {
        folder.Generate().Succeeded();
        using var sheet = Open("sheets/7.pdf");
        Assert.True(sheet.Structure.Catalog.CatalogDictionary.Data.ContainsKey("StructTreeRoot"));
        var marked = sheet.GetPages().SelectMany(page => page.GetMarkedContents()).ToList();
        Assert.Equal(sheet.GetPages().Sum(page => page.Letters.Count), marked.Sum(content => content.Letters.Count));
        Assert.Equal((1, 3, 3), (marked.Count(c => c.Tag == "H1"), marked.Count(c => c.Tag == "H2"), marked.Count(c => c.Tag == "Figure")));
        Assert.Equal(3, Description().Count(File.ReadAllText(folder.Path("out/sheets/7.pdf"), Encoding.Latin1)));
        Assert.Contains(sheet.GetPage(1).Letters, letter => letter.FontName!.Contains("KaTeX_Math", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("王小明", "王小明")]
    [InlineData("प्रिया श्रीवास्तव", "प्रिया श्रीवास्तव")]
    [InlineData("عبد السلام", "مالسلا دبع")]
    [InlineData("Dana כהן 12", "Dana 12 ןהכ")]
    public void A_name_is_set_in_its_own_direction_with_real_glyphs(string name, string leftToRight)
    {
        var typesetter = new Typesetter();
        static IEnumerable<Ink> Flat(IEnumerable<Ink> inks) => inks.SelectMany(ink => ink is Placed placed ? Flat(placed.Inks) : [ink]);
        var inks = Flat(typesetter.Line(name, 10).Inks).ToList();
        Assert.Null(typesetter.Missing(name));
        Assert.Equal(leftToRight, string.Concat(inks.Select(ink => (ink as GlyphCluster)?.Text ?? ((Letters)ink).Text)));
        Assert.DoesNotContain(inks.OfType<GlyphCluster>().SelectMany(cluster => cluster.Glyphs), glyph => glyph.Glyph == 0);
    }

    [Fact]
    public void Arabic_letters_join_and_a_Devanagari_vowel_moves_before_its_consonant()
    {
        var arabic = FontFace.Named("NotoSansArabic-Regular")!;
        var devanagari = FontFace.Named("NotoSansDevanagari-Regular")!;
        Assert.Equal(3, arabic.Shape("ععع", rightToLeft: true, 10).Clusters.Select(cluster => cluster.Glyphs[0].Glyph).Distinct().Count());
        Assert.Equal(devanagari.Nominal('क').Glyph, Assert.Single(devanagari.Shape("कि", rightToLeft: false, 10).Clusters).Glyphs[1].Glyph);
    }

    [Fact]
    public void A_glyph_that_no_font_has_gives_a_warning_that_names_the_student() =>
        Assert.Contains(
            "student 'k1' ('김민수') will not print whole",
            folder.Generate(roster: "student_id,name\nk1,김민수\n").Succeeded().Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_folder_of_fonts_supplies_the_glyphs_that_are_missing()
    {
        const string Roster = "student_id,name\n1,Sum ⨄\n";
        Assert.Contains("U+2A04", folder.Generate(roster: Roster).Succeeded().Error, StringComparison.Ordinal);
        Directory.CreateDirectory(folder.Path("fonts"));
        File.WriteAllBytes(folder.Path("fonts/extra.TTF"), FontFace.Named("KaTeX_Size1-Regular")!.Bytes);
        Assert.Empty(folder.Generate(TestFolder.Homework, Roster, "--fonts", folder.Path("fonts")).Succeeded().Error);
        Assert.Contains("Sum ⨄", Texts("sheets/1.pdf")[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_no_font_is_refused()
    {
        Directory.CreateDirectory(folder.Path("fonts"));
        folder.Write("fonts/broken.ttf", "not a font");
        folder
            .Generate(TestFolder.Homework, TestFolder.Roster, "--fonts", folder.Path("fonts"))
            .Failed(1, "broken.ttf: this is not a TrueType font");
    }

    [GeneratedRegex(@"/Alt\s*[(<]")]
    private static partial Regex Description();

    private PdfDocument Open(string name) => PdfDocument.Open(folder.Path("out/" + name), new ParsingOptions { UseLenientParsing = false });

    private List<string> Texts(string name)
    {
        using var document = Open(name);
        return [.. document.GetPages().Select(page => page.Text)];
    }
}
