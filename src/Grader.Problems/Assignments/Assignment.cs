using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Assignments;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;
using NodaTime;

namespace Grader.Problems;

/// <summary>The size of the paper that sheets are printed on.</summary>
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

/// <summary>A template as one of an assignment's problems.</summary>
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

    /// <summary>The points of all its problems together.</summary>
    public double Points => Problems.Sum(problem => problem.Points);

    /// <summary>The random seed from which the variants are drawn; null if a secret seed is to be generated.</summary>
    public string? Seed { get; init; }

    public DecimalMark DecimalMark { get; init; }

    /// <summary>When it is due, in the course's time zone.</summary>
    public LocalDateTime? Due { get; init; }

    /// <summary>When students first see it in the service; null for as soon as it is published.</summary>
    public LocalDateTime? Opens { get; init; }

    /// <summary>Null if no late work is taken.</summary>
    public LatePolicy? Late { get; init; }

    /// <summary>Whether the service ever shows students their keys. It never does while anyone can still answer.</summary>
    public bool Releases { get; init; } = true;

    /// <summary>A time before which the keys are not shown, even if no one can answer any more.</summary>
    public LocalDateTime? ReleaseAfter { get; init; }

    /// <summary>The attempts allowed at each part; null for no limit.</summary>
    public int? Attempts { get; init; }

    /// <summary>The attempts allowed at each choice; null for as many as at other parts, or one if those have no limit.</summary>
    public int? ChoiceAttempts { get; init; }

    /// <summary>The tolerance of the parts that set none of their own.</summary>
    public Tolerance Tolerance { get; init; } = Tolerance.Default;

    public Feedback Feedback { get; init; }

    /// <summary>The share of a part's points, from 0 to 1, that a wrong answer earns for each reason named.</summary>
    public IReadOnlyDictionary<string, double> Credit { get; init; } = new Dictionary<string, double>();

    /// <summary>Where a fault in <see cref="Credit"/> is reported.</summary>
    internal Place CreditPlace { get; init; }

    public Paper Paper { get; init; }

    public required IReadOnlyList<Problem> Problems { get; init; }

    public bool HasChoices => Parts.Any(part => part.Kind == PartKind.Choice);

    public bool HasRotations => Parts.Any(part => part.Sense == Sense.Turning);

    private IEnumerable<Part> Parts => Problems.SelectMany(problem => problem.Template.Parts);

    /// <summary>The attempts allowed at a part; null for no limit.</summary>
    public int? AttemptsAt(Template template, string part)
    {
        var isChoice = template.Parts.Any(candidate => candidate.Name == part && candidate.Kind == PartKind.Choice);
        if (!isChoice)
        {
            return Attempts;
        }

        return ChoiceAttempts ?? Attempts ?? 1;
    }

    /// <summary>
    /// A part's score after one more attempt. The best attempt counts, unless students get no feedback, in which case the last one
    /// counts.
    /// </summary>
    public double Counted(double before, double latest) => Feedback == Feedback.None ? latest : Math.Max(before, latest);

    /// <summary>The first problem with a choice that allows enough attempts to try every option; null if there is none.</summary>
    public Problem? Guessable() => Problems.FirstOrDefault(problem => HasGuessableChoice(problem.Template));

    /// <summary>Reads an assignment's file, and the templates that it names.</summary>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Load(string path, Action<Fault> warn)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        Template FindTemplate(string name, Place place) =>
            Library.Find(name, folder, warn) ?? throw place.Error(Library.NotFound(name, folder));

        var source = TextFile.Read(path, YamlReader.LargestFile, warn);
        var assignment = Parse(source, path, FindTemplate);
        if (assignment.Guessable() is { } problem)
        {
            warn(new Fault(problem.Place, "the attempts are enough to try every option of a choice. Set 'choice_attempts: 1'."));
        }

        return assignment;
    }

    /// <summary>Reads an assignment from its YAML.</summary>
    /// <param name="file">The name of the file in fault messages.</param>
    /// <param name="findTemplate">Gives the template that a problem names, or throws a fault at the place given.</param>
    /// <exception cref="InputException">It or a template has faults.</exception>
    public static Assignment Parse(string source, string file, Func<string, Place, Template> findTemplate) =>
        AssignmentReader.Read(source, file, findTemplate);

    /// <summary>
    /// Reads a time as an assignment writes it; null if the text is not a valid time. A date with no time of day takes
    /// <paramref name="timeIfDateAlone"/>.
    /// </summary>
    public static LocalDateTime? ParseTime(string text, string timeIfDateAlone = WrittenTime.EndOfDay) =>
        WrittenTime.Read(text, timeIfDateAlone).Time;

    /// <summary>A sentence that says why <see cref="ParseTime"/> gives no time for some text.</summary>
    public static string WhyNotATime(string text) => WrittenTime.Read(text, WrittenTime.EndOfDay).Cause;

    private bool HasGuessableChoice(Template template)
    {
        var choices = template.Layouts.SelectMany(layout => layout.Parts).Where(part => part.Kind == PartKind.Choice);
        return choices.Any(choice => AttemptsAt(template, choice.Name) >= choice.Options.Count);
    }
}
