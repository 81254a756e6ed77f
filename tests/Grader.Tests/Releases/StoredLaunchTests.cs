using System.Text.Json;
using Grader.Courses.Lti.Launching;

namespace Grader.Tests.Releases;

/// <summary>A launch is stored as JSON between its pages, so one that began before an upgrade is read by the next program.</summary>
public class StoredLaunchTests
{
    [Fact]
    public void A_released_launch_for_picking_assignments_is_still_a_deep_link()
    {
        const string Stored = """
            {
              "PlatformId": "0199aaaa-0000-7000-8000-000000000001",
              "Deployment": "1",
              "ContextId": "statics",
              "Title": "Statics",
              "Person": { "User": "u1", "Name": "Ada Byron", "Email": "", "StudentId": "", "Role": 2, "IsTest": false },
              "Assignment": "",
              "ColumnUrl": "",
              "ColumnsUrl": "",
              "RosterUrl": "",
              "Picking": { "ReturnUrl": "https://lms.example.edu/return", "Several": true, "TakesColumns": true, "Data": "echo" }
            }
            """;
        var launch = JsonSerializer.Deserialize<Launch>(Stored)!;
        Assert.Equal(new DeepLinkSettings("https://lms.example.edu/return", Several: true, TakesColumns: true, "echo"), launch.DeepLink);
    }
}
