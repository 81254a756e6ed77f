using Grader.Courses.Accounts;
using Grader.Courses.Submissions;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Api;

/// <remarks>The answers to a problem as they were typed, by part.</remarks>
/// <param name="Answers">A null is a part left out.</param>
internal sealed record AnswersRequest(Dictionary<string, string?>? Answers)
{
    public Dictionary<string, string> WithoutNulls()
    {
        var given = (Answers ?? []).Where(answer => answer.Value is not null);
        return given.ToDictionary(answer => answer.Key, answer => answer.Value!);
    }
}

/// <summary>The routes of an assignment's problem number <c>n</c>: a student's variant, their submissions, and practice.</summary>
internal static class ProblemRoutes
{
    public static void MapProblems(this RouteGroupBuilder problem)
    {
        problem
            .MapGet("", async (Guid id, int n, string? student, Access access, ProblemViews problemViews) =>
            {
                var seat = await access.Assignment(id);
                return await problemViews.Problem(seat, await access.Student(seat, student), n);
            })
            .WithSummary("The caller's own variant, with its keys once they are released. Staff name a student.");
        problem
            .MapGet("/submissions", async (Guid id, int n, string? student, Access access, Scores scores) =>
            {
                var seat = await access.Assignment(id);
                return await scores.History(seat, await access.Student(seat, student), n);
            })
            .WithSummary("The caller's own submissions, oldest first. Staff name a student.");
        problem
            .MapPost(
                "/submissions",
                async (
                    Guid id,
                    int n,
                    AnswersRequest body,
                    [FromHeader(Name = "Idempotency-Key")] string? idempotencyKey,
                    Access access,
                    Submitter submitter,
                    Scores scores
                ) =>
                {
                    var seat = await access.Assignment(id);
                    var submission = await submitter.Submit(seat, n, body.WithoutNulls(), idempotencyKey);
                    return ApiResults.Created(await scores.View(seat, submission));
                }
            )
            .ProducesProblem(422)
            .WithSummary("Submit answers, and get their marks. Parts left out cost nothing.");
        problem
            .MapGet("/reading", async (Guid id, int n, string part, string text, Access access, ProblemViews problemViews) =>
                problemViews.Read(await access.Assignment(id), n, part, text)
            )
            .WithSummary("How an answer would be read, without marking it.");
        problem
            .MapGet("/practice/{seed:int}", async (Guid id, int n, int seed, Access access, ProblemViews problemViews) =>
                await problemViews.Practice(await access.Assignment(id), n, seed)
            )
            .WithSummary("A fresh variant for no credit, once the keys are released.");
        problem
            .MapPost(
                "/practice/{seed:int}",
                async (Guid id, int n, int seed, AnswersRequest body, Access access, ProblemViews problemViews) =>
                    await problemViews.MarkPractice(await access.Assignment(id), n, seed, body.WithoutNulls())
            )
            .WithSummary("Mark answers to a practice variant. Nothing is stored.");
    }
}
