using System.Collections.Concurrent;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Finds templates: those built into the program, and those in files.</summary>
public static class Library
{
    private const string Prefix = "templates/";
    private static readonly ConcurrentDictionary<string, Template> Loaded = new();

    /// <summary>The names of the built-in templates, in order.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Library)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<Template> All => Names.Select(name => BuiltIn(name)!);

    public static Template? BuiltIn(string name) => Names.Contains(name) ? Loaded.GetOrAdd(name, Load) : null;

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
        using var reader = new StreamReader(typeof(Library).Assembly.GetManifestResourceStream(Prefix + name)!);
        return Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), name, name + ".yaml");
    }
}
