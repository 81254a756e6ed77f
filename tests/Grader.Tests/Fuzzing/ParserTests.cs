using System.IO.Compression;
using System.Text;
using System.Text.Json;
using CsCheck;
using Grader.Courses.Variants;
using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Generation;
using Grader.Generation.Handouts;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;
using Grader.Tables.Grades;
using Grader.Tables.Lms;
using Grader.Tables.Spreadsheets;
using Grader.Tests.Helpers;
using Xunit.Abstractions;
using static Grader.Tests.Fuzzing.Fuzzer;

namespace Grader.Tests.Fuzzing;

[Collection(nameof(Fuzzer))]
public class ParserTests(ITestOutputHelper output)
{
    private static readonly Typesetter Typesetter = new();

    private static readonly Gen<string> Token = Word(
        """
        0 1 2 -1 0.5 1,5 1e308 1e-320 1e999 99999999999999999999 2147483648 + - * / ^ ^2 ^-1 ^0.5 ^99 ^999999999 ** ( ) (( )) [ ] { } , ; : = == < >= . e E % '
        pi sqrt( abs( sin( ln( exp( min( if( and or not kN mm m MPa in ft deg degC /K lb F l EA a P s AB to \frac{ \sqrt{ \cdot _ | ! (T) ½
        ° k kg/cm2 Ø zero dia down left Druck مم ضغط cos² tan^-1( log10 \over \mathrm{ \boxed{ \left( E10-3
        """
    );

    [Fact]
    public Task Any_typed_answer_gets_a_mark_that_can_be_stored_and_read_back()
    {
        var variants = Library.All.Select(template => TestTemplates.Draw(template).Variant);
        var parts = variants.SelectMany(variant => variant.Keys.Select(key => (Variant: variant, Key: key))).GroupBy(part => part.Key.Kind);
        var samples = Directory
            .GetFiles(TestFolder.Case(""), "typed-*.json")
            .Order(StringComparer.Ordinal)
            .SelectMany(path => JsonElement.Parse(File.ReadAllText(path)).EnumerateArray())
            .Select(one => one.GetProperty("typed").GetString()!);
        var typed = Pick([.. samples]);
        var html = new Html(Typesetter);
        var cases =
            from kind in Pick([.. parts.Select(kind => kind.ToArray())])
            from part in Pick(kind)
            from text in Damaged(
                Gen.OneOf(Gen.Const(part.Key.Shown), Gen.Const(part.Key.Shown), typed, Token.Array[1, 8].Select(t => string.Concat(t))),
                Token
            )
            from mark in Gen.Enum<DecimalMark>()
            select new Typed(part.Variant.Template.Name, part.Key.Part, text, mark, () => part);
        return cases.Holds(4000, output, answer =>
        {
            var (variant, key) = answer.Source();
            var mark = new Examiner(variant, answer.Mark).Mark(key, answer.Text, "", new Dictionary<string, Mark>());
            Assert.InRange(mark.Score, 0, 1);
            Assert.Equal(mark.UsesAttempt, mark.ReadAs is not null);
            Assert.Equal(
                mark.Verdict,
                JsonSerializer.Deserialize<Mark>(JsonSerializer.Serialize(mark, StoredVariant.Options), StoredVariant.Options)!.Verdict
            );
            _ = variant.Template.Typeset(key.Part, answer.Text, answer.Mark) is { } latex ? html.Formula(latex) : "";
            return mark.UsesAttempt;
        });
    }

    [Fact]
    public Task Any_expression_has_a_finite_value_or_a_fault()
    {
        var leaf = Gen.Select(Word("0 1 2 0.5 3 1e200 1e-200 pi"), Pick("", "", "", " m", " kN/mm^2", " deg"), string.Concat);
        var tree = Gen.Recursive<string>(
            (depth, inner) =>
                depth > 4
                    ? leaf
                    : Gen.OneOf(
                        leaf,
                        Gen.Select(inner, Word("+ - * / ^ < == and"), inner, (a, symbol, b) => $"({a} {symbol} {b})"),
                        Gen.Select(Pick([.. Functions.ByName.Keys, "if", "-"]), inner.Array[1, 2], (name, operands) =>
                            $"{name}({string.Join(", ", operands)})"
                        )
                    )
        );
        return Damaged(tree, Token)
            .Holds(10_000, output, text =>
            {
                try
                {
                    var expression = ExpressionParser.Parse(text);
                    _ = new DimensionChecker().KindOf(expression).ToString();
                    Assert.True(double.IsFinite(new Evaluator().Evaluate(expression)));
                    return true;
                }
                catch (ExpressionException)
                {
                    return false;
                }
            });
    }

