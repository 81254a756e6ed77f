using System.Text.RegularExpressions;
using Grader.Tests.Helpers;

namespace Grader.Tests.Architecture;

/// <summary>A type that is declared at the top level of a source file.</summary>
/// <param name="Folder">Under its project, such as "Lti/Data". It is empty for the project's own folder.</param>
internal sealed partial record SourceType(string Folder, string Namespace, string Name, bool IsPublic)
{
    public string FullName => $"{Namespace}.{Name}";

    /// <param name="project">From the clone's root, such as "src/Grader.Courses".</param>
    public static List<SourceType> AllIn(string project)
    {
        var root = Checkout.Path(project);
        var types = new List<SourceType>();
        foreach (var file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var folder = Path.GetDirectoryName(Path.GetRelativePath(root, file))!.Replace('\\', '/');
            var isBuildOutput = folder.Split('/')[0] is "bin" or "obj";
            if (!isBuildOutput)
            {
                types.AddRange(DeclaredIn(File.ReadAllText(file), folder));
            }
        }

        return types;
    }

    private static IEnumerable<SourceType> DeclaredIn(string source, string folder)
    {
        var declaredNamespace = NamespaceLine().Match(source).Groups["name"].Value;
        foreach (Match declaration in DeclarationLine().Matches(source))
        {
            var isPublic = declaration.Groups["access"].Value == "public";
            yield return new SourceType(folder, declaredNamespace, declaration.Groups["name"].Value, isPublic);
        }
    }

    [GeneratedRegex(@"^namespace (?<name>[\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^(?<access>public|internal) [a-z ]*(class|record|struct|enum|interface) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex DeclarationLine();
}
