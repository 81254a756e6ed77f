using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Grader.Tests.Courses.Lti;

/// <summary>A cell of the LMS's gradebook.</summary>
/// <param name="Attempts">As Canvas counts them.</param>
/// <param name="SubmittedAt">What Canvas compares with its due time.</param>
internal sealed record GradebookCell(
    double? Score,
    double? Maximum,
    DateTimeOffset Timestamp,
    int Posts,
    int Attempts,
    DateTimeOffset? SubmittedAt,
    string? Comment
);

/// <summary>The part that the service calls: tokens, the roster, columns and scores.</summary>
internal sealed partial class FakeLms
{
    private const int PageSize = 50;

    public ConcurrentDictionary<(int Column, string User), GradebookCell> Gradebook { get; } = [];

    /// <summary>Each access token's scope.</summary>
    public ConcurrentDictionary<string, string> Tokens { get; } = [];

    /// <summary>Those who have left. Canvas leaves them off its roster, and Moodle may list them as inactive.</summary>
    public HashSet<string> Left { get; } = [];

    /// <summary>Moodle's locked cells. One with no user locks the whole column.</summary>
    public HashSet<(int Column, string? User)> Locked { get; } = [];

    /// <summary>The grades that a teacher typed into Moodle's gradebook, which hide any score.</summary>
    public Dictionary<(int Column, string User), double> Overridden { get; } = [];

    public bool IsPublished { get; set; } = true;

    /// <summary>Canvas's limit.</summary>
    public int AllowedAttempts { get; set; } = int.MaxValue;

    private string Query => brand == Brand.Moodle ? "?type_id=3" : "";

    /// <summary>What the gradebook shows, which is scaled to the column's own maximum.</summary>
    public double? Score(string user, int column = 1)
    {
        if (Overridden.TryGetValue((column, user), out var typed))
        {
            return typed;
        }

        var cell = Gradebook.GetValueOrDefault((column, user));
        return cell?.Score * Links.Find(link => link.Column == column)?.Maximum / cell?.Maximum;
    }

    public IResult Throttled(HttpRequest request)
    {
        request.HttpContext.Response.Headers.RetryAfter = brand == Brand.Moodle ? "600" : null;
        return brand == Brand.Canvas ? Results.Text("403 Forbidden (Rate Limit Exceeded)", statusCode: 403) : Results.StatusCode(429);
    }

    private static IResult Refused(int status, string message) => Results.Json(new { errors = new { message } }, statusCode: status);

    // Moodle puts the whole score after its reason.
    private static IResult NotGradable(HttpRequest request, JsonNode score)
    {
        var reason = "Incorrect score received" + score.ToJsonString();
        request.HttpContext.Features.GetRequiredFeature<IHttpResponseFeature>().ReasonPhrase = reason;
        return Results.Json(new { status = 400, reason }, statusCode: 400);
    }

    private string ColumnUrl(Link link) => $"{Url}/lineitems/{link.Column}{Query}";

    private bool Allows(HttpRequest request, string scope) =>
        request.Headers.UserAgent.Count > 0 && Tokens.GetValueOrDefault(request.Headers.Authorization.ToString()) == Spec + scope;

    private void MapServices()
    {
        app.MapPost(TokenPath, async (HttpRequest request) =>
        {
            var form = await request.ReadFormAsync();
            var claims = await Verify(form["client_assertion"]!);
            var token = $"{Guid.NewGuid()}";
            var isGood =
                claims?["jti"] is not null
                && ((string?)claims["iss"], (string?)claims["sub"], (string?)claims["aud"]) == (ClientId, ClientId, Url + TokenPath)
                && form["grant_type"] == "client_credentials"
                && form["client_assertion_type"] == "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
                && ((string)Tool["scope"]!).Split(' ').Contains(form["scope"].ToString());
            return isGood && Tokens.TryAdd($"Bearer {token}", form["scope"]!)
                ? Results.Json(
                    new
                    {
                        access_token = token,
                        token_type = "Bearer",
                        expires_in = 3600,
                    }
                )
                : Results.Json(new { error = "invalid_client" }, statusCode: 400);
        });
        app.MapGet("/members", (HttpRequest request, int page = 0) =>
            Allows(request, "lti-nrps/scope/contextmembership.readonly")
            && request.Headers.Accept == "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
                ? Members(request, page)
                : Results.Unauthorized()
        );
        app.MapGet("/lineitems", (HttpRequest request) =>
            Allows(request, "lti-ags/scope/lineitem.readonly")
                ? Results.Json(Links.Select(link => new { id = ColumnUrl(link), resourceId = link.Assignment }))
                : Results.Unauthorized()
        );
        app.MapPost("/lineitems/{column:int}/scores", PostScore);
    }

