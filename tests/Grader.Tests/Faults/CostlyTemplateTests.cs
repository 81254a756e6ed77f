using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Variants;
using Grader.Expressions;
using Grader.Generation;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Faults;

public class CostlyTemplateTests
{
    private const string TooMuch = "takes too much work";

    /// <summary>Each of 2,000 draws searches for an unknown in twenty wavy members, and is then ruled out.</summary>
    private static readonly string Endless = Wavy(20, "{ from: 1 kN, to: 90 kN, step: 1 kN }", "require: [ux(B) > 1 m]");

    public static TheoryData<string> Kinds => ["search", "reading", "figure"];

    [Theory, MemberData(nameof(Kinds))]
    public void Each_kind_of_work_that_an_author_can_multiply_is_counted(string kind)
    {
        var source = kind switch
        {
            "search" => Endless,
            "reading" => TestTemplates.Source(
                $"params:\n  p: {{ choose: [&e 1{Repeat(390, _ => "+1.0")}{Repeat(900, _ => ", *e")}] }}\nvary:\n  v:\n{Repeat(64, i => $"    c{i}: {{}}\n")}{TestTemplates.Ask("p")}"
            ),
            _ => TestTemplates.Source(
                $"model:\n  joints:\n{Repeat(300, i => $"    J{i}: [{i / 2} m, {i % 2} m]\n")}  members:\n"
                    + Repeat(596, i => $"    m{i}: {{ joints: [J{i / 2}, J{i / 2 + 1 + i % 2}], EA: {i + 1} MN }}\n")
                    + $"  supports: {{ J0: fixed, J1: fixed }}\n{TestTemplates.Ask("1")}"
            ),
        };
        var error = Assert.Throws<InputException>(() => WorkBudget.For("t", WorkBudget.Once / 5, () =>
            {
                var variant = TestTemplates.Draw(Template.Parse(source, "t", "t")).Variant;
                return new Html(new Typesetter()).Figure(Presentation.Of(variant, DecimalMark.Point).Sketch!);
            }));
        Assert.Contains(TooMuch, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_built_in_template_is_well_within_the_bound()
    {
        var typesetter = new Typesetter();
        Assert.All(Library.All, template =>
            Assert.Empty(Effort.Within(WorkBudget.Once / 10, () => TemplateCheck.Run(template, 1, typesetter)).Faults)
        );
    }

    [Fact]
    public void A_chain_of_definitions_that_would_overflow_the_stack_loads_and_is_refused_when_drawn()
    {
        static string Chain(int links) =>
            $"params:\n  p0: 1\n{Repeat(links, i => $"  p{i + 1}: p{i}{Repeat(199, _ => "+1")}\n")}{TestTemplates.Ask($"p{links}")}";
        Assert.Empty(TemplateCheck.Run(TestTemplates.Write(Chain(9)), 1, new Typesetter()).Faults);
        var template = TestTemplates.Write(Chain(500));
        var fault = Assert.Single(TemplateCheck.Run(template, 1, new Typesetter()).Faults);
        Assert.Equal(12, fault.Place.Line);
        Assert.Contains("a chain of more than the limit of 2000", fault.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_product_and_nested_fractions_do_not_double_the_work_at_each_step()
    {
        var product = TestTemplates.Write($"params:\n  p: 1\n{TestTemplates.Ask("p" + Repeat(100, _ => "*p"))}");
        Assert.Empty(Effort.Within(WorkBudget.Once / 50, () => TemplateCheck.Run(product, 1, new Typesetter())).Faults);
        var fraction = Run.Math(Repeat(60, _ => @"\frac{1}{") + "x" + Repeat(60, _ => "}"));
        Assert.Equal(Repeat(59, _ => "1/(") + "1/x" + Repeat(59, _ => ")"), Effort.Within(WorkBudget.Once / 50, () => fraction.Plain));
    }

    [SkippableFact]
    public async Task A_costly_template_fails_its_preview_and_its_check_with_the_cause_and_other_work_goes_on()
    {
        await using var room = await Classroom.Open(Database.Sqlite);
        var teacher = room.Teacher;
        var ada = await room.Site.As("ada@example.edu");
        var preview = teacher.Post($"{room.Course}/template-previews", Endless);
        var check = await teacher.Put($"{room.Course}/templates/endless", Endless);
        (await room.Submit(ada, "1 kN")).Is(201);
        await Installation.Published(teacher, room.Course);

        (await preview).Is(200, TooMuch);
        await Installation.Done(teacher, check);
        Assert.Equal("False", (await teacher.Get($"{room.Course}/own-templates")).Is(200, TooMuch)["0.check.passed"]);
        (await teacher.Post($"{room.Course}/assignments", Classroom.Yaml("", "endless"))).Is(400, "has not passed its check");
    }

    [SkippableFact]
    public async Task A_check_that_does_not_end_holds_up_no_other_job()
    {
        await using var room = await Classroom.Open(Database.Postgres);
        await using var holder = new Npgsql.NpgsqlConnection(room.Site.Arguments[1]);
        await holder.OpenAsync();
        await using var gate = new Npgsql.NpgsqlCommand(
            """
            CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_advisory_xact_lock_shared(1); RETURN NEW; END $$;
            CREATE TRIGGER gate BEFORE UPDATE ON "Templates" FOR EACH ROW EXECUTE FUNCTION gate();
            SELECT pg_advisory_lock(1);
            """,
            holder
        );
        await gate.ExecuteNonQueryAsync();
        for (var i = 0; i < 4; i++)
        {
            (await room.Teacher.Put($"{room.Course}/templates/t{i}", TestTemplates.Source(TestTemplates.Ask("1")))).Is(202);
        }

        await Installation.Published(room.Teacher, room.Course);
        Assert.InRange(
            await room.Site.Inside<CourseDb, int>(db => db.Jobs.CountAsync(job => job.Kind == JobKind.CheckTemplate && job.Starts == 0)),
            2,
            4
        );
        gate.CommandText = "SELECT pg_advisory_unlock(1)";
        await gate.ExecuteNonQueryAsync();
    }

    [SkippableFact]
    public async Task One_that_was_stored_unchecked_still_loads_and_cannot_be_published_or_practised_without_end()
    {
        await using var room = await Classroom.Open(await TestService.Start(Database.Sqlite), publish: false);
        await Store(room, Endless);
        (await room.Teacher.Get(room.Assignment)).Is(200);
        var practice = room.Teacher.Get($"{room.Problem}/practice/1");
        var job = await room.Teacher.Post($"{room.Assignment}/publish");
        (await practice).Is(400, TooMuch);
        Assert.Equal("failed", (await room.Teacher.Finish(job)).Is(200, TooMuch)["state"]);
        (await room.Teacher.Put(room.Assignment, Classroom.Yaml("", "stepped-bar"))).Is(204);
    }

    [SkippableFact]
    public async Task An_answer_on_which_the_marker_gives_up_is_kept_costs_no_attempt_and_is_shown_to_staff()
    {
        await using var room = await Classroom.Open(await TestService.Start(Database.Sqlite), "attempts: 1", publish: false);

        // The two have the same key, so the variants stand for ones that were drawn from the second with no bound.
        await Store(room, Wavy(1, "10 kN"));
        await Installation.Done(room.Teacher, await room.Teacher.Post($"{room.Assignment}/publish"));
        var ada = await room.Site.As("ada@example.edu");
        var key = await room.Key("a");
        await Store(room, Wavy(100, "10 kN"));

        var reply = (await room.Answer(ada, ("a", "1.234 mm^2"))).Is(201);
        Assert.Equal(("unreadable", "marker-fault"), (reply["parts.a.verdict"], reply["parts.a.reasons.0.code"]));
        (await ada.Get($"{room.Problem}/submissions")).Is(200, "1.234 mm^2");
        (await (await room.Site.SignedIn("teacher@example.edu")).Get($"/{room.Assignment}")).Is(200, "The marker failed on an answer from");
        Assert.Equal("correct", (await room.Answer(ada, ("a", key))).Is(201)["parts.a.verdict"]);
    }

    // As a release that had no bound could have left it.
    private static Task<int> Store(Classroom room, string source)
    {
        var templates = JsonSerializer.Serialize(new Dictionary<string, string> { ["rod-with-gap"] = source });
        return room.Site.Inside<CourseDb, int>(db =>
            db.Assignments.ExecuteUpdateAsync(set =>
                set.SetProperty(a => a.Templates, templates).SetProperty(a => a.Revision, a => a.Revision + 1)
            )
        );
    }

    private static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));

    private static string Wavy(int members, string load, string more = "") =>
        TestTemplates.Source(
            $$"""
            params: { P: {{load}} }
            model:
              joints: { A: 0, B: 1 m }
              members:
            {{Repeat(members, i => $"    m{i}: {{ joints: [A, B], E: 200 GPa, diameter: sqrt(X/{members})*(2 + sin(100*s/(1 m))) }}\n")}}
              supports: { A: fixed }
              loads: [{ at: B, fx: P }]
            find:
              X: { between: [1 mm^2, 900 mm^2], such_that: ux(B) == 0.1 mm }
            {{more}}
            {{TestTemplates.Ask("X", "mm^2")}}
            """
        );
}
