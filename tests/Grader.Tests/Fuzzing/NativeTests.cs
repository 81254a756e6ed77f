using System.Text.Json;
using CsCheck;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;
using Xunit.Abstractions;
using static Grader.Tests.Fuzzing.Fuzzer;

namespace Grader.Tests.Fuzzing;

/// <summary>Text that reaches RaTeX and HarfBuzz. Their memory is not the runtime's to count, so a process with limits meets it first.</summary>
[Collection(nameof(Fuzzer))]
public class NativeTests(ITestOutputHelper output)
{
    private static readonly Typesetter Typesetter = new();
    private static readonly string[] Limited = ["prlimit", $"--data={3L << 29}", "--cpu=60", "--core=0", .. ChildProcess.Grader];
    private static readonly Gen<string> Number = Word("0 1 2 -1 0.5 99 999999999 -999999999 99999999999999999999999999999999999999999");

    private static readonly Gen<string> Command = Word(
        """
        \frac \dfrac \binom \sqrt \hat \widehat \widetilde \vec \overline \underbrace \overbrace \overrightarrow \xrightarrow \xleftrightharpoons \boxed \cancel
        \phantom \smash \mathrlap \text \mathbf \mathbb \operatorname \overset \substack \pmb \Braket \set \mathchoice \ce \pu \tag \color \textcolor \href
        \includegraphics \verb \not \mod \big \Bigg \sum \int ^ _ \over \atop \Huge \angl \phase \vcenter \genfrac \TextOrMath \cfrac \multicolumn \dots
        """
    );

    private static readonly Gen<string> Formula = Damaged(
        Gen.Recursive<string>(
            (depth, inner) =>
            {
                var leaf = Gen.OneOf(
                    Word(@"x 1 + \alpha \infty ' & \\ \hline \, é →"),
                    Gen.Select(
                        Word(
                            @"\kern#em \hspace{#em} \rule{#em}{#em} \rule[#pt]{1em}{1em} \char# \\[#em] \raisebox{#em}{x} \above#em \mkern#mu"
                        ),
                        Number,
                        (form, n) => form.Replace("#", n, StringComparison.Ordinal)
                    )
                );
                var environment = Word("matrix pmatrix cases aligned alignat alignat* alignedat array gather CD subarray");
                return depth > 4
                    ? leaf
                    : Gen.OneOf(
                        leaf,
                        Gen.Select(inner, inner, (a, b) => $"{a} {b}"),
                        Gen.Select(Command, inner.Array[1, 2], (name, groups) =>
                            name + string.Concat(groups.Select(group => $"{{{group}}}"))
                        ),
                        Gen.Select(Word(@"( \{ | \| \langle \uparrow \lgroup ."), inner, (side, body) =>
                            $@"\left{side} {body}\right{side} "
                        ),
                        Gen.Select(environment, Gen.OneOf(Number, Word("c c:c l|r")), inner, (name, columns, body) =>
                            $@"\begin{{{name}}}{{{columns}}}{body}\end{{{name}}}"
                        )
                    );
            }
        ),
        Gen.OneOf(Command, Word("{ } [ ] & % # 9"))
    );

    // Combining marks, Hebrew, Arabic, Devanagari, Thai, and the controls that join letters or turn a line round.
    private static readonly Gen<string> Script = Damaged(
        Gen.OneOf(
                Gen.Char['a', 'z'],
                Gen.Char['\u0300', '\u036F'],
                Gen.Char['\u0591', '\u06FF'],
                Gen.Char['\u0900', '\u097F'],
                Gen.Char['\u0E01', '\u0E5B'],
                Gen.Char['\u200B', '\u202E']
            )
            .SelectMany(first => Gen.Char[first, (char)(first + 12)].Array[1, 6])
            .Array[1, 4]
            .Select(runs => new string([.. runs.SelectMany(run => run)])),
        Word("\u094D \u0651 \u200D \u0301 ( ) 1 😀")
    );

    [Theory]
    [InlineData(@"\begin{alignat}{999999999}a&b\end{alignat}", false)]
    [InlineData(@"\begin {alignedat} {999999999}a&b\end{alignedat}", false)]
    [InlineData(@"\begin{alignedat}{2}a&=b&c&=d\end{alignedat}", true)]
    [InlineData(@"\begin{cases}a&b\end{cases}", true)]
    public void A_formula_cannot_ask_for_columns_without_end(string latex, bool isSet) =>
        Assert.Equal(isSet, !Typesetter.Faults([new DisplayMath(latex)]).Any());

    [Fact]
    public void A_length_that_overflows_is_a_fault_of_the_formula() =>
        Assert.EndsWith(
            "too large for a page.",
            Assert.Single(Typesetter.Faults([new DisplayMath($@"\left(\rule{{1em}}{{{new string('9', 400)}em}}\right)")])),
            StringComparison.Ordinal
        );

    [SkippableFact]
    public async Task Any_formula_is_set_or_refused()
    {
        using var folder = new TestFolder();
        var count = IsLong ? 10_000 : 1000;
        var templates = Enumerable
            .Range(0, count)
            .Select(i => Whole(Formula.Case(i)))
            .Where(latex => latex.Length < 2000 && !latex.Any(c => c is '$' or >= '\uE000' and <= '\uE003'))
            .Select(latex =>
                "$$" + latex.Replace("{", "{ ", StringComparison.Ordinal).Replace("}", "} ", StringComparison.Ordinal) + "$$\n\n"
            )
            .Chunk(5)
            .Select(
                (some, i) =>
                    folder.Write(
                        $"{i}.yaml",
                        TestTemplates.Source($"statement: {JsonSerializer.Serialize(string.Concat(some))}\n{TestTemplates.Ask("1")}")
                    )
            );
        var check = await ChildProcess.Run([.. Limited, "check", "--variants", "1", .. templates]);
        Assert.True(check.Code == 1, $"Seed {Seed}, exit code {check.Code}: {check.Error}");
        Assert.Contains("cannot be set", check.Error + check.Output, StringComparison.Ordinal);

        var html = new Html(Typesetter);
        await Formula.Holds(count, output, latex =>
        {
            Assert.DoesNotContain("NaN", html.Formula(latex), StringComparison.Ordinal);
            return !Typesetter.Faults([new DisplayMath(latex)]).Any();
        });
    }

    [SkippableFact]
    public async Task Text_in_any_script_is_set_in_lines_of_a_finite_size()
    {
        using var folder = new TestFolder();
        var count = IsLong ? 1000 : 60;
        var names = Enumerable
            .Range(0, count)
            .Select(i => $"s{i},\"x{Whole(string.Concat(Script.Case(i).Where(c => c != '"' && !char.IsControl(c)).Take(400)))}\"\n");
        folder.Write("t.yaml", TestTemplates.Source(TestTemplates.Ask("1")));
        var assignment = folder.Write("a.yaml", "format: 1\ntitle: T\nproblems: [t.yaml]");
        var roster = folder.Write("r.csv", "student_id,name\n" + string.Concat(names));
        (await ChildProcess.Run([.. Limited, "generate", assignment, "--roster", roster, "--out", folder.Out])).Succeeded();

        await Script.Holds(2000, output, text =>
        {
            Assert.All(Typesetter.Lines([new Run(text)], 10, 200), line => Assert.True(double.IsFinite(line.Width + line.Height)));
            return Typesetter.Missing(text) is null;
        });
    }

    // A file cannot hold half a surrogate pair.
    private static string Whole(string text) => string.Concat(text.EnumerateRunes());
}
