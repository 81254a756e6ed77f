using System.Text.Json;
using Grader.Tests.Helpers;

namespace Grader.Tests.Commands;

public class CommandLineTests
{
    private static readonly string[] GapCase =
    [
        "--set",
        "P=30 kN",
        "--set",
        "d=12 mm",
        "--set",
        "a=300 mm",
        "--set",
        "b=600 mm",
        "--set",
        "gap=0.3 mm",
    ];

    [Fact]
    public void Solve_prints_the_contract_s_JSON()
    {
        var json = JsonElement.Parse(Assert.Single(TestFolder.Run(["solve", "rod-with-gap", "--json", .. GapCase]).Succeeded().Lines));
        var part = json.GetProperty("parts").GetProperty("FA");
        Assert.Equal(("rod-with-gap", 1), (json.GetProperty("template").GetString(), json.GetProperty("seed").GetInt32()));
        Assert.Equal("""{"value":30,"unit":"kN"}""", json.GetProperty("givens").GetProperty("P").GetRawText());
        TestTemplates.AssertClose(27.539822368615503, part.GetProperty("value").GetDouble(), 1e-14);
        Assert.Equal(("kN", "27.54 kN"), (part.GetProperty("unit").GetString(), part.GetProperty("shown").GetString()));
    }

    [Fact]
    public void Try_prints_the_contract_s_JSON_and_a_wrong_answer_is_a_success() =>
        Assert.StartsWith(
            """{"score":0.5,"parts":{"FA":{"verdict":"correct","score":1,"read_as":"27.5 kN","reasons":[]},"FB":{"verdict":"incorrect","score":0,"read_as":"10 kN","reasons":[{"code":"gap-ignored","text":""",
            TestFolder
                .Run(["try", "rod-with-gap", .. GapCase, "--answer", "FA=F = 27.5 kN", "--answer", "FB=10", "--json"])
                .Succeeded()
                .Output,
            StringComparison.Ordinal
        );

    [Fact]
    public void List_prints_a_line_of_JSON_for_each_template() =>
        Assert.Contains(
            """{"name":"rod-with-gap","title":"Rod that closes a gap","tags":["indeterminate","gap"],"difficulty":"medium"}""",
            TestFolder.Run("list", "--json").Succeeded().Lines
        );

    [Theory]
    [InlineData("list", @"stepped-bar +Stepped bar with two loads +determinate")]
    [InlineData("check rod-with-gap --variants 3", @"rod-with-gap +ok +3 +3")]
    [InlineData("solve uniform-rod --set mat=brass --set P=10kN --set d=20mm", @"mat +brass[\s\S]*stress +31\.83 MPa +31\.52 to 32\.14")]
    [InlineData(
        "try rod-with-gap --answer FA=[red]1,500 FB=1,500 --decimal-mark comma",
        @"FA +\[red\]1,500 +unreadable[\s\S]*FB +1,500 +1,5 kN +incorrect"
    )]
    [InlineData("--help", "generate")]
    [InlineData("generate --help", "--roster")]
    public void Without_JSON_a_person_can_read_it(string call, string pattern) =>
        Assert.Matches(pattern, TestFolder.Run(call.Split(' ')).Succeeded().Output);

    [Theory]
    [InlineData("", 2, "name a command")]
    [InlineData("slove x", 2, "Did you mean 'solve'?")]
    [InlineData("solve", 2, "missing")]
    [InlineData("solve rod-with-gap --jsn", 2, "Did you mean '--json'?")]
    [InlineData("solve rod-with-gap --seed x", 2, "--seed")]
    [InlineData("solve rod-with-gap --set P", 2, "NAME=VALUE")]
    [InlineData("try rod-with-gap --answer FA=1 --answer FA=2", 2, "twice")]
    [InlineData("check --variants 0", 2, "from 1")]
    [InlineData("generate a.yaml --out o", 2, "--roster")]
    [InlineData("solve steped-bar", 1, "Did you mean 'stepped-bar'?")]
    [InlineData("check no/such.yaml", 1, "no file called")]
    [InlineData("solve rod-with-gap --set gpa=1mm", 1, "Did you mean 'gap'?")]
    [InlineData("solve rod-with-gap --set P=3mm", 1, "is a length, but a force is needed")]
    [InlineData("solve design-for-area --set A=3mm^2", 1, "cannot be set")]
    [InlineData("try rod-with-gap --answer Fa=1", 1, "Did you mean 'FA'?")]
    [InlineData("grade no-such-folder --answers a.csv", 1, "variants.json: there is no such file")]
    public void A_wrong_call_exits_2_and_a_fault_in_the_input_1(string call, int code, string cause) =>
        TestFolder.Run(call.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Failed(code, cause);

    [Fact]
    public void Solve_goes_on_to_the_next_template_after_a_fault()
    {
        var outcome = TestFolder.Run("solve", "nothing", "uniform-rod", "stepped-bar", "--json");
        Assert.Equal((1, 2), (outcome.Code, outcome.Lines.Length));
    }
}
