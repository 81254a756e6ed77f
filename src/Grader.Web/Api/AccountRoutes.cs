using Grader.Courses.Accounts;
using Grader.Web.Http;

namespace Grader.Web.Api;

/// <remarks>A request for an API token, with the name that it is listed under.</remarks>
internal sealed record TokenRequest(string? Name);

/// <remarks>A request to replace the current password with a new one.</remarks>
internal sealed record PasswordRequest(string? Current, string? Password);

/// <remarks>An administrator's request about the account with this address.</remarks>
internal sealed record EmailRequest(string? Email);

/// <summary>The routes of the caller's own account and API tokens, and those by which an administrator lets people in.</summary>
internal static class AccountRoutes
{
    public static void MapAccounts(this RouteGroupBuilder api)
    {
        MapOwnAccount(api);
        MapAdministration(api);
    }

    private static void MapOwnAccount(RouteGroupBuilder api)
    {
        api.MapGet("/me", (AccountDirectory accounts) => accounts.Me()).WithSummary("The caller's account.");
        api.MapPut("/me/password", (PasswordRequest body, AccountDirectory accounts) =>
                accounts.ChangePassword(body.Current ?? "", body.Password ?? "").ThenNoContent()
            )
            .WithSummary("Change the caller's password.");
        api.MapGet("/me/tokens", (ApiTokens tokens) => tokens.List()).WithSummary("The caller's API tokens.");
        api.MapPost("/me/tokens", async (TokenRequest body, ApiTokens tokens) => ApiResults.Created(await tokens.Issue(body.Name)))
            .WithSummary("Make an API token. It is shown only in this reply.");
        api.MapDelete("/me/tokens/{token:guid}", (Guid token, ApiTokens tokens) => tokens.Revoke(token).ThenNoContent())
            .WithSummary("Revoke an API token.");
    }

    private static void MapAdministration(RouteGroupBuilder api)
    {
        api.MapGet("/admin/teachers", (AccountDirectory accounts) => accounts.Teachers()).WithSummary("The teachers. For administrators.");
        api.MapPost("/admin/teachers", (EmailRequest body, JoinLinks links, HttpRequest request) =>
                links.ByAdministrator(body.Email, makeTeacher: true, request.Origin())
            )
            .WithSummary("Make someone a teacher, and get their join link. For administrators.");
        api.MapPost("/admin/links", (EmailRequest body, JoinLinks links, HttpRequest request) =>
                links.ByAdministrator(body.Email, makeTeacher: false, request.Origin())
            )
            .WithSummary("A new join link for any account. For administrators.");
    }
}
