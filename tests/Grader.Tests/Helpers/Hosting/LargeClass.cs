using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Variants;
using Grader.Problems;
using Grader.Tests.Courses.Statistics;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Tests.Helpers.Hosting;

/// <summary>A class of invented students numbered from 0, the even ones in section A and the odd in B, with one published assignment.</summary>
internal sealed record LargeClass(Classroom Room, List<Homework> Homework) : IAsyncDisposable
{
    public string Statistics => $"{Room.Assignment}/insight";

    public static string Roster(IEnumerable<int> students) =>
        "student_id,name,email,section\n"
        + string.Concat(students.Select(i => $"{i},Student {i}{(i == 0 ? " <i>" : "")},s{i}@example.edu,{(i % 2 == 0 ? "A" : "B")}\n"));

    public static async Task<LargeClass> Open(Database database, int students, params string[] templates)
    {
        var room = await Classroom.Open(await TestService.Start(database), publish: false);
        var problems = string.Join(", ", templates.Select(name => $"{{ template: {name}, points: 10 }}"));
        (await room.Teacher.Put($"{room.Course}/roster", Roster(Enumerable.Range(0, students)))).Is(200);
        (await room.Teacher.Put(room.Assignment, $"format: 1\ntitle: Homework 3\nseed: 7\nproblems: [{problems}]")).Is(204);
        Assert.Equal("done", (await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/publish")))["state"]);
        var homework = await room.Site.Inside<IServiceProvider, List<Homework>>(async services =>
        {
            var db = services.GetRequiredService<CourseDb>();
            services.GetRequiredService<Caller>().AccountId = (await db.Courses.SingleAsync()).FounderId;
            var seat = await services.GetRequiredService<Access>().Assignment(Guid.Parse(room.Assignment.Split('/')[1]));
            return await services
                .GetRequiredService<VariantStore>()
                .For(seat, await db.Students(seat.Course.Id).Where(s => !s.Dropped).InOrder());
        });
        return new LargeClass(room, homework);
    }

    public Dictionary<string, string> Keys(int student, int problem, int figures = 4) =>
        Homework[student].Variants[problem - 1].Keys.ToDictionary(key => key.Part, key => SimulatedStudent.Typed(key.Value.Value, figures));

    public async Task Submit(int student, int problem, params IEnumerable<Dictionary<string, string>> submissions)
    {
        var person = await Room.Site.As($"s{student}@example.edu");
        foreach (var answers in submissions)
        {
            (await person.Post($"{Room.Assignment}/problems/{problem}/submissions", new { answers })).Is(201);
        }
    }

    public async Task WorkHonestly(IEnumerable<int> students)
    {
        foreach (var student in students)
        {
            var random = new Random(student);
            var erring = 0.1 + 0.85 * random.NextDouble();
            foreach (var (i, variant) in Homework[student].Variants.Index())
            {
                await Submit(
                    student,
                    i + 1,
                    new SimulatedStudent(variant, i + 1, Homework.ConvertAll(h => h.Variants[i]), random).Work(erring, 2).Submissions
                );
            }
        }
    }

    public ValueTask DisposeAsync() => Room.DisposeAsync();
}
