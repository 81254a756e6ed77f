using Grader.Expressions;
using Grader.Input;
using NodaTime;
using NodaTime.Text;

namespace Grader.Problems;

public enum Paper
{
    A4,
    Letter,
}

/// <param name="Number">Counted from 1.</param>
/// <param name="Reference">The template's name or path, as the assignment writes it.</param>
/// <param name="Place">Where the assignment lists it.</param>
public sealed record Problem(int Number, string Reference, Template Template, double Points, Place Place);

/// <summary>A list of problems, and the rules that a class works under.</summary>
public sealed record Assignment
{
    private const int MostProblems = 200;

    private static readonly LocalDateTimePattern[] DuePatterns =
    [
        .. new[] { "uuuu-MM-dd H:mm", "uuuu/MM/dd H:mm", "uuuu-MM-dd'T'HH:mm", "uuuu-MM-dd H:mm:ss", "uuuu-MM-dd'T'HH:mm:ss" }.Select(
            LocalDateTimePattern.CreateWithInvariantCulture
        ),
    ];

    /// <summary>The YAML that it was read from.</summary>
    public required string Source { get; init; }

    public required string Title { get; init; }

    /// <summary>Null if a secret one is to be made.</summary>
    public string? Seed { get; init; }

    public DecimalMark DecimalMark { get; init; }

    /// <summary>In the course's time zone.</summary>
    public LocalDateTime? Due { get; init; }

    /// <summary>For each part; null for no limit.</summary>
    public int? Attempts { get; init; }

    /// <summary>For the parts that set none of their own.</summary>
    public Tolerance Tolerance { get; init; } = Tolerance.Default;

    public Paper Paper { get; init; }

    public required IReadOnlyList<Problem> Problems { get; init; }

    /// <summary>Reads an assignment's file, and the templates that it names.</summary>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Load(string path, Action<Fault> warn)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        return Parse(TextFile.Read(path, YamlReader.LargestFile, warn), path, (name, place) =>
            Library.Find(name, folder, warn) ?? throw place.Error(Library.NotFound(name, folder))
        );
    }

    /// <param name="file">What faults call the text.</param>
    /// <param name="findTemplate">Gives the template that a problem names, or throws a fault at the place given.</param>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Parse(string source, string file, Func<string, Place, Template> findTemplate)
    {
        var root = YamlReader
            .Read(source, file)
            .With("format", "title", "seed", "decimal_mark", "due", "attempts", "tolerance", "paper", "problems");
        var (faults, templates) = (new FaultList(), new Dictionary<string, Template>());
        T? Optional<T>(string key, Func<Node, T> read) =>
            root[key] is { } node and not Scalar { Value: "" } ? faults.Each([node], read).FirstOrDefault() : default;
        Problem ReadProblem((int Index, Node Node) item)
        {
            var map = item.Node is Scalar ? null : item.Node.With("template", "points");
            var name = map?.Required("template") ?? item.Node;
            var template = templates[name.Text()] = templates.GetValueOrDefault(name.Text()) ?? findTemplate(name.Text(), name.Place);
            return new Problem(
                item.Index + 1,
                name.Text(),
                template,
                map?["points"]?.Number(0, 1e6) ?? template.Parts.Sum(part => part.Points),
                name.Place
            );
        }

        var items = root.Required("problems").Items(MostProblems);
        var assignment = new Assignment
        {
            Source = source,
            Title = faults.Each([root], map => map.Required("title").Text().ReplaceLineEndings(" ")).FirstOrDefault(""),
            Seed = Optional("seed", node => node.Text()),
            DecimalMark = Optional("decimal_mark", node => node.OneOf(("point", DecimalMark.Point), ("comma", DecimalMark.Comma))),
            Due = Optional<LocalDateTime?>("due", node => ReadDue(node)),
            Attempts = Optional<int?>("attempts", node =>
                node.Number(1, 10_000) is var count && double.IsInteger(count) ? (int)count : throw node.Error("a whole number is needed.")
            ),
            Tolerance = Optional("tolerance", node => Tolerance.Read(node, null)) ?? Tolerance.Default,
            Paper = Optional("paper", node => node.OneOf(("a4", Paper.A4), ("letter", Paper.Letter))),
            Problems =
                items.Count > 0
                    ? faults.Each(items.Index(), ReadProblem)
                    : throw root.Required("problems").Error("at least one problem is needed."),
        };
        faults.ThrowIfAny();
        return assignment;
    }

    // A date alone means the end of that day.
    private static LocalDateTime ReadDue(Node node) =>
        DuePatterns
            .SelectMany(pattern => new[] { pattern.Parse(node.Text()), pattern.Parse(node.Text() + " 23:59") })
            .FirstOrDefault(result => result.Success)
            ?.Value
        ?? throw node.Error($"{Fault.Quote(node.Text())} is not a date and time. Write it as 2027-03-20 23:59, with no time zone.");
}