    private async Task<IResult> PostScore(int column, HttpRequest request)
    {
        if (!Allows(request, "lti-ags/scope/score"))
        {
            return Results.Unauthorized();
        }

        if (request.ContentType != "application/vnd.ims.lis.v1.score+json" || (request.QueryString.Value ?? "") != Query)
        {
            return Results.BadRequest();
        }

        return Take(request, column, (await JsonNode.ParseAsync(request.Body))!);
    }

    private IResult Members(HttpRequest request, int page)
    {
        var listed = People.FindAll(user => user.Role != "TestUser" && (brand == Brand.Moodle || !Left.Contains(user.Id)));
        var next = (page + 1) * PageSize < listed.Count ? $"<{Url}/members?page={page + 1}>; rel=\"next\"," : "";
        request.HttpContext.Response.Headers.Link = $"<{Url}/members?page={page}>; rel=\"current\",{next}<{Url}/members>; rel=\"first\"";
        var members = listed
            .Skip(page * PageSize)
            .Take(PageSize)
            .Select(user => new JsonObject
            {
                ["user_id"] = brand == Brand.Moodle && int.TryParse(user.Id, out var number) ? number : user.Id,
                ["status"] = Left.Contains(user.Id) ? "Inactive" : "Active",
                ["name"] = user.Name,
                ["email"] = user.Email,
                ["lis_person_sourcedid"] = user.Sis,
                ["roles"] = Roles(user, inRoster: true),
            });
        return Results.Json(new { context = new { id = Context }, members });
    }

    private IResult Take(HttpRequest request, int column, JsonNode score)
    {
        var user = (string)score["userId"]!;
        var timestamp = (DateTimeOffset)score["timestamp"]!;
        var now = clock.GetCurrentInstant().ToDateTimeOffset();
        var old = Gradebook.GetValueOrDefault((column, user));
        var submitted = (DateTimeOffset?)score["submission"]?["submittedAt"];
        var isStudent = People.Exists(person => person.Id == user && person.Role is "Learner" or "TestUser") && !Left.Contains(user);
        var isAttempt =
            (bool?)score["https://canvas.instructure.com/lti/submission"]?["new_submission"] != false
            && (string)score["activityProgress"]! != "Initialized";
        var refusal = brand switch
        {
            _ when !Links.Exists(link => link.Column == column) => Refused(404, "The specified resource does not exist."),
            Brand.Canvas when !isStudent => Refused(422, "User not found in course or is not a student"),
            Brand.Canvas when !IsPublished => Refused(422, "This assignment is still unpublished"),
            Brand.Canvas when timestamp < old?.Timestamp || submitted > now.AddMinutes(1) => Refused(
                400,
                "Provided timestamp is before the last"
            ),
            Brand.Canvas when isAttempt && old?.Attempts >= AllowedAttempts => Refused(422, "No attempts are left"),
            Brand.Moodle when !isStudent => NotGradable(request, score),
            Brand.Moodle when timestamp.ToUnixTimeSeconds() <= old?.Timestamp.ToUnixTimeSeconds() => Results.Json(
                new { reason = "Refusing score with an earlier timestamp" },
                statusCode: 409
            ),
            Brand.Moodle when Locked.Overlaps([(column, null), (column, user)]) => Results.Text("[]", statusCode: 500),
            _ => null,
        };
        if (refusal is null)
        {
            Gradebook[(column, user)] = new GradebookCell(
                (string)score["gradingProgress"]! == "FullyGraded" ? (double?)score["scoreGiven"] : null,
                (double?)score["scoreMaximum"],
                timestamp,
                (old?.Posts ?? 0) + 1,
                (old?.Attempts ?? 0) + (isAttempt ? 1 : 0),
                isAttempt ? submitted ?? now : old?.SubmittedAt,
                (string?)score["comment"]
            );
        }

        return refusal ?? Results.Ok();
    }
}
