using Grader.Expressions;
using Grader.Input;
using NodaTime;

namespace Grader.Problems;

public enum Paper
{
    A4,
    Letter,
}

/// <summary>What students are told of their answers before the keys are released.</summary>
public enum Feedback
{
    /// <summary>The verdict, and what probably went wrong.</summary>
    Full,

    Verdicts,

    /// <summary>Only how each answer was read, as in an exam. The last answer then counts, not the best.</summary>
    None,
}

/// <param name="Number">Counted from 1.</param>
/// <param name="Reference">The template's name or path, as the assignment writes it.</param>
/// <param name="Place">Where the assignment lists it.</param>
public sealed record Problem(int Number, string Reference, Template Template, double Points, Place Place);

/// <summary>A list of problems, and the rules that a class works under.</summary>
public sealed record Assignment
{
    public const int MostProblems = 200;

    /// <summary>The YAML that it was read from.</summary>
    public required string Source { get; init; }

    public required string Title { get; init; }

    /// <summary>Null if a secret one is to be made.</summary>
    public string? Seed { get; init; }

    public DecimalMark DecimalMark { get; init; }

    /// <summary>In the course's time zone.</summary>
    public LocalDateTime? Due { get; init; }

    /// <summary>When students first see it in the service; null for as soon as it is published.</summary>
    public LocalDateTime? Opens { get; init; }

    /// <summary>Null if no late work is taken.</summary>
    public LatePolicy? Late { get; init; }

    /// <summary>Whether the service ever shows students their keys. It never does while anyone can still answer.</summary>
    public bool Releases { get; init; } = true;

    /// <summary>A time before which it does not, even so.</summary>
    public LocalDateTime? ReleaseAfter { get; init; }

    /// <summary>For each part; null for no limit.</summary>
    public int? Attempts { get; init; }

    /// <summary>For each choice; null for as many as at other parts, or one if those have no limit.</summary>
    public int? ChoiceAttempts { get; init; }

    /// <summary>For the parts that set none of their own.</summary>
    public Tolerance Tolerance { get; init; } = Tolerance.Default;

    public Feedback Feedback { get; init; }

    /// <summary>The share of a part's points, from 0 to 1, that a wrong answer earns for each reason named.</summary>
    public IReadOnlyDictionary<string, double> Credit { get; init; } = new Dictionary<string, double>();

    internal Place CreditPlace { get; init; }

    public Paper Paper { get; init; }

    public required IReadOnlyList<Problem> Problems { get; init; }

    public bool HasChoices => Problems.Any(problem => problem.Template.Parts.Any(part => part.Kind == PartKind.Choice));

    public bool HasRotations => Problems.Any(problem => problem.Template.Parts.Any(part => part.Sense == Sense.Turning));

    /// <summary>Null for no limit.</summary>
    public int? AttemptsAt(Template template, string part) =>
        template.Parts.Any(p => p.Name == part && p.Kind == PartKind.Choice) ? ChoiceAttempts ?? Attempts ?? 1 : Attempts;

    /// <summary>A part's score after one more attempt. Where no one is told which was better, the last counts.</summary>
    public double Counted(double before, double latest) => Feedback == Feedback.None ? latest : Math.Max(before, latest);

    /// <summary>The first problem with a choice at which the attempts are enough to try every option.</summary>
    public Problem? Guessable() =>
        Problems.FirstOrDefault(problem =>
            problem
                .Template.Layouts.SelectMany(l => l.Parts)
                .Any(p => p.Kind == PartKind.Choice && AttemptsAt(problem.Template, p.Name) >= p.Options.Count)
        );

