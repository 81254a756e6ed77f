using System.Collections.Concurrent;
using Grader.Input;

namespace Grader.Problems;

/// <summary>The built-in templates on one subject, easiest first.</summary>
public sealed record Topic(string Title, IReadOnlyList<Template> Templates);

/// <summary>Finds templates: those built into the program, and those in files.</summary>
public static class Library
{
    private static readonly ConcurrentDictionary<string, Template> Loaded = new();

    // Each template's resource is templates/FOLDER/NAME, with the separator of the system that built the program.
    private static readonly Dictionary<string, (string Folder, string Resource)> Resources = typeof(Library)
        .Assembly.GetManifestResourceNames()
        .Select(resource => (Resource: resource, Path: resource.Split('/', '\\')))
        .Where(item => item.Path is ["templates", _, _])
        .ToDictionary(item => item.Path[2], item => (item.Path[1], item.Resource));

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
    public static IReadOnlyList<string> Names { get; } = [.. Resources.Keys.Order(StringComparer.Ordinal)];

    /// <summary>In the order in which a course meets them.</summary>
    public static IReadOnlyList<Topic> Topics =>
        [
            .. Folders.Select(topic => new Topic(
                topic.Title,
                [
                    .. All.Where(t => Resources[t.Name].Folder == topic.Folder)
                        .OrderBy(t => Array.IndexOf(Template.Difficulties, t.Difficulty)),
                ]
            )),
        ];

    public static IEnumerable<Template> All => Names.Select(name => BuiltIn(name)!);

    public static Template? BuiltIn(string name) => Resources.ContainsKey(name) ? Loaded.GetOrAdd(name, Load) : null;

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
        var path = new[] { nameOrPath, nameOrPath.Replace('\\', '/') }.Select(p => Path.Combine(folder, p)).FirstOrDefault(Path.Exists);
        return path is null
            ? null
            : Template.Parse(TextFile.Read(path, YamlReader.LargestFile, warn), Path.GetFileNameWithoutExtension(path), path);
    }

    /// <summary>The cause to report when <see cref="Find"/> finds nothing.</summary>
    public static string NotFound(string nameOrPath, string folder)
    {
        var path = Path.Combine(folder, nameOrPath);
        var hint =
            Spelling.Nearest(nameOrPath, Names) is { } name ? $" Did you mean '{name}'?"
            : File.Exists(path + ".yaml") ? $" Did you mean '{nameOrPath}.yaml'?"
            : TextFile.Neighbour(path) is { Length: > 0 } neighbour ? neighbour
            : " 'grader list' shows the built-in ones.";
        return $"there is no built-in template and no file called {Fault.Quote(nameOrPath)}.{hint}";
    }

    private static Template Load(string name)
    {
        using var reader = new StreamReader(typeof(Library).Assembly.GetManifestResourceStream(Resources[name].Resource)!);
        return Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), name, name + ".yaml");
    }
}
