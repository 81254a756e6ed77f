using System.Collections.Concurrent;
using Grader.Input;
using Grader.Problems.Yaml;

namespace Grader.Problems;

/// <summary>The built-in templates on one subject, easiest first.</summary>
public sealed record Topic(string Title, IReadOnlyList<Template> Templates);

/// <summary>Finds templates: those built into the program, and those in files.</summary>
public static class Library
{
    private static readonly ConcurrentDictionary<string, Template> Loaded = new();

    private static readonly Dictionary<string, EmbeddedTemplate> Embedded = FindEmbedded();

    private static readonly (string Folder, string Title)[] Folders =
    [
        ("uniform", "Uniform bars"),
        ("stepped", "Stepped bars"),
        ("varying", "Tapers and line loads"),
        ("indeterminate", "Indeterminate bars and gaps"),
        ("thermal", "Temperature"),
        ("trusses", "Trusses and cables"),
        ("beams", "Rigid beams"),
        ("design", "Design and inverse problems"),
        ("concepts", "Concepts"),
    ];

    /// <summary>The names of the built-in templates, in order.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Embedded.Keys.Order(StringComparer.Ordinal)];

    /// <summary>The built-in templates by topic, in the order in which a course meets them.</summary>
    public static IReadOnlyList<Topic> Topics => [.. Folders.Select(topic => new Topic(topic.Title, [.. EasiestFirstIn(topic.Folder)]))];

    public static IEnumerable<Template> All => Names.Select(name => BuiltIn(name)!);

    /// <summary>Null if no built-in template has the name.</summary>
    public static Template? BuiltIn(string name) => Embedded.ContainsKey(name) ? Loaded.GetOrAdd(name, Load) : null;

    /// <summary>A built-in template by its name, or else the file at that path.</summary>
    /// <param name="folder">What a relative path starts from.</param>
    /// <returns>Null if it is neither.</returns>
    /// <exception cref="InputException">The template has faults.</exception>
    public static Template? Find(string nameOrPath, string folder, Action<Fault> warn)
    {
        if (BuiltIn(nameOrPath) is { } builtIn)
        {
            return builtIn;
        }

        // An assignment written on Windows has backslashes in its paths.
        string[] spellings = [nameOrPath, nameOrPath.Replace('\\', '/')];
        var path = spellings.Select(spelling => Path.Combine(folder, spelling)).FirstOrDefault(Path.Exists);
        if (path is null)
        {
            return null;
        }

        var source = TextFile.Read(path, YamlReader.LargestFile, warn);
        return Template.Parse(source, Path.GetFileNameWithoutExtension(path), path);
    }

    /// <summary>The cause to report when <see cref="Find"/> finds nothing.</summary>
    public static string NotFound(string nameOrPath, string folder)
    {
        var hint = NotFoundHint(nameOrPath, folder);
        return $"there is no built-in template and no file called {Fault.Quote(nameOrPath)}.{hint}";
    }

    private static string NotFoundHint(string nameOrPath, string folder)
    {
        var path = Path.Combine(folder, nameOrPath);
        if (Spelling.Nearest(nameOrPath, Names) is { } name)
        {
            return $" Did you mean '{name}'?";
        }

        if (File.Exists(path + ".yaml"))
        {
            return $" Did you mean '{nameOrPath}.yaml'?";
        }

        var similarFileHint = TextFile.Neighbour(path);
        return string.IsNullOrEmpty(similarFileHint) ? " 'grader list' shows the built-in ones." : similarFileHint;
    }

    // Each template's resource is templates/FOLDER/NAME, with the separator of the system that built the program.
    private static Dictionary<string, EmbeddedTemplate> FindEmbedded()
    {
        var byName = new Dictionary<string, EmbeddedTemplate>();
        foreach (var resource in typeof(Library).Assembly.GetManifestResourceNames())
        {
            if (resource.Split('/', '\\') is ["templates", var folder, var name])
            {
                byName.Add(name, new EmbeddedTemplate(folder, resource));
            }
        }

        return byName;
    }

    private static IEnumerable<Template> EasiestFirstIn(string folder)
    {
        var templates = All.Where(template => Embedded[template.Name].Folder == folder);
        return templates.OrderBy(template => Array.IndexOf(Template.Difficulties, template.Difficulty));
    }

    private static Template Load(string name)
    {
        var resource = typeof(Library).Assembly.GetManifestResourceStream(Embedded[name].Resource)!;
        using var reader = new StreamReader(resource);
        var source = reader.ReadToEnd().ReplaceLineEndings("\n");
        return Template.Parse(source, name, name + ".yaml");
    }

    private sealed record EmbeddedTemplate(string Folder, string Resource);
}