    /// <summary>Reads an assignment's file, and the templates that it names.</summary>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Load(string path, Action<Fault> warn)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var assignment = Parse(TextFile.Read(path, YamlReader.LargestFile, warn), path, (name, place) =>
            Library.Find(name, folder, warn) ?? throw place.Error(Library.NotFound(name, folder))
        );
        if (assignment.Guessable() is { } problem)
        {
            warn(new Fault(problem.Place, "the attempts are enough to try every option of a choice. Set 'choice_attempts: 1'."));
        }

        return assignment;
    }

    /// <param name="file">What faults call the text.</param>
    /// <param name="findTemplate">Gives the template that a problem names, or throws a fault at the place given.</param>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Parse(string source, string file, Func<string, Place, Template> findTemplate)
    {
        var root = YamlReader
            .Read(source, file)
            .With(
                "format",
                "title",
                "seed",
                "decimal_mark",
                "opens",
                "due",
                "late",
                "release",
                "attempts",
                "choice_attempts",
                "tolerance",
                "feedback",
                "credit",
                "paper",
                "problems"
            );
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

        var release = Optional("release", node => node.Text());
        var items = root.Required("problems").Items(MostProblems);
        var assignment = new Assignment
        {
            Source = source,
            Title = faults.Each([root], map => map.Required("title").Text().ReplaceLineEndings(" ")).FirstOrDefault(""),
            Seed = Optional("seed", node => node.Text()),
            DecimalMark = Optional("decimal_mark", node => node.OneOf(("point", DecimalMark.Point), ("comma", DecimalMark.Comma))),
            Due = Optional<LocalDateTime?>("due", node => ReadTime(node, "23:59")),
            Opens = Optional<LocalDateTime?>("opens", node => ReadTime(node, "0:00")),
            Late = Optional("late", LatePolicy.Read),
            Releases = release != "never",
            ReleaseAfter = release is "never" or "after_due" ? null : Optional<LocalDateTime?>("release", node => ReadTime(node, "0:00")),
            Attempts = Optional("attempts", ReadAttempts),
            ChoiceAttempts = Optional("choice_attempts", ReadAttempts),
            Tolerance = Optional("tolerance", node => ToleranceReader.Read(node, null)) ?? Tolerance.Default,
            Feedback = Optional("feedback", node =>
                node.OneOf(("full", Feedback.Full), ("verdicts", Feedback.Verdicts), ("none", Feedback.None))
            ),
            Credit = Optional("credit", node => node.Named(100).ToDictionary(entry => entry.Name, entry => ReadShare(entry.Value))) ?? [],
            CreditPlace = (root["credit"] ?? root).Place,
            Paper = Optional("paper", node => node.OneOf(("a4", Paper.A4), ("letter", Paper.Letter))),
            Problems =
                items.Count > 0
                    ? faults.Each(items.Index(), ReadProblem)
                    : throw root.Required("problems").Error("at least one problem is needed."),
        };
        faults.ThrowIfAny();
        return assignment switch
        {
            { Due: null, Late: not null } => throw root.Required("late").Error("a late policy needs a due time."),
            { Due: null, ReleaseAfter: not null } => throw root.Required("release")
                .Error("keys can be released only if there is a due time."),
            _ when assignment.Opens > assignment.Due => throw root.Required("opens").Error("the assignment would open after it is due."),
            _ => assignment,
        };
    }

    /// <summary>Reads a time as an assignment writes it; null if it is none. A date alone takes the time of day given.</summary>
    public static LocalDateTime? ParseTime(string text, string timeIfDateAlone = "23:59") => WrittenTime.Read(text, timeIfDateAlone).Time;

    /// <summary>A sentence that says why <see cref="ParseTime"/> gives no time for some text.</summary>
    public static string WhyNotATime(string text) => WrittenTime.Read(text, "23:59").Cause;

    internal static double ReadShare(Node node) =>
        FormulaReader.Constant(node) is ({ Unit.Text: "%", Value: >= 0 and <= 100 } or { Value: 0 }) and var share
            ? share.Value / 100
            : throw node.Error("a percentage from 0% to 100% is needed.");

    private static int? ReadAttempts(Node node) =>
        node.Number(1, 10_000) is var count && double.IsInteger(count) ? (int)count : throw node.Error("a whole number is needed.");

    private static LocalDateTime ReadTime(Node node, string timeIfDateAlone) =>
        ParseTime(node.Text(), timeIfDateAlone) ?? throw node.Error(WhyNotATime(node.Text()));
}
