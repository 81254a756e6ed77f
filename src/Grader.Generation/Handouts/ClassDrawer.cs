using System.Security.Cryptography;
using Grader.Generation.Checks;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Assignments;
using Grader.Rendering;

namespace Grader.Generation.Handouts;

/// <summary>Draws a class's variants, keeping every one that a student has already been given.</summary>
internal static class ClassDrawer
{
    /// <summary>
    /// A warning is given if a problem has fewer distinct variants than this for each student. It is 1 − 1/e, the ratio to be expected
    /// when there are exactly as many possible variants as students.
    /// </summary>
    private const double LeastDistinctShare = 0.63;

    private const string RedrawAdvice = "Use another folder, or --redraw if no sheet has been handed out.";

    /// <param name="earlier">What an earlier run drew; null if there was none.</param>
    public static Classwork Draw(
        Assignment assignment,
        IReadOnlyList<Student> roster,
        Classwork? earlier,
        Typesetter typesetter,
        Watch watch
    )
    {
        var secret = assignment.Seed ?? earlier?.Secret ?? NewSecret();
        var earlierHomework = earlier?.Homework ?? [];
        var earlierById = earlierHomework.ToDictionary(homework => homework.Student.Id);
        if (earlier is not null && earlierHomework.Count > 0)
        {
            CheckAgainstEarlier(assignment, earlier, watch.Warn);
            roster = WithKnownIds(roster, earlier, watch.Warn);
        }

        var enrolled = watch.RunInParallel("Drawing variants", roster, doneBefore: 0, roster.Count, student =>
        {
            var kept = earlierById.GetValueOrDefault(student.Id)?.Variants ?? [];
            var newProblems = assignment.Problems.Skip(kept.Count);
            var added = newProblems.Select(problem => DrawOne(assignment, secret, student.Id, problem, typesetter));
            return new Homework(student, [.. kept, .. added]);
        });
        WarnOfMisleadingVariants(assignment, enrolled, watch.Warn);
        WarnOfSharedNumbers(assignment, enrolled, watch.Warn);

        var enrolledIds = roster.Select(student => student.Id).ToHashSet();
        var departed = earlierHomework.Where(homework => !enrolledIds.Contains(homework.Student.Id));
        return new Classwork(assignment, secret, [.. enrolled, .. departed.Select(homework => homework with { Enrolled = false })]);
    }

    public static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <exception cref="InputException">No variant fit to hand out could be drawn.</exception>
    public static Variant DrawOne(Assignment assignment, string secret, string studentId, Problem problem, Typesetter typesetter)
    {
        var seed = SeededRandom.SeedFor(secret, studentId, problem.Number);
        var drawn = Drawer.Draw(problem.Template, seed, Settings.None, assignment.Tolerance);
        var faults = VariantFaults.Of(drawn, typesetter);
        if (faults.Count > 0)
        {
            throw new InputException(faults);
        }

        return drawn.Variant;
    }

    // Variants are looked up by student id. If a spreadsheet has stripped an id's leading zeros, the student would get variants that
    // differ from those on their sheet, so the id from the earlier run is used instead.
    private static List<Student> WithKnownIds(IReadOnlyList<Student> roster, Classwork earlier, Action<Fault> warn)
    {
        var known = earlier.Homework.Select(homework => homework.Student).ToList();
        var knownIds = LeadingZeros.Match(roster, known, new Place("roster"), warn);
        return [.. roster.Select(student => student with { Id = knownIds.GetValueOrDefault(student.Id, student.Id) })];
    }

    /// <summary>Refuses an assignment that the variants already drawn no longer suit, and warns of lesser changes.</summary>
    private static void CheckAgainstEarlier(Assignment assignment, Classwork earlier, Action<Fault> warn)
    {
        var before = earlier.Assignment;
        var file = assignment.Problems[0].Place with { Line = 0 };
        if (assignment.Problems.Count < before.Problems.Count || assignment.Tolerance != before.Tolerance)
        {
            throw file.Error(
                $"the output folder holds variants drawn for {before.Problems.Count} problems "
                    + $"with a tolerance of {before.Tolerance.Amount}. {RedrawAdvice}"
            );
        }

        for (var index = 0; index < before.Problems.Count; index++)
        {
            CheckProblemAgainstEarlier(assignment.Problems[index], index, earlier, warn);
        }

        if (assignment.Seed is not null && assignment.Seed != earlier.Secret)
        {
            warn(new Fault(file, "the seed has changed. Students who have variants keep them; --redraw replaces them."));
        }
    }

    private static void CheckProblemAgainstEarlier(Problem problem, int index, Classwork earlier, Action<Fault> warn)
    {
        var earlierName = earlier.Assignment.Problems[index].Template.Name;
        if (problem.Template.Name != earlierName)
        {
            throw problem.Place.Error(
                $"the output folder holds variants in which problem {problem.Number} is {Fault.Quote(earlierName)}. {RedrawAdvice}"
            );
        }

        var variants = earlier.Homework.Where(homework => index < homework.Variants.Count).Select(homework => homework.Variants[index]);
        if (variants.Any(variant => variant.Template.Source != problem.Template.Source))
        {
            var cause =
                $"{Fault.Quote(problem.Reference)} has changed. "
                + "Students who have a variant keep it, with the earlier text and keys; --redraw replaces them.";
            warn(new Fault(problem.Place, cause));
        }
    }

    private static IEnumerable<Variant> VariantsOf(Problem problem, Homework[] enrolled) =>
        enrolled.Select(homework => homework.Variants[problem.Number - 1]);

    private static void WarnOfMisleadingVariants(Assignment assignment, Homework[] enrolled, Action<Fault> warn)
    {
        var warnings = assignment.Problems.SelectMany(problem => VariantWarnings.Of(VariantsOf(problem, enrolled)));
        warnings.Distinct().ToList().ForEach(warn);
    }

    /// <summary>
    /// Warns if some students have exactly the same homework. If none do, it warns of each problem that has too few distinct variants.
    /// </summary>
    private static void WarnOfSharedNumbers(Assignment assignment, Homework[] enrolled, Action<Fault> warn)
    {
        var twins = enrolled.GroupBy(Fingerprint).Where(same => same.Count() > 1).ToList();
        if (twins.Count > 0)
        {
            var count = twins.Sum(same => same.Count());
            var example = string.Join(" and ", twins[0].Take(2).Select(homework => Fault.Quote(homework.Student.Id)));
            var cause =
                $"{count} students have the same numbers as another, such as {example}. "
                + "Wider ranges or more problems would tell them apart.";
            warn(new Fault(assignment.Problems[0].Place, cause));
            return;
        }

        foreach (var problem in assignment.Problems.Where(HasNumericAnswers))
        {
            var distinct = VariantsOf(problem, enrolled).DistinctBy(TemplateCheck.Fingerprint).Count();
            if (distinct < LeastDistinctShare * enrolled.Length)
            {
                var cause = $"the {enrolled.Length} students share only {distinct} different variants of {Fault.Quote(problem.Reference)}.";
                warn(new Fault(problem.Place, cause));
            }
        }
    }

    private static string Fingerprint(Homework homework) => string.Join('|', homework.Variants.Select(TemplateCheck.Fingerprint));

    private static bool HasNumericAnswers(Problem problem) =>
        problem.Template.Parts.Any(part => part.Kind is PartKind.Number or PartKind.Diagram);
}
