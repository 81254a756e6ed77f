using System.Text.Json;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;

namespace Grader.Courses.Lti.Protocol;

/// <summary>Someone as a launch or a roster describes them. All but <paramref name="User"/> may be empty.</summary>
/// <param name="User">The LMS's own id for them.</param>
/// <param name="StudentId">Their id in the university's records.</param>
/// <param name="Role">Null for one who has no part in the homework, such as an observer.</param>
/// <param name="IsTest">Whether this is a test user, which staff use to see the course as a student does.</param>
internal sealed record LmsPerson(string User, string Name, string Email, string StudentId, Role? Role, bool IsTest = false)
{
    public const int LongestId = 255;

    private const string Vocabulary = "http://purl.imsglobal.org/vocab/lis/v2/";

    /// <summary>True if this description came from the LMS's roster, and false if it came from a launch.</summary>
    public bool IsListed { get; init; }

    /// <summary>
    /// Whether this person may really be one of Moodle's non-editing teachers. Moodle reports such a teacher as an instructor in a launch
    /// and as a learner on its roster, with nothing to tell them from real instructors and learners.
    /// </summary>
    public bool MayBeNonEditing { get; init; }

    public static bool IsUsableId(string id) => id.Length is > 0 and <= LongestId;

    /// <param name="person">The JSON object with the name and the e-mail address. A launch and a roster use the same field names.</param>
    public static LmsPerson Read(JsonElement person, string user, string studentId, JsonElement roles)
    {
        var roleNames = roles.Items().ConvertAll(role => role.Text());
        var email = person.Text("email").Trim().ToLowerInvariant();
        var name = person.Text("name");
        if (name.Length == 0)
        {
            name = $"{person.Text("given_name")} {person.Text("family_name")}";
        }

        // When Canvas has no value for a variable, it sends the variable's name, which starts with "$".
        return new LmsPerson(
            user,
            name.Brief(),
            AccountDirectory.IsEmail(email) ? email : "",
            studentId.StartsWith('$') ? "" : studentId.Brief(),
            RoleOf(roleNames),
            IsTest: roleNames.Exists(role => role.EndsWith("/system/person#TestUser", StringComparison.Ordinal))
        );
    }

    // Only roles in the course count, as a student may be an instructor at the level of the institution. Moodle's roster uses the roles'
    // short names, such as "Learner".
    private static Role? RoleOf(List<string> roles)
    {
        bool Has(string role) => roles.Contains(role) || roles.Contains($"{Vocabulary}membership#{role}");
        bool HasUnder(string prefix) => roles.Exists(role => role.StartsWith($"{Vocabulary}membership/{prefix}", StringComparison.Ordinal));
        if (HasUnder("Instructor#TeachingAssistant") || HasUnder("Instructor#Grader") || Has("TeachingAssistant"))
        {
            return Courses.Data.Role.Assistant;
        }

        if (Has("Instructor"))
        {
            return Courses.Data.Role.Instructor;
        }

        return Has("Learner") || HasUnder("Learner#") ? Courses.Data.Role.Student : null;
    }
}
