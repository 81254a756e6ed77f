using System.Text.RegularExpressions;
using Grader.Courses.Data;
using Grader.Courses.Lti.Data;
using Grader.Tests.Helpers.Hosting;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace Grader.Tests.Web.Authentication;

/// <summary>Walks every route and every page's handlers, as the service itself lists them, so a new one is closed until it is named here.</summary>
public partial class AccessTests
{
    private const string Course = "courses/{id}";
    private const string Assignment = "assignments/{id}";
    private const string Problem = Assignment + "/problems/{n}";

    private static readonly string[] Public =
    [
        "GET health",
        "GET ready",
        "GET openapi/{documentName}.json",
        "GET assets/{name}",
        "GET signin",
        "POST signin",
        "POST signin Out",
        "GET lti/jwks",
        // These ask for an LMS's word in place of a sign-in, which LaunchTests covers.
        "GET lti/login",
        "POST lti/login",
        "GET lti/launch",
        "POST lti/launch",
        "GET lti/continue/{state}",
        .. new[] { "Make", "Link", "Claim", "New", "Pick" }.Select(handler => $"POST lti/continue/{{state}} {handler}"),
    ];

    private static readonly string[] Anyone =
    [
        .. Public,
        "GET ",
        "POST ",
        "GET account",
        "POST account Password",
        "POST account Token",
        "GET me",
        "PUT me/password",
        "GET me/tokens",
        "POST me/tokens",
        "GET courses",
        "POST courses",
    ];

    private static readonly string[] Members =
    [
        .. Anyone,
        $"GET {Course}",
        $"GET {Course}/assignments",
        $"GET {Assignment}",
        $"GET {Assignment}/sheet.pdf",
        $"GET {Problem}",
        $"GET {Problem} Deadline",
        $"GET {Problem} Reading",
        $"GET {Problem}/reading",
        $"GET {Problem}/submissions",
        $"POST {Problem}",
    ];

    private static readonly string[] Students = [.. Members, $"POST {Problem}/submissions"];

    private static readonly string[] Assistants =
    [
        .. Members,
        $"GET {Course}/log",
        $"GET {Assignment}/log",
        $"GET {Course}/lms",
        $"GET {Assignment}/lms",
        $"POST {Assignment}/lms",
        $"GET {Course}/people",
        $"GET {Course}/members",
        $"POST {Course}/members/{{member}}/link",
        $"POST {Course}/people Link",
        $"POST {Course}/people Send",
        $"GET {Assignment}/key.csv",
        $"GET {Assignment}/key.pdf",
        $"GET {Assignment}/keys.pdf",
        $"GET {Assignment}/sheets.pdf",
        $"GET {Assignment}/solution.pdf",
        $"GET {Assignment}/solutions.pdf",
        $"GET {Assignment}/gradebook",
        $"GET {Assignment}/gradebook.csv",
        $"GET {Assignment}/gradebook.xlsx",
        $"GET {Assignment}/gradebook/lms",
        $"POST {Assignment}/gradebook/lms",
        $"POST {Assignment}/gradebook/lms Download",
        $"GET {Assignment}/extensions",
        $"GET {Assignment}/jobs",
        $"GET {Assignment}/insight",
        $"POST {Assignment}/answers",
        $"GET {Assignment}/answers",
        $"POST {Assignment}/answers Preview",
        $"POST {Assignment}/answers Apply",
        $"POST {Assignment}/answers TakeBack",
        $"DELETE {Assignment}/answers/{{job}}",
        $"GET {Problem}/practice/{{seed}}",
        $"POST {Problem}/practice/{{seed}}",
        "GET jobs/{id}",
        "GET jobs/{id} State",
        "GET jobs/{id} File",
        "POST jobs/{id}",
        "POST jobs/{id}/retry",
    ];

