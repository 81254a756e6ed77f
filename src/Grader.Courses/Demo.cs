using System.Globalization;
using System.Text;
using Grader.Expressions;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;

namespace Grader.Courses;

/// <summary>Fills an empty database with an invented course. It does so through the same classes as its people would.</summary>
internal static class Demo
{
    private const string Names =
        "Amara Okafor,Tomás Ferreira,Ingrid Sæther,يوسف عبد السلام,लक्ष्मी त्रिपाठी,陈思远,Nadia Brandt,Kofi Mensah,Elif Yıldız,Owen Pryce,"
        + "Sofía Quiroga,Jonas Keller,Mei Tanaka,Daria Wójcik,Samuel Adeyemi,Hannah Lindgren,Rafael Duarte,Aisha Rahman,Luca Bianchi,Chloé Marchand,"
        + "Arjun Nair,Maeve Doyle,Minh Trần,Noa Friedman,Pavel Novák,Zanele Dlamini,Ethan Whitaker,Lucía Herrera,Oskar Virtanen,Farah Haddad";

    public static string LoginOf(Role role) =>
        role switch
        {
            Role.Instructor => "instructor",
            Role.Assistant => "ta",
            _ => "s1",
        } + "@example.edu";

    /// <param name="services">Services whose clock is <paramref name="clock"/>.</param>
    public static async Task Fill(IServiceProvider services, DemoClock clock)
    {
        T Get<T>()
            where T : notnull => services.GetRequiredService<T>();
        var (access, editor, db) = (Get<Access>(), Get<AssignmentEditor>(), Get<CourseDb>());
        Get<Caller>().AccountId = (await Get<AccountBook>().Promote(LoginOf(Role.Instructor), administrator: true)).Id;
        var course = await access.Course(
            await Get<CourseBook>().Create("Mechanics of Materials", DateTimeZoneProviders.Tzdb.GetSystemDefaultOrUtc().Id)
        );
        var roster = Names.Split(',').Select((name, i) => $"{240101 + 7 * i},{name},s{i + 1}@example.edu,{(i % 2 == 0 ? 'A' : 'B')}\n");
        var file = Encoding.UTF8.GetBytes("student_id,name,email,section\n" + string.Concat(roster));
        await Get<Enrolment>().Apply(course, new RosterUpload(file, "roster.csv", new()));
        await Get<CourseBook>().AddStaff(course, LoginOf(Role.Assistant), Role.Assistant);
        var (students, today) = (await db.Students(course.Course.Id).InOrder(), clock.GetCurrentInstant().InZone(course.Course.Zone).Date);
        var chance = new Random(1);

        async Task Set(string title, int dueInDays, string problems, IEnumerable<Member> workers)
        {
            var due = today.PlusDays(dueInDays).ToString("uuuu-MM-dd", CultureInfo.InvariantCulture);
            var list = string.Join(", ", problems.Split(' ').Select(name => $"{{ template: {name}, points: 10 }}"));
            var id = await editor.Create(
                course,
                $"format: 1\ntitle: '{title}'\ndue: {due}\nattempts: 3\nlate: {{ days: 2, credit: 50% }}\nproblems: [{list}]\n"
            );
            await Get<JobRunner>().Run(await Get<Publisher>().Publish(await access.Assignment(id)), CancellationToken.None);
            db.ChangeTracker.Clear();
            var seat = await access.Assignment(id);
            foreach (var (student, homework) in workers.Zip(await Get<VariantStore>().For(seat, workers)))
            {
                clock.Offset = Duration.FromDays(Math.Min(dueInDays, 0) - 1) - Duration.FromMinutes(chance.Next(2000));
                foreach (var (i, variant) in homework.Variants.Index())
                {
                    // Most answers are right, and the rest have a wrong sign or factor.
                    double Slip() =>
                        chance.Next(10) switch
                        {
                            0 => -1,
                            1 => 2,
                            _ => 1,
                        };
                    var answers = variant.Keys.ToDictionary(
                        key => key.Part,
                        key => new Quantity(key.Value.Value * Slip(), key.Value.Unit).ToString(4)
                    );
                    await Get<Submitter>().Submit(seat with { Member = student }, i + 1, answers, null);
                }
            }

            clock.Offset = Duration.Zero;
        }

        await Set("Homework 1: stress and strain", -7, "uniform-rod two-materials-in-series conical-bar", students[..^2]);
        await Set("Homework 2: axial loading", 5, "stepped-bar rod-with-gap design-for-area", students[1..12]);
    }

    private static DateTimeZone GetSystemDefaultOrUtc(this IDateTimeZoneProvider zones) =>
        zones.GetZoneOrNull(TimeZoneInfo.Local.Id) ?? DateTimeZone.Utc;
}

/// <summary>The real clock, which the demo sets back while it hands in its past work.</summary>
internal sealed class DemoClock : IClock
{
    public Duration Offset { get; set; }

    public Instant GetCurrentInstant() => SystemClock.Instance.GetCurrentInstant() + Offset;
}
