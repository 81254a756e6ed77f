using System.Security.Cryptography;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Generation;

/// <summary>Draws a class's variants, keeping every one that a student has already been given.</summary>
internal static class ClassDrawer
{
    public static Classwork Draw(
        Assignment assignment,
        IReadOnlyList<Student> roster,
        Classwork? earlier,
        Typesetter typesetter,
        Watch watch
    )
    {
        var secret = assignment.Seed ?? earlier?.Secret ?? NewSecret();
        var kept = earlier?.Homework.ToDictionary(homework => homework.Student.Id) ?? [];
        if (kept.Count > 0)
        {
            Compare(assignment, earlier!, watch.Warn);
            roster = WithKnownIds(roster, earlier!, watch.Warn);
        }

        var enrolled = watch.Each("Drawing variants", roster, 0, roster.Count, student =>
        {
            var variants = kept.GetValueOrDefault(student.Id)?.Variants ?? [];
            return new Homework(
                student,
                [
                    .. variants,
                    .. assignment
                        .Problems.Skip(variants.Count)
                        .Select(problem => DrawOne(assignment, secret, student.Id, problem, typesetter)),
                ]
            );
        });
        var warnings = assignment.Problems.SelectMany(problem => VariantWarnings.Of(enrolled.Select(h => h.Variants[problem.Number - 1])));
        warnings.Distinct().ToList().ForEach(watch.Warn);
        var ids = roster.Select(student => student.Id).ToHashSet();
        var classwork = new Classwork(
            assignment,
            secret,
            [.. enrolled, .. (earlier?.Homework ?? []).Where(h => !ids.Contains(h.Student.Id)).Select(h => h with { Enrolled = false })]
        );
        var twins = enrolled
            .GroupBy(h => string.Join('|', h.Variants.Select(TemplateCheck.Fingerprint)))
            .Where(same => same.Count() > 1)
            .ToList();
        if (twins.Count > 0)
        {
            watch.Warn(
                new Fault(
                    assignment.Problems[0].Place,
                    $"{twins.Sum(same => same.Count())} students have the same numbers as another, such as "
                        + $"{string.Join(" and ", twins[0].Take(2).Select(h => Fault.Quote(h.Student.Id)))}. Wider ranges or more problems would tell them apart."
                )
            );
        }

        // A class as large as the stock of variants draws 1 − 1/e of them.
        foreach (
            var problem in assignment.Problems.Where(problem =>
                problem.Template.Parts.Any(part => part.Kind is PartKind.Number or PartKind.Diagram)
            )
        )
        {
            var distinct = enrolled.DistinctBy(h => TemplateCheck.Fingerprint(h.Variants[problem.Number - 1])).Count();
            if (distinct < 0.63 * roster.Count && twins.Count == 0)
            {
                watch.Warn(
                    new Fault(
                        problem.Place,
                        $"the {roster.Count} students share only {distinct} different variants of {Fault.Quote(problem.Reference)}."
                    )
                );
            }
        }

        return classwork;
    }

    public static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <exception cref="InputException">No variant fit to hand out could be drawn.</exception>
    public static Variant DrawOne(Assignment assignment, string secret, string studentId, Problem problem, Typesetter typesetter)
    {
        var drawn = Drawer.Draw(problem.Template, Dice.SeedFor(secret, studentId, problem.Number), Settings.None, assignment.Tolerance);
        return TemplateCheck.Unfit(drawn, typesetter).ToList() is { Count: > 0 } faults ? throw new InputException(faults) : drawn.Variant;
    }

    // A student's variants go by their id, so one whose id has lost its zeros would be given others than those on their sheet.
    private static List<Student> WithKnownIds(IReadOnlyList<Student> roster, Classwork earlier, Action<Fault> warn)
    {
        var known = earlier.Homework.Select(homework => homework.Student).ToList();
        var knownIds = LeadingZeros.Match(roster, known, new Place("roster"), warn);
        return [.. roster.Select(student => student with { Id = knownIds.GetValueOrDefault(student.Id, student.Id) })];
    }

    private static void Compare(Assignment now, Classwork earlier, Action<Fault> warn)
    {
        const string Advice = "Use another folder, or --redraw if no sheet has been handed out.";
        var (before, file) = (earlier.Assignment, now.Problems[0].Place with { Line = 0 });
        if (now.Problems.Count < before.Problems.Count || now.Tolerance != before.Tolerance)
        {
            throw file.Error(
                $"the output folder holds variants drawn for {before.Problems.Count} problems with a tolerance of {before.Tolerance.Amount}. {Advice}"
            );
        }

        foreach (var (i, problem) in now.Problems.Take(before.Problems.Count).Index())
        {
            if (problem.Template.Name != before.Problems[i].Template.Name)
            {
                throw problem.Place.Error(
                    $"the output folder holds variants in which problem {problem.Number} is {Fault.Quote(before.Problems[i].Template.Name)}. {Advice}"
                );
            }

            if (
                earlier.Homework.Any(homework =>
                    i < homework.Variants.Count && homework.Variants[i].Template.Source != problem.Template.Source
                )
            )
            {
                warn(
                    new Fault(
                        problem.Place,
                        $"{Fault.Quote(problem.Reference)} has changed. Students who have a variant keep it, with the earlier text and keys; --redraw replaces them."
                    )
                );
            }
        }

        if (now.Seed is not null && now.Seed != earlier.Secret)
        {
            warn(new Fault(file, "the seed has changed. Students who have variants keep them; --redraw replaces them."));
        }
    }
}