    [SkippableTheory, OnBothDatabases]
    public async Task Each_role_gets_through_only_where_it_should_and_sees_no_key_or_work_of_another(Database database)
    {
        await using var room = await Classroom.Open(database, "due: 2027-04-01");
        var site = room.Site;
        var bo = await room.Site.As("bo@example.edu");
        (await room.Submit(bo, "Bo's own words")).Is(201);
        var printing = await room.Teacher.Get($"{room.Assignment}/keys.pdf");
        await room.Teacher.Finish(printing);
        await room.Teacher.Finish(
            await room.Teacher.Put($"{room.Course}/templates/ours", Grader.Problems.Library.BuiltIn("rod-with-gap")!.Source)
        );
        var upload = await room.Teacher.Finish(await room.Teacher.Post($"{room.Assignment}/answers", "student_id,1.FB\n7,1"));
        await site.Teacher("rival@example.edu");
        await site.Teacher("root@example.edu", administrator: true);
        var ada = await site.SignedIn("ada@example.edu");
        var mine = await room.Solve(ada);
        var theirs = await room.Solve(bo);
        var ids = new Dictionary<string, string>
        {
            ["courses/{id}"] = room.Course,
            ["assignments/{id}"] = room.Assignment,
            ["answers/{job}"] = $"answers/{upload["id"]}",
            ["jobs/{id}"] = $"jobs/{printing["job"]}",
            ["{n}"] = "1",
            ["{seed}"] = "1",
            ["{job}"] = (await room.Teacher.Post($"{room.Assignment}/regrades", new { })).Is(202)["job"],
            ["{member}"] = await room.MemberId("bo@example.edu"),
            ["{token}"] = $"{Guid.NewGuid()}",
            ["assets/{name}"] = "assets/site.js",
            ["{name}"] = "ours",
            ["{documentName}"] = "v1",
            ["{secret}"] = "guess",
            ["{state}"] = "guess",
            ["{platform}"] = await Linked(room),
            ["{path}"] = "",
        };
        (HttpUser Who, string[] Open, bool Staff)[] roles =
        [
            (site.Visitor(), Public, false),
            (ada, Students, false),
            (await site.SignedIn("rival@example.edu"), Anyone, false),
            (
                await site.SignedIn("root@example.edu"),
                [
                    .. Anyone,
                    "GET admin",
                    "POST admin",
                    "GET admin/teachers",
                    "POST admin/teachers",
                    "POST admin/links",
                    .. Routes(site).Select(route => route.Name).Where(name => name.Contains(" admin/lms", StringComparison.Ordinal)),
                    "GET hangfire/{path}",
                ],
                false
            ),
            (await site.SignedIn("ta@example.edu"), Assistants, true),
        ];
        var routes = Routes(site).Where(route => route.Name is not ("POST signin Out" or "POST admin/lms/new Remove")).ToList();
        Assert.True(routes.Count > 80, $"{routes.Count} routes");
        var wrong = new List<string>();
        foreach (var ((who, open, staff), route) in roles.SelectMany(_ => routes, (role, route) => (role, route)))
        {
            var path = "/" + ids.Aggregate(route.Path, (text, id) => text.Replace(id.Key, id.Value, StringComparison.Ordinal));
            var statuses = new List<int>();
            foreach (var student in new[] { "", "&student=7" })
            {
                var reply = await Call(who, route, $"{path}?part=FA&text=1&handler={route.Handler}{student}", ids["{member}"]);
                statuses.Add(
                    reply.Status == 302 && reply.Headers["Location"].Contains("/signin", StringComparison.Ordinal) ? 401 : reply.Status
                );
                var text = reply.Type == "application/pdf" ? PdfText(reply.Bytes) : Pictures().Replace(reply.Text, "");
                wrong.AddRange(
                    new[] { mine.FA, mine.FB, theirs.FA, theirs.FB, "own words", "Bo Chen" }
                        .Where(secret => !staff && text.Contains(secret, StringComparison.Ordinal))
                        .Select(secret => $"{route.Name} shows {secret}")
                );
            }

            var mayPass = open.Contains(route.Name) && !(staff && route.Name == $"POST {Problem}");
            if (statuses.Exists(status => status >= 500) || statuses.Exists(status => status is not (401 or 403 or 404)) != mayPass)
            {
                wrong.Add($"{route.Name} gave {string.Join(" and ", statuses)} to role {Array.FindIndex(roles, role => role.Who == who)}");
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task OpenAPI_describes_every_route_of_the_API()
    {
        await using var site = await TestService.Start(Database.Sqlite);
        var paths = (await site.Visitor().Get("/openapi/v1.json")).Is(200).Json.GetProperty("paths").EnumerateObject();
        var described = paths.SelectMany(path =>
            path.Value.EnumerateObject()
                .Where(op => op.Value.TryGetProperty("summary", out _))
                .Select(op => $"{op.Name.ToUpperInvariant()} {path.Name.Trim('/')}")
        );
        Assert.Equal(
            Routes(site)
                .Where(route => route.Path.StartsWith("api/", StringComparison.Ordinal))
                .Select(route => $"{route.Method} {route.Path}")
                .Order(),
            described.Order()
        );
    }

    /// <returns>The platform's id. It has no deployment, so it is never called.</returns>
    private static Task<string> Linked(Classroom room) =>
        room.Site.Inside<CourseDb, string>(async db =>
        {
            var platform = new Platform { Name = "LMS", Addresses = "http://localhost" };
            db.Add(
                new LmsCourse
                {
                    CourseId = Guid.Parse(room.Course.Split('/')[1]),
                    PlatformId = platform.Id,
                    Platform = platform,
                    ContextId = "1",
                    Title = "Statics",
                    LaunchedAt = default,
                    SyncDueAt = null,
                }
            );
            await db.SaveChangesAsync();
            return $"{platform.Id}";
        });

    private static string PdfText(byte[] bytes)
    {
        using var pdf = UglyToad.PdfPig.PdfDocument.Open(bytes);
        return string.Concat(pdf.GetPages().Select(page => page.Text));
    }

    // Each request is well formed, so that only the caller's rights can be the reason to refuse it.
    private static async Task<Reply> Call(HttpUser who, Route route, string url, string member)
    {
        if (route.Method == "POST" && !route.Path.StartsWith("api/", StringComparison.Ordinal))
        {
            return await who.FormFrom(
                "/signin",
                url,
                ("member", member),
                ("name", "rod-with-gap"),
                ("answer.FA", "1"),
                ("email", "x@example.edu"),
                ("role", "Assistant")
            );
        }

        var isFile = route.Name is $"PUT {Assignment}" or $"POST {Course}/assignments";
        var json = new
        {
            name = "x",
            time_zone = "UTC",
            due = "2027-05-01",
            points = 1,
            email = "x@example.edu",
            answers = new Dictionary<string, string> { ["FA"] = "1" },
        };
        object body = isFile ? Classroom.Yaml("") : json;
        return await who.Send(new HttpMethod(route.Method), url, route.Method == "GET" ? null : body);
    }

    private static IEnumerable<Route> Routes(TestService site) =>
        (
            from endpoint in ((IEndpointRouteBuilder)site.App).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>()
            let path = Constraints().Replace(Optional().Replace(endpoint.RoutePattern.RawText!, ""), "").Trim('/')
            let page = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()
            from handler in page?.HandlerMethods.Select(h => (Method: h.HttpMethod.ToUpperInvariant(), Name: h.Name ?? ""))
                .Append((Method: "GET", Name: ""))
                ?? (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method =>
                    (Method: method, Name: "")
                )
            select new Route(handler.Method, path, handler.Name)
        ).Distinct();

    [GeneratedRegex(@"/\{[^{}]*\?\}")]
    private static partial Regex Optional();

    [GeneratedRegex(@":[a-z]+|\*\*")]
    private static partial Regex Constraints();

    // Coordinates in a picture can equal a key by chance. Its text and description are kept.
    [GeneratedRegex(@"(?: |\\u0020)(?:x|y|points|viewBox|width|height|font-size)=(?:""|\\""|\\u0022)[-0-9., em]*")]
    private static partial Regex Pictures();

    private sealed record Route(string Method, string Path, string Handler)
    {
        public string Name =>
            $"{Method} {Path.Replace("api/v1/", "", StringComparison.Ordinal)}{(Handler.Length > 0 ? " " + Handler : "")}";
    }
}
