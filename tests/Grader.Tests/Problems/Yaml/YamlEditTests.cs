using Grader.Problems.Yaml;

namespace Grader.Tests.Problems.Yaml;

public class YamlEditTests
{
    [Theory]
    [InlineData("a: 1 # one\nb: 2\n", "a", "a: \"x\" # one\nb: 2\n")]
    [InlineData("t: 😀 é\r\na: '1'\r\n", "a", "t: 😀 é\r\na: \"x\"\r\n")]
    [InlineData("a:\nb: 2\n", "a", "a: \"x\"\nb: 2\n")]
    [InlineData("a: |\n  1\nb: 2\n", "a", "a: \"x\"\nb: 2\n")]
    [InlineData("p:\n  q: 1\n  r: 2\n", "p.a", "p:\n  q: 1\n  a: \"x\"\n  r: 2\n")]
    [InlineData("{\"p\": [1, {\"q\": 1}]}", "p.1.a", "{\"p\": [1, {a: \"x\", \"q\": 1}]}")]
    [InlineData("p:\n\tq: 1\n", "p.q", "p:\n    q: \"x\"\n")]
    [InlineData("p: [u, v]", "p.1", "p: [u, \"x\"]")]
    [InlineData("p: [u, v]", "p.1.a", "p: [u, v]")]
    public void One_value_changes_and_the_rest_stays(string source, string path, string expected) =>
        Assert.Equal(expected, YamlEdit.Set(source, path.Split('.'), "x"));
}
