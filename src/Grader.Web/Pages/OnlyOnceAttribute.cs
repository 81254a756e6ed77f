using System.Security.Cryptography;
using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Web.Http;

namespace Grader.Web.Pages;

/// <summary>
/// Marks a form's handler that changes something and then redirects. If the same form arrives twice, as after a double click,
/// the handler runs once, and both requests lead to the same page.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class OnlyOnceAttribute : Attribute
{
    /// <summary>
    /// A hash of the sender, the address, the fields and the files. A page has a new anti-forgery token each time that it is served,
    /// so a form that is filled in afresh has a new hash.
    /// </summary>
    public static async Task<string> HashOf(HttpRequest request)
    {
        List<string?> content = [$"{request.HttpContext.User.AccountId()}", request.Path + request.QueryString];
        var form = request.HasFormContentType ? request.Form : FormCollection.Empty;
        foreach (var field in form)
        {
            content.Add(field.Key);
            content.AddRange(field.Value);
        }

        foreach (var file in form.Files)
        {
            await using var bytes = file.OpenReadStream();
            content.Add(file.FileName);
            content.Add(Convert.ToHexString(await SHA256.HashDataAsync(bytes)));
        }

        return Secrets.Hash(JsonSerializer.Serialize(content));
    }
}