    [Fact]
    public Task Any_template_is_checked_and_shown_within_the_budget_or_refused_with_a_line()
    {
        var yaml = Gen.OneOf(
            Token,
            Word("&a *a <<: !!binary ? - --- # \" > ~ [] {} {{ }} {{P}} $ $$ \\ ** ` 0 9 00 e9 e-9 ux(B) *s *P +P"),
            Pick("\n", "\n  ", "\n- ", ": ", "\t")
        );
        var html = new Html(Typesetter);
        return Damaged(Pick([.. Library.All.Select(template => template.Source)]), yaml)
            .Holds(400, output, source => Accepts(() => WorkBudget.For("t", WorkBudget.Once / 10, () =>
                    {
                        var template = Template.Parse(source, "t", "t");
                        var variant = TestTemplates.Draw(template).Variant;
                        var shown = Presentation.Of(variant, DecimalMark.Point);
                        return (
                            TemplateCheck.Run(template, 1, Typesetter),
                            html.Statement(shown),
                            shown.Sketch is null ? default : html.Figure(shown.Sketch),
                            html.Solution(WorkedSolution.Of(variant, DecimalMark.Point))
                        );
                    })));
    }

    [Fact]
    public Task Any_table_is_read_or_refused()
    {
        var assignment = Assignment.Parse(TestFolder.Homework, "a.yaml", (name, _) => Library.BuiltIn(name)!);
        Student[] students = [new("004217", "Søren", "slind@example.edu"), new("007", "Ada")];
        var classwork = ClassDrawer.Draw(assignment, students, null, Typesetter, new Watch(_ => { }, (_, _, _) => { }));
        using var keys = new StringWriter();
        KeyFile.Write(classwork, keys);

        // Latin-1 gives each byte a character, so that files in any encoding are damaged alike.
        var files = Directory.GetFiles(TestFolder.Case("rosters")).Order().Select(path => File.ReadAllText(path, Encoding.Latin1));
        var texts = Damaged(
            Pick([.. files, keys.ToString()]),
            Gen.OneOf(Token, Pick("\"", ",", ";", "\t", "\n", "\r", "sep=", "\u00FF\u00FE"))
        );
        var books = Directory.GetFiles(TestFolder.Case("workbooks")).Order().Select(File.ReadAllBytes).ToArray();
        var xml = Word(
            """0 9 -1 99999999999 1e308 NaN XFD ZZZZZZZ " < > / <c> <row> </row> <v> t="s" t="d" t="b" s="99" &#0; &x; <!DOCTYPE .. yyyy [ ; 0.0E+0 ?/? %"""
        );
        var parts =
            from book in Pick(books)
            from part in Pick(Parts(book).Where(part => !part.Name.Contains("theme", StringComparison.Ordinal)).ToArray())
            from text in Damaged(Gen.Const(part.Text), xml)
            select Zip(Parts(book).Select(other => other.Name == part.Name ? (part.Name, text) : other));
        var archives = Damaged(Pick(Array.ConvertAll(books, Encoding.Latin1.GetString)), Character);
        var flipped = Gen.Select(Pick(books), Gen.Int[0, 1 << 20], Gen.Byte, (book, at, value) =>
            Encoding.Latin1.GetString([.. book.Select((old, i) => i == at % book.Length ? value : old)])
        );
        var sheet = new GradeSheet(assignment, [.. students.Select(student => new Grade(student, [1, 2, 3], 6, Excused: false))]);
        return Gen.OneOf(texts, texts, parts, parts, archives, flipped)
            .Holds(1200, output, file =>
            {
                var bytes = Encoding.Latin1.GetBytes(file);
                TableFile Open() => TableFile.Open(bytes, "t", new TableOptions(), _ => { });
                return Accepts(() => Roster.Read(Open(), _ => { }))
                    | Accepts(() => Gradebook.Mark(classwork, AnswerFile.Read(Open(), classwork, _ => { }), _ => { }))
                    | Accepts(() => LmsExport.Fill(bytes, "t", new TableOptions(), sheet));
            });
    }

    private static bool Accepts(Func<object> read)
    {
        try
        {
            read();
            return true;
        }
        catch (InputException error)
        {
            Assert.NotEmpty(error.Faults);
            Assert.All(error.Faults, fault => Assert.True(fault is { Place: { File: "t", Line: >= 0 }, Cause.Length: > 0 }, $"{fault}"));
            return false;
        }
    }

    private static List<(string Name, string Text)> Parts(byte[] book)
    {
        using var zip = new ZipArchive(new MemoryStream(book));
        return [.. zip.Entries.Select(entry => (entry.FullName, new StreamReader(entry.Open()).ReadToEnd()))];
    }

    private static string Zip(IEnumerable<(string Name, string Text)> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var stream = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                stream.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return Encoding.Latin1.GetString(bytes.ToArray());
    }

    private sealed record Typed(string Template, string Part, string Text, DecimalMark Mark, Func<(Variant Variant, Key Key)> Source);
}
