using System.Globalization;
using Grader.Courses.Messages;
using Grader.Expressions;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using NodaTime;

namespace Grader.Courses.Assignments;

/// <summary>One setting in which two versions of an assignment differ.</summary>
internal sealed record SettingDifference(string Setting, string Before, string After)
{
    public override string ToString() => $"{Setting} changed from {Before} to {After}.";
}

/// <summary>Compares two versions of an assignment, and names each setting as the assignment builder's page does.</summary>
internal static class AssignmentDifferences
{
    private const string None = "none";

    public static List<SettingDifference> Between(Assignment before, Assignment after)
    {
        var old = Settings(before);
        var now = Settings(after);
        var differences = old
            .Keys.Union(now.Keys)
            .Select(name => new SettingDifference(name, old.GetValueOrDefault(name, None), now.GetValueOrDefault(name, None)))
            .Where(difference => difference.Before != difference.After)
            .ToList();

        // Whoever has the seed can work out every key, so it is never shown.
        if (before.Seed != after.Seed)
        {
            differences.Add(
                new SettingDifference("The seed", before.Seed is null ? None : "one value", after.Seed is null ? None : "another")
            );
        }

        return differences;
    }

    private static OrderedDictionary<string, string> Settings(Assignment assignment)
    {
        var settings = new OrderedDictionary<string, string>
        {
            ["The title"] = Fault.Quote(assignment.Title),
            ["The opening time"] = Time(assignment.Opens),
            ["The due time"] = Time(assignment.Due),
            ["The number of attempts"] = assignment.Attempts is null ? "no limit" : $"{assignment.Attempts}",
            ["The number of attempts at a multiple choice"] = $"{assignment.ChoiceAttempts ?? assignment.Attempts ?? 1}",
            ["The tolerance"] = assignment.Tolerance.Amount.ToString(),
            ["Feedback"] = assignment.Feedback.ToString().ToLowerInvariant(),
            ["Late work"] = assignment.Late is { } late ? $"{Wording.Count(late.Days, "day")} at {Percent(late.Credit)}" : None,
            ["The release of keys"] = Release(assignment),
            ["The decimal mark"] = assignment.DecimalMark.ToString().ToLowerInvariant(),
            ["The paper size"] = assignment.Paper.ToString(),
            [$"The credit for {Examiner.CarriedForward}"] = Percent(Examiner.UsualCarriedCredit),
        };
        foreach (var (reason, share) in assignment.Credit)
        {
            settings[$"The credit for {reason}"] = Percent(share);
        }

        foreach (var problem in assignment.Problems)
        {
            settings[$"Problem {problem.Number}"] = problem.Reference;
            settings[$"The value of problem {problem.Number}"] = $"{Numerals.Exact(problem.Points)} points";
        }

        return settings;
    }

    private static string Release(Assignment assignment)
    {
        if (!assignment.Releases)
        {
            return "never";
        }

        return assignment.ReleaseAfter is null ? "once no one can answer" : $"not before {Time(assignment.ReleaseAfter)}";
    }

    private static string Time(LocalDateTime? time) => time?.ToString(Wording.TimeFormat, CultureInfo.InvariantCulture) ?? None;

    private static string Percent(double share) => $"{Numerals.Exact(100 * share)} %";
}
