using System.Globalization;
using System.Text;
using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.People;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Variants;
using Grader.Expressions;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Grader.Courses;

/// <summary>Fills an empty database with an invented course, through the same classes that serve real users.</summary>
internal sealed class Demo
{
    private const string Names =
        "Amara Okafor,Tomás Ferreira,Ingrid Sæther,يوسف عبد السلام,लक्ष्मी त्रिपाठी,陈思远,Nadia Brandt,Kofi Mensah,Elif Yıldız,Owen Pryce,"
        + "Sofía Quiroga,Jonas Keller,Mei Tanaka,Daria Wójcik,Samuel Adeyemi,Hannah Lindgren,Rafael Duarte,Aisha Rahman,Luca Bianchi,Chloé Marchand,"
        + "Arjun Nair,Maeve Doyle,Minh Trần,Noa Friedman,Pavel Novák,Zanele Dlamini,Ethan Whitaker,Lucía Herrera,Oskar Virtanen,Farah Haddad";

    private readonly IServiceProvider services;
    private readonly DemoClock clock;
    private readonly Random chance = new(1);

    private Demo(IServiceProvider services, DemoClock clock)
    {
        this.services = services;
        this.clock = clock;
    }

    public static string LoginOf(Role role) =>
        role switch
        {
            Role.Instructor => "instructor@example.edu",
            Role.Assistant => "ta@example.edu",
            _ => "s1@example.edu",
        };

    /// <param name="services">Services whose clock is <paramref name="clock"/>.</param>
    public static async Task Fill(IServiceProvider services, DemoClock clock)
    {
        var demo = new Demo(services, clock);
        var course = await demo.MakeCourse();
        var students = await demo.Service<CourseDb>().Students(course.Course.Id).InOrder();

        string[] pastProblems = ["uniform-rod", "two-materials-in-series", "conical-bar"];
        var past = await demo.Publish(course, "Homework 1: stress and strain", dueInDays: -7, pastProblems);
        await demo.SubmitWork(past, students[..^2], daysAgo: 8);

        string[] currentProblems = ["stepped-bar", "rod-with-gap", "design-for-area"];
        var current = await demo.Publish(course, "Homework 2: axial loading", dueInDays: 5, currentProblems);
        await demo.SubmitWork(current, students[1..12], daysAgo: 1);
    }

    private static RosterUpload Roster()
    {
        var text = new StringBuilder("student_id,name,email,section\n");
        foreach (var (index, name) in Names.Split(',').Index())
        {
            var id = 240101 + 7 * index;
            var section = index % 2 == 0 ? 'A' : 'B';
            text.Append(CultureInfo.InvariantCulture, $"{id},{name},s{index + 1}@example.edu,{section}\n");
        }

        return new RosterUpload(Encoding.UTF8.GetBytes(text.ToString()), "roster.csv", new());
    }

    private T Service<T>()
        where T : notnull => services.GetRequiredService<T>();

    private async Task<Seat> MakeCourse()
    {
        var instructor = await Service<AccountDirectory>().Promote(LoginOf(Role.Instructor), administrator: true);
        Service<Caller>().AccountId = instructor.Id;
        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(TimeZoneInfo.Local.Id) ?? DateTimeZone.Utc;
        var id = await Service<CourseEditor>().Create("Mechanics of Materials", zone.Id);
        var course = await Service<Access>().Course(id);
        await Service<Enrolment>().Apply(course, Roster());
        await Service<CourseEditor>().AddStaff(course, LoginOf(Role.Assistant), Role.Assistant);
        return course;
    }

    private async Task<AssignmentSeat> Publish(Seat course, string title, int dueInDays, string[] templates)
    {
        var today = clock.GetCurrentInstant().InZone(course.Course.Zone).Date;
        var due = today.PlusDays(dueInDays).ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);
        var problems = string.Join(", ", templates.Select(name => $"{{ template: {name}, points: 10 }}"));
        var source = $"format: 1\ntitle: '{title}'\ndue: {due}\nattempts: 3\nlate: {{ days: 2, credit: 50% }}\nproblems: [{problems}]\n";
        var id = await Service<AssignmentEditor>().Create(course, source);
        var draft = await Service<Access>().Assignment(id);
        var job = await Service<Publisher>().Publish(draft);
        await Service<JobRunner>().Run(job, CancellationToken.None);

        // The job changed the stage in the database, so the tracked row is out of date.
        Service<CourseDb>().ChangeTracker.Clear();
        return await Service<Access>().Assignment(id);
    }

    private async Task SubmitWork(AssignmentSeat seat, List<CourseMember> students, int daysAgo)
    {
        var homeworks = await Service<VariantStore>().For(seat, students);
        foreach (var (student, homework) in students.Zip(homeworks))
        {
            clock.Offset = Duration.FromDays(-daysAgo) - Duration.FromMinutes(chance.Next(2000));
            foreach (var (index, variant) in homework.Variants.Index())
            {
                var answers = variant.Keys.ToDictionary(key => key.Part, key => InventAnswer(key.Value));
                await Service<Submitter>().Submit(seat with { Member = student }, index + 1, answers, idempotencyKey: null);
            }
        }

        clock.Offset = Duration.Zero;
    }

    // Most answers are right, and the rest have a wrong sign or factor.
    private string InventAnswer(Quantity key)
    {
        var factor = chance.Next(10) switch
        {
            0 => -1,
            1 => 2,
            _ => 1,
        };
        return new Quantity(key.Value * factor, key.Unit).ToString(4);
    }
}
