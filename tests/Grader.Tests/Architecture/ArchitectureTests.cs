using Grader.Tests.Helpers;
using Mono.Cecil;

namespace Grader.Tests.Architecture;

/// <summary>A folder is a namespace, and the folders of a project use each other one way.</summary>
public class ArchitectureTests
{
    private const string ProjectRoot = "";

    /// <summary>Each project's folders, lowest first. A folder may use only those before it.</summary>
    private static readonly Dictionary<string, string[]> FolderOrder = new()
    {
        ["Grader.Input"] = [ProjectRoot],
        ["Grader.Mechanics"] = [ProjectRoot],
        ["Grader.Expressions"] = ["Units", "Language", "Answers", "Answers/Text", "Answers/Numbers", "Answers/Formulas", ProjectRoot],
        ["Grader.Problems"] =
        [
            "Yaml",
            "Text",
            "Templates",
            "Readers",
            "Solving",
            "Labels",
            "Sketches",
            "Presenting",
            "Steps/Items",
            "Steps/Algebra",
            "Steps/Mechanics",
            "Steps",
            "Assignments",
        ],
        ["Grader.Marking"] = ["Mistakes", ProjectRoot],
        ["Grader.Rendering"] =
        [
            "Graphics",
            "Text",
            "Figures/Drafting",
            "Figures/StraightBars",
            "Figures/PlaneStructures",
            "Figures",
            "Pages",
            "Pdf",
            "Web",
        ],
        ["Grader.Tables"] = ["Spreadsheets", "Rosters", "Answers", "Grades", "Lms"],
        ["Grader.Generation"] = ["Variants", "Checks", "Handouts", ProjectRoot],
        ["Grader.Courses"] =
        [
            "Logging",
            "Messages",
            "Data",
            "Backups",
            "Monitoring",
            "Forms",
            "Seats",
            "Deadlines",
            "Auditing",
            "Accounts",
            "Jobs",
            "Variants",
            "Submissions",
            "Uploads",
            "Templates",
            "Mail",
            "People",
            "Assignments",
            "Corrections",
            "Statistics",
            "Lti/Data",
            "Lti/Protocol",
            "Lti/Registering",
            "Lti/Linking",
            "Lti/Launching",
            "Lti/Syncing",
            "Lti",
            ProjectRoot,
        ],
        ["Grader.Web"] =
        [
            "Http",
            "Authentication",
            "Api",
            "Pages",
            "Pages/Shared",
            "Pages/Accounts",
            "Pages/Templates",
            "Pages/Assignments",
            "Pages/Corrections",
            "Pages/Courses",
            "Pages/Lti",
            "Hosting",
        ],
        ["Grader"] = ["Output", "Commands", "ServiceCommands", ProjectRoot],
    };

    /// <summary>The only uses that go the wrong way. Each is forced by a released public member, which cannot move to another type.</summary>
    private static readonly ForcedUse[] ForcedUses =
    [
        new("Grader.Expressions", Member: "Quantity.Parse", Uses: "ConstantExpression"),
        new("Grader.Problems", Member: "Template.Parse", Uses: "TemplateReader"),
        new("Grader.Problems", Member: "Settings.Read", Uses: "SettingsReader"),
        new("Grader.Problems", Member: "WorkedSolution.Of", Uses: "WorkedSolutionBuilder"),
    ];

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Checkout.Path("src")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_before_it(string project)
    {
        var order = FolderOrder[project];
        var declared = SourceType.AllIn($"src/{project}").DistinctBy(type => type.FullName).ToDictionary(type => type.FullName);
        using var module = ModuleDefinition.ReadModule(AssemblyPath(project));
        var wrongWay = new List<string>();
        foreach (var compiled in module.Types)
        {
            var user = declared.GetValueOrDefault(TypeUses.TopLevelName(compiled)) ?? AsRazorView(project, compiled);
            if (user is null)
            {
                continue;
            }

            var place = order.IndexOf(user.Folder);
            Assert.True(place >= 0, $"Give the folder '{user.Folder}' of {project} a place in {nameof(FolderOrder)}.");
            var used = TypeUses.Of(compiled).Where(declared.ContainsKey).Select(name => declared[name]);
            var usedAbove = used.Where(type => order.IndexOf(type.Folder) > place);
            wrongWay.AddRange(usedAbove.Select(type => $"{user.Name} uses {type.Name}"));
        }

        var forced = ForcedUses.Where(use => use.Project == project).Select(use => $"{use.Type} uses {use.Uses}").ToList();
        var unexpected = wrongWay.Except(forced).ToList();
        Assert.True(unexpected.Count == 0, $"These use a folder that comes after their own:\n{string.Join('\n', unexpected)}");
        var outOfDate = forced.Except(wrongWay);
        Assert.Empty(outOfDate);
    }

    /// <summary>A public type is in its project's own namespace, whatever its folder, as it was when it was released.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void An_internal_type_is_in_the_namespace_of_its_folder(string project)
    {
        var types = SourceType.AllIn($"src/{project}");
        Assert.NotEmpty(types);
        Assert.All(types, type => Assert.Equal(type.IsPublic ? project : NamespaceOf(project, type.Folder), type.Namespace));
    }

    [Fact]
    public void A_test_is_in_the_namespace_of_its_folder() =>
        Assert.All(SourceType.AllIn("tests/Grader.Tests"), type => Assert.Equal(NamespaceOf("Grader.Tests", type.Folder), type.Namespace));

    private static string NamespaceOf(string project, string folder) =>
        folder == ProjectRoot ? project : $"{project}.{folder.Replace('/', '.')}";

    // The command line's assembly is named as the command is.
    private static string AssemblyPath(string project) =>
        Path.Combine(AppContext.BaseDirectory, project == "Grader" ? "grader.dll" : $"{project}.dll");

    /// <summary>A view has no C# file, but its namespace gives its folder. Null for any other type that a compiler has made.</summary>
    private static SourceType? AsRazorView(string project, TypeDefinition compiled)
    {
        if (!compiled.Name.StartsWith("Pages_", StringComparison.Ordinal))
        {
            return null;
        }

        var folder = compiled.Namespace[$"{project}.".Length..].Replace('.', '/');
        return new SourceType(folder, compiled.Namespace, compiled.Name, IsPublic: false);
    }

    private sealed record ForcedUse(string Project, string Member, string Uses)
    {
        public string Type => Member.Split('.')[0];
    }
}
