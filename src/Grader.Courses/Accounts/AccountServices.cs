using Microsoft.Extensions.DependencyInjection;

namespace Grader.Courses.Accounts;

/// <summary>Registers the classes for accounts and for access.</summary>
internal static class AccountServices
{
    public static void AddTo(IServiceCollection services)
    {
        services.AddScoped<Caller>();
        services.AddScoped<Access>();
        services.AddScoped<AccountDirectory>();
        services.AddScoped<ApiTokens>();
        services.AddScoped<JoinLinks>();
        services.AddScoped<SingleSignOn>();
    }
}
