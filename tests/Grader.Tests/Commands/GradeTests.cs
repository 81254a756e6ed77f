using Grader.Tests.Helpers;

namespace Grader.Tests.Commands;

public sealed class GradeTests : IDisposable
{
    private const string Long = "student_id,problem,part,answer,unit\n";

    private readonly TestFolder folder = new();

    // One problem of 8 points: F is 27.54 kN and worth 6 of them, d is 1.5 in and worth 2.
    public GradeTests()
    {
        folder.Write(
            "fixed.yaml",
            TestTemplates.Source("parts:\n  F: { ask: F, value: 27.54 kN, unit: kN, points: 3 }\n  d: { ask: d, value: 1.5 in, unit: in }")
        );
        folder
            .Generate(
                "format: 1\ntitle: T\nattempts: 2\nproblems: [{ template: fixed.yaml, points: 8 }]",
                "student_id,name,email\n007,\"Byron, Ada\",ada@example.edu\n7,=1+1,\n0042,Cy,\n"
            )
            .Succeeded();
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_gradebook_has_every_student_and_keeps_names_as_text() =>
        Assert.Equal(
            ["student_id,name,problem_1,total,possible", "007,\"Byron, Ada\",6,6,8", "7,'=1+1,2,2,8", "0042,Cy,0,0,8"],
            folder.Grade(Long + "007,1,F,27540,N\n007,1,d,2,in\n7,1,d,1.5\",\n").Succeeded().Lines
        );

    [Theory]
    [InlineData("Timestamp,Student ID,1.F,1.d\n2027-03-01,007,27.5 kN,38.1 mm")]
    [InlineData("student_id;1.F in N;1.d / mm\n007;27540;38.1")]
    [InlineData("student_id;Force (1.F) [N];1.d length in mm\n007;27540;38.1")]
    [InlineData("student_id,problem,part,answer,answer_unit\n007,1,F,27540,N\n007,1,d,38.1,mm")]
    [InlineData("student_id;1.F (N);1.d: diameter\n007;27540;1,5")]
    [InlineData("ID,Start time,Email,1.f,1.d (outer)\n7,10:00,ADA@example.edu,27.5,1 1/2")]
    [InlineData("Part\tAnswer\tProblem\tStudent ID\nF\t27.5\t1\t007\nd\t1.5\t1.0\t007")]
    public void Answers_may_come_wide_or_in_any_order(string answers) => Assert.Equal(["8", "0", "0"], Totals(folder.Grade(answers)));

    [Theory]
    [InlineData("9,1,F,27.5,kN", "answers.csv:2: warning: unknown student: student '9', part '1.F', answer '27.5 kN'")]
    [InlineData("07,1,F,27.5,kN", "unknown student")]
    [InlineData(
        "007,1,F,\"27,540\",N",
        "answers.csv:2: warning: unreadable: student '007', part '1.F', answer '27,540 N'. '27,540' could mean"
    )]
    [InlineData("007,1,F,27,54,kN", "more cells than the header")]
    [InlineData("007,1,F,27,54", "'54' is not a unit")]
    [InlineData("007,2,F,27.5,kN", "numbered from 1 to 1")]
    [InlineData("007,1,G,27.5,kN", "no such part")]
    [InlineData("007,1,F,1,\n007,1,F,2,\n007,1,F,27.5,", "answers.csv:4: warning: not marked")]
    public void An_answer_that_earns_nothing_for_want_of_reading_is_listed(string rows, string listed)
    {
        var outcome = folder.Grade(Long + rows);
        Assert.Equal(["0", "0", "0"], Totals(outcome));
        Assert.Contains(listed, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("007,1,F,27.5,\n007,1,F,1,")]
    [InlineData("007,1,F,1,\n007,1,F,what,\n007,1,F,,\n007,1,F,27.5,")]
    public void The_best_attempt_counts_and_an_unreadable_answer_costs_none(string rows) =>
        Assert.Equal("6", Totals(folder.Grade(Long + rows))[0]);

    [Fact]
    public void An_id_that_lost_its_zeros_is_matched_if_only_one_student_fits()
    {
        var outcome = folder.Grade(Long + "42,1,F,27.5,\n7,1,F,27.5,");
        Assert.Equal(["0", "6", "6"], Totals(outcome));
        Assert.Contains("'42' is taken to be student '0042'", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("student '007' has no answers, and '7' has", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_column_that_might_hold_units_is_not_ignored_in_silence() =>
        Assert.Contains(
            "'yksikkö' is not read",
            folder.Grade("student_id,problem,part,answer,yksikkö\n007,1,F,27540,N").Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void Keys_whose_record_is_lost_are_not_overwritten_unasked()
    {
        File.Delete(folder.Path("out/variants.json"));
        folder.Generate().Failed(1, "has a key.csv but no variants.json");
    }

    [Fact]
    public void The_marks_file_keeps_each_answer_as_typed_and_as_read()
    {
        folder.Grade(Long + "007,1,F,=27540,N\n9,1,F,1,", "--marks", folder.Path("marks.csv")).Succeeded();
        Assert.Equal(
            ["2,007,1,F,'=27540,N,correct,27.54 kN,", "3,9,1,F,1,,unknown student,,No one on the roster has this id."],
            folder.Read("marks.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..]
        );
        folder.Grade(Long, "--marks", folder.Path("answers.csv")).Failed(1, "would overwrite");
    }

    [Theory]
    [InlineData("student_id,problem,part,anwser\n", "no column is headed 'answer'. Did you mean it by 'anwser'?")]
    [InlineData("student_id,1.F,1.dd\n", "'1.dd' is not a part of this assignment. Did you mean '1.d'?")]
    [InlineData("student_id,1.F,1.F\n", "two columns")]
    [InlineData(Long + "007,1,F,\"27.5\n7,1,F,27.5,\n", "answers.csv:2: a quote is opened")]
    public void A_file_whose_columns_are_unclear_is_refused_whole(string answers, string cause)
    {
        var outcome = folder.Grade(answers);
        outcome.Failed(1, cause);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("\"format\":1", "\"format\":2", "a later release")]
    [InlineData("\"low\"", "\"lwo\"", "damaged")]
    [InlineData("\"part\":\"d\"", "\"part\":\"e\"", "damaged")]
    [InlineData("\"template\":0", "\"template\":5", "damaged")]
    [InlineData("\"unit\":\"kN\"", "\"unit\":null", "damaged")]
    [InlineData("]}]}]}", "", "damaged")]
    public void A_damaged_record_is_refused_and_never_overwritten(string sound, string broken, string cause)
    {
        var damaged = folder.Read("out/variants.json").Replace(sound, broken, StringComparison.Ordinal);
        folder.Write("out/variants.json", damaged);
        folder.Grade(Long).Failed(1, cause);
        folder.Generate().Failed(1, cause);
        Assert.Equal(damaged, folder.Read("out/variants.json"));
    }

    private static string[] Totals(CommandResult outcome) => [.. outcome.Succeeded().Lines.Skip(1).Select(line => line.Split(',')[^2])];
}
