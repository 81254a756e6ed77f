using Grader.Generation;
using Grader.Generation.Handouts;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Commands;

public sealed class GenerateTests : IDisposable
{
    private const string Own = "format: 1\ntitle: Own\nproblems: [own.yaml]";

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_writes_the_files_of_the_contract_and_no_others()
    {
        folder.Generate().Succeeded();
        Assert.Equal(
            ["key.csv", "keys.pdf", "sheets.pdf", "sheets/007.pdf", "sheets/7.pdf", "sheets/s3.pdf", "variants.json"],
            folder.Files("out")
        );
        Assert.Equal("student_id,problem,part,answer,unit", Keys()[0]);
        Assert.Equal(3, VariantsFile.Read(folder.Out).Homework.Select(homework => homework.Variants[0].Keys[2].Value).Distinct().Count());
    }

    [Theory]
    [InlineData("")]
    [InlineData("decimal_mark: comma\ntolerance: 0.5%\n")]
    public void The_key_earns_every_student_full_marks_on_every_template(string rules)
    {
        var plainIds = Sweep.Size(quick: 0, full: 4);
        var roster = "student_id\n=1+1\n-5\n'x\n\"a,b\"\n" + string.Join('\n', Enumerable.Range(1, plainIds));
        folder.Generate($"format: 1\ntitle: All\nseed: 1\n{rules}problems: [{string.Join(", ", Library.Names)}]", roster).Succeeded();
        var graded = folder.Grade(folder.Read("out/key.csv")).Succeeded();
        Assert.Equal(5 + plainIds, graded.Lines.Length);
        Assert.All(graded.Lines.Skip(1), line => Assert.Equal(line.Split(',')[^1], line.Split(',')[^2]));
        Assert.DoesNotContain("warning", graded.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void With_a_seed_a_student_s_variants_depend_on_no_one_else()
    {
        using var other = new TestFolder();
        folder.Generate().Succeeded();
        other.Generate(roster: "student_id\nnew\ns3\n").Succeeded();
        Assert.Equal(Keys("s3,"), other.Read("out/key.csv").Split('\n').Where(line => line.StartsWith("s3,", StringComparison.Ordinal)));
    }

    [Fact]
    public void Without_a_seed_each_folder_gets_a_secret_of_its_own_and_keeps_it()
    {
        using var other = new TestFolder();
        var unseeded = TestFolder.Homework.Replace("seed: 7\n", "", StringComparison.Ordinal);
        folder.Generate(unseeded).Succeeded();
        other.Generate(unseeded).Succeeded();
        var first = folder.Read("out/key.csv");
        folder.Generate(unseeded, TestFolder.Roster, "--redraw").Succeeded();
        Assert.Equal(first, folder.Read("out/key.csv"));
        Assert.NotEqual(first, other.Read("out/key.csv"));
    }

    [Fact]
    public void A_grown_roster_and_an_edited_template_leave_old_variants_as_they_were()
    {
        WriteOwn("2*x");
        folder.Generate(Own).Succeeded();
        var before = Keys();
        WriteOwn("-x");
        Assert.Contains(
            "'own.yaml' has changed",
            folder.Generate(Own, TestFolder.Roster + "late,Di\n").Succeeded().Error,
            StringComparison.Ordinal
        );
        Assert.Equal(before, Keys()[..^1]);
        Assert.StartsWith("late,1,a,-", Keys()[^1], StringComparison.Ordinal);

        File.Delete(folder.Path("own.yaml"));
        Assert.All(folder.Grade(folder.Read("out/key.csv")).Succeeded().Lines.Skip(1), line =>
            Assert.EndsWith(",1,1,1", line, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_student_who_leaves_and_returns_has_the_same_variants()
    {
        folder.Generate().Succeeded();
        var before = Keys();
        folder.Generate(TestFolder.Homework.Replace("seed: 7", "seed: 8", StringComparison.Ordinal), "student_id\n7\n").Succeeded();
        Assert.Empty(Keys("007,"));
        Assert.Contains("007,Ada Byron,10,10,10,30,30", folder.Grade(string.Join('\n', before)).Succeeded().Lines);
        folder.Generate(TestFolder.Homework + "  - uniform-rod\n").Succeeded();
        Assert.Equal(before, Keys().Where(line => !line.Contains(",4,", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("stepped-bar", "uniform-rod", "homework.yaml:5: the output folder holds variants in which problem 1 is 'stepped-bar'")]
    [InlineData("seed: 7", "tolerance: 2%", "a tolerance of 1 %")]
    [InlineData(
        "rod-with-gap",
        "rod-with-gpa",
        "homework.yaml:6: there is no built-in template and no file called 'rod-with-gpa'. Did you mean 'rod-with-gap'?"
    )]
    public void A_run_that_is_refused_changes_nothing(string sound, string changed, string cause)
    {
        folder.Generate().Succeeded();
        List<string> Contents() => folder.Files("out").ConvertAll(file => file + folder.Read("out/" + file));
        var before = Contents();
        folder.Generate(TestFolder.Homework.Replace(sound, changed, StringComparison.Ordinal)).Failed(1, cause);
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("require: [x < 0]\n", "No variant could be drawn")]
    [InlineData("statement: '{{x/7}}'\n", "shown rounded")]
    [InlineData("statement: $\\nosuch$\n", "cannot be set")]
    public void A_fault_found_while_drawing_leaves_no_folder(string line, string cause)
    {
        WriteOwn("x", line);
        folder.Generate(Own + "\nseed: 1").Failed(1, cause);
        Assert.False(Directory.Exists(folder.Out));
    }

    [Fact]
    public void No_id_becomes_a_path_outside_the_folder_or_another_student_s_file()
    {
        string[] ids = ["../up", "..", "/abs/x", @"..\win", "a/b", "a_b", "CON", "ab", "AB", "c:d", ".hidden", new string('é', 200)];
        WriteOwn("x");
        folder.Generate(Own, "student_id\n" + string.Join('\n', ids)).Succeeded();
        var sheets = folder
            .Files()
            .Where(file => file.EndsWith(".pdf", StringComparison.Ordinal))
            .Except(["out/keys.pdf", "out/sheets.pdf"])
            .ToList();
        Assert.All(sheets, file => Assert.Matches("^out/sheets/[A-Za-z0-9_~]+.pdf$", file));
        Assert.Equal(ids.Length, sheets.Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    [Fact]
    public void Past_500_students_the_joint_files_come_in_volumes()
    {
        WriteOwn("x");
        folder.Generate(Own).Succeeded();
        var outcome = folder.Generate(Own, "student_id\n" + string.Join('\n', Enumerable.Range(1, 501))).Succeeded();
        Assert.Equal(
            ["key.csv", "keys-001.pdf", "keys-002.pdf", "sheets-001.pdf", "sheets-002.pdf", "variants.json"],
            folder.Files("out").Where(file => !file.Contains('/', StringComparison.Ordinal))
        );
        Assert.Contains("Setting sheets: 501 of 501", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("the same numbers as another", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_run_is_kept_out_of_a_folder_in_use()
    {
        using var first = new OutputFolder(folder.Out);
        folder.Generate().Failed(1, "another run is writing to this folder");
    }

    [Fact]
    public void A_record_in_format_1_still_marks_and_prints()
    {
        Directory.CreateDirectory(folder.Out);
        File.Copy(TestFolder.Case("format-1/variants.json"), folder.Path("out/variants.json"));
        var key = File.ReadAllText(TestFolder.Case("format-1/key.csv"));
        Assert.Equal(["007,Ada Byron,10,10,10,3,33,33", "7,Bo Chen,10,10,10,3,33,33"], folder.Grade(key).Succeeded().Lines[1..]);
        folder.Generate(TestFolder.Homework + "  - core-in-tube\n", "student_id\n007\n7\n").Succeeded();
        Assert.Equal(key, folder.Read("out/key.csv"));
    }

    private void WriteOwn(string value, string more = "") =>
        folder.Write("own.yaml", TestTemplates.Source(more + "params: { x: { from: 1, to: 200, step: 1 } }\n" + TestTemplates.Ask(value)));

    private string[] Keys(string prefix = "") =>
        [
            .. folder
                .Read("out/key.csv")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line.StartsWith(prefix, StringComparison.Ordinal)),
        ];
}
