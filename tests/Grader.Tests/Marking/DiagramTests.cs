using Grader.Expressions;
using Grader.Marking;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

public class DiagramTests
{
    // N is 40 kN in AB, and falls from 20 kN to nothing along BC. u is 2 mm at B, and 3 mm at C.
    private const string Bar = """
        model:
          joints: { A: 0, B: 1 m, C: 3 m }
          members: { AB: { joints: [A, B], EA: 20000 kN }, BC: { joints: [B, C], EA: 20000 kN, line_load: 10 kN/m } }
          supports: { A: fixed }
          loads: [{ at: B, fx: 20 kN }]
        parts:
          N: { kind: diagram, ask: It, of: force, unit: kN }
          u: { kind: diagram, ask: It, of: displacement, unit: mm }
        """;

    [Theory]
    [InlineData("N", "AB: 40; BC: 20 to 0", 1, "")]
    [InlineData("N", "40000 N; 21.9 -> -1", 1, "")]
    [InlineData("N", "bc: 20 to 0; ab: 40 (T)", 1, "")]
    [InlineData("N", "AB: 40; BC: 22.1 to 0", 0.5, "segment-values")]
    [InlineData("N", "AB: 40; BC: 20 to 0 sagging", 0.5, "segment-shape")]
    [InlineData("N", "AB: 40", 0.5, "segment-missing")]
    [InlineData("N", "AB: -40; BC: 0 to 20", 0, "segment-sign segment-values")]
    [InlineData("u", "AB: 0 to 2; BC: 2 to 3 bulging", 1, "")]
    [InlineData("u", "AB: 0 to 2; BC: 2 to 3", 0.5, "segment-shape")]
    [InlineData("N", "AB: 40; BC: 20 -1", 0, "not-a-diagram")]
    [InlineData("N", "40", 0, "not-a-diagram")]
    [InlineData("N", "AB: 40; AB: 20", 0, "not-a-diagram")]
    [InlineData("N", "AB: 40; CD: 20", 0, "not-a-diagram")]
    [InlineData("N", "AB: 40 mm; BC: 20 to 0", 0, "wrong-dimension")]
    public void It_is_marked_segment_by_segment(string part, string typed, double score, string reasons)
    {
        var mark = Marker.Mark(
            TestTemplates.Draw(TestTemplates.Write(Bar)).Variant.Keys.First(key => key.Part == part),
            typed,
            DecimalMark.Point
        );
        Assert.Equal((score, reasons), (mark.Score, string.Join(' ', mark.Reasons.Select(reason => reason.Code))));
        Assert.Equal(reasons is not ("not-a-diagram" or "wrong-dimension"), mark.UsesAttempt);
    }

    [Theory]
    [InlineData("point")]
    [InlineData("comma")]
    public void The_key_file_s_formulas_and_diagrams_earn_full_marks_as_an_answers_file(string mark)
    {
        using var folder = new TestFolder();
        string[] names = ["bracket-in-symbols", "square-bracket-in-symbols", "diagrams-between-walls", "diagrams-for-line-load"];
        var roster = "student_id,name\n" + string.Concat(Enumerable.Range(1, 12).Select(i => $"s{i},S\n"));
        var problems = string.Join(", ", names.Select(name => $"{{ template: {name}, points: 10 }}"));
        folder.Generate($"format: 1\ntitle: T\nseed: 3\ndecimal_mark: {mark}\nproblems: [{problems}]", roster).Succeeded();
        var gradebook = folder.Grade(folder.Read("out/key.csv")).Succeeded();
        Assert.Equal(Enumerable.Range(1, 12).Select(i => $"s{i},S,10,10,10,10,40,40"), gradebook.Lines.Skip(1));
    }
}
