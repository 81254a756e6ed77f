using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Readers;
using Grader.Problems.Yaml;
using NodaTime;

namespace Grader.Problems.Assignments;

/// <summary>Reads an assignment, and reports as many of its faults as it can at once.</summary>
internal sealed class AssignmentReader
{
    private const int MostAttempts = 10_000;
    private const int MostLateDays = 365;
    private const int MostCreditReasons = 100;
    private const double MostPoints = 1e6;

    private static readonly string[] Keys =
    [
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
        "problems",
    ];

    private readonly YamlMap root;
    private readonly Func<string, Place, Template> findTemplate;
    private readonly FaultList faults = new();

    /// <summary>The templates found so far, by the name or path that the assignment gives.</summary>
    private readonly Dictionary<string, Template> templates = [];

    private AssignmentReader(YamlMap root, Func<string, Place, Template> findTemplate)
    {
        this.root = root;
        this.findTemplate = findTemplate;
    }

    /// <inheritdoc cref="Assignment.Parse"/>
    public static Assignment Read(string source, string file, Func<string, Place, Template> findTemplate)
    {
        var root = YamlReader.Read(source, file).AllowKeys(Keys);
        var assignment = new AssignmentReader(root, findTemplate).ReadAssignment(source);
        ExpectConsistentTimes(assignment, root);
        return assignment;
    }

    private static void ExpectConsistentTimes(Assignment assignment, YamlMap root)
    {
        if (assignment.Due is null && assignment.Late is not null)
        {
            throw root.Required("late").Error("a late policy needs a due time.");
        }

        if (assignment.Due is null && assignment.ReleaseAfter is not null)
        {
            throw root.Required("release").Error("keys can be released only if there is a due time.");
        }

        if (assignment.Opens > assignment.Due)
        {
            throw root.Required("opens").Error("the assignment would open after it is due.");
        }
    }

    private static DecimalMark ReadDecimalMark(YamlNode node) => node.OneOf(("point", DecimalMark.Point), ("comma", DecimalMark.Comma));

    private static Feedback ReadFeedback(YamlNode node) =>
        node.OneOf(("full", Feedback.Full), ("verdicts", Feedback.Verdicts), ("none", Feedback.None));

    private static Paper ReadPaper(YamlNode node) => node.OneOf(("a4", Paper.A4), ("letter", Paper.Letter));

    private static int? ReadAttempts(YamlNode node) => node.WholeNumber(1, MostAttempts);

    private static LocalDateTime? ReadTime(YamlNode node, string timeIfDateAlone)
    {
        var (time, cause) = WrittenTime.Read(node.Text(), timeIfDateAlone);
        return time ?? throw node.Error(cause);
    }

    private static LatePolicy ReadLatePolicy(YamlNode node)
    {
        var map = node.AllowKeys("days", "credit");
        var days = map.Required("days");
        var credit = map.Required("credit");
        return new LatePolicy(days.WholeNumber(1, MostLateDays), ReadShare(credit));
    }

    private static Dictionary<string, double> ReadCredit(YamlNode node) =>
        node.NamedEntries(MostCreditReasons).ToDictionary(reason => reason.Name, reason => ReadShare(reason.Value));

    /// <summary>Reads a percentage as a share from 0 to 1. Zero needs no % sign.</summary>
    private static double ReadShare(YamlNode node)
    {
        var share = ConstantReader.ReadQuantity(node);
        var isPercentage = share is { Unit.Text: "%", Value: >= 0 and <= 100 };
        if (!isPercentage && share.Value != 0)
        {
            throw node.Error("a percentage from 0% to 100% is needed.");
        }

        return share.Value / 100;
    }

    private Assignment ReadAssignment(string source)
    {
        var release = Optional("release", node => node.Text());
        var releaseIsTime = release is not ("never" or "after_due");
        var problemNodes = root.Required("problems").Items(Assignment.MostProblems);
        var assignment = new Assignment
        {
            Source = source,
            Title = ReadTitle(),
            Seed = Optional("seed", node => node.Text()),
            DecimalMark = Optional("decimal_mark", ReadDecimalMark),
            Due = Optional("due", node => ReadTime(node, WrittenTime.EndOfDay)),
            Opens = Optional("opens", node => ReadTime(node, WrittenTime.StartOfDay)),
            Late = Optional("late", ReadLatePolicy),
            Releases = release != "never",
            ReleaseAfter = releaseIsTime ? Optional("release", node => ReadTime(node, WrittenTime.StartOfDay)) : null,
            Attempts = Optional("attempts", ReadAttempts),
            ChoiceAttempts = Optional("choice_attempts", ReadAttempts),
            Tolerance = Optional("tolerance", node => ToleranceReader.Read(node, unit: null)) ?? Tolerance.Default,
            Feedback = Optional("feedback", ReadFeedback),
            Credit = Optional("credit", ReadCredit) ?? [],
            CreditPlace = (root["credit"] ?? root).Place,
            Paper = Optional("paper", ReadPaper),
            Problems = ReadProblems(problemNodes),
        };
        faults.ThrowIfAny();
        return assignment;
    }

    /// <summary>The value of a key; its type's default if it is left out, is empty, or has a fault.</summary>
    private T? Optional<T>(string key, Func<YamlNode, T> read)
    {
        var node = root[key];
        if (node is null or YamlScalar { Value: "" })
        {
            return default;
        }

        T? value = default;
        faults.Try(() => value = read(node));
        return value;
    }

    private string ReadTitle()
    {
        var title = "";
        faults.Try(() => title = root.Required("title").Text().ReplaceLineEndings(" "));
        return title;
    }

    private List<Problem> ReadProblems(IReadOnlyList<YamlNode> nodes)
    {
        if (nodes.Count == 0)
        {
            throw root.Required("problems").Error("at least one problem is needed.");
        }

        return faults.Each(nodes.Index(), listed => ReadProblem(listed.Index + 1, listed.Item));
    }

    // A problem is written either as a template's name or path alone, or as a map with the keys 'template' and 'points'.
    private Problem ReadProblem(int number, YamlNode node)
    {
        var map = node is YamlScalar ? null : node.AllowKeys("template", "points");
        var referenceNode = map?.Required("template") ?? node;
        var reference = referenceNode.Text();
        var template = templates.GetValueOrDefault(reference) ?? findTemplate(reference, referenceNode.Place);
        templates[reference] = template;
        var points = map?["points"]?.Number(0, MostPoints) ?? template.Parts.Sum(part => part.Points);
        return new Problem(number, reference, template, points, referenceNode.Place);
    }
}
