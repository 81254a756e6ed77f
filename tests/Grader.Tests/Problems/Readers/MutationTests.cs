using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Readers;

public partial class MutationTests
{
    private static readonly string[] Strays =
    [
        "",
        "0",
        "-1",
        "1e308",
        "1e-300",
        "[]",
        "{}",
        "[1, 2]",
        "{ a: 1 }",
        "s",
        "pi",
        "A",
        "B",
        "P",
        "L",
        "'",
        "$",
        "{{",
        "*",
        "-",
        "~",
        "1 m",
        "0 mm",
        "-5 mm",
        "1 kN",
        "mat",
        "ux(B)",
        "true",
        "1 > 2",
    ];

    [Fact]
    public void A_template_with_a_slip_in_it_is_either_printed_or_refused_with_a_line()
    {
        var sources = Library
            .Names.Select(name => Library.BuiltIn(name)!.Source)
            .Concat(Directory.GetFiles(TestFolder.Case("figures")).Order().Select(File.ReadAllText))
            .ToArray();
        var random = new Random(2);
        var typesetter = new Typesetter();
        var printed = 0;
        var crashes = new List<string>();
        var slips = Sweep.Size(quick: 300, full: 1500);
        for (var i = 0; i < slips; i++)
        {
            var source = sources[random.Next(sources.Length)];
            var words = Word().Matches(source);
            var word = words[random.Next(words.Count)];
            var slip = random.Next(2) == 0 ? Strays[random.Next(Strays.Length)] : words[random.Next(words.Count)].Value;
            source = source.Remove(word.Index, word.Length).Insert(word.Index, slip);
            try
            {
                var template = Template.Parse(source, "t", "t.yaml");
                var assignment = Assignment.Parse("format: 1\ntitle: T\nproblems: [t]", "a.yaml", (_, _) => template);
                new Sheet(assignment, typesetter).Lay("1", "", [Presentation.Of(TestTemplates.Draw(template).Variant, DecimalMark.Point)]);
                printed++;
            }
            catch (InputException error)
            {
                Assert.All(error.Faults, fault => Assert.InRange(fault.Place.Line, 1, source.Count('\n') + 1));
            }
            catch (Exception error) when (error is not Xunit.Sdk.XunitException)
            {
                crashes.Add($"{source.Split('\n')[source.AsSpan(0, word.Index).Count('\n')]}: {error}");
            }
        }

        Assert.True(crashes.Count == 0, string.Join('\n', crashes));
        Assert.InRange(printed, slips * 2 / 15, slips * 13 / 15);
    }

    [GeneratedRegex(@"[0-9.]+ [a-zA-Z]+\b(?!:)|[\w.]+|\[[^\[\]\n]*\]|\{ [^{}\n]* \}")]
    private static partial Regex Word();
}
