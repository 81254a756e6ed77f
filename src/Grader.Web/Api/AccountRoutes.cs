namespace Grader.Web;

internal sealed record TokenRequest(string? Name);

internal sealed record PasswordRequest(string? Current, string? Password);

internal sealed record EmailRequest(string? Email);

internal static class AccountRoutes
{
    public static void MapAccounts(this RouteGroupBuilder api)
    {
        api.MapGet("/me", (AccountBook accounts) => accounts.Me()).WithSummary("The caller's account.");
        api.MapPut("/me/password", (PasswordRequest body, AccountBook accounts) =>
                accounts.ChangePassword(body.Current ?? "", body.Password ?? "").Done()
            )
            .WithSummary("Change the caller's password.");
        api.MapGet("/me/tokens", (ApiTokens tokens) => tokens.List()).WithSummary("The caller's API tokens.");
        api.MapPost("/me/tokens", async (TokenRequest body, ApiTokens tokens) =>
                TypedResults.Created((string?)null, await tokens.Issue(body.Name))
            )
            .WithSummary("Make an API token. It is shown only in this reply.");
        api.MapDelete("/me/tokens/{token:guid}", (Guid token, ApiTokens tokens) => tokens.Revoke(token).Done())
            .WithSummary("Revoke an API token.");
        api.MapGet("/admin/teachers", (AccountBook accounts) => accounts.Teachers()).WithSummary("The teachers. For administrators.");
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
