using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Courses.Variants;

/// <summary>
/// The most work that the service does for one template, in the steps of <see cref="Effort"/>. The command line has no such limit.
/// </summary>
internal static class WorkBudget
{
    /// <summary>For one preview, one student's variant, or the marks of one submission.</summary>
    public const long Once = 30_000_000;

    /// <summary>
    /// For a template's check, which draws 200 variants. So the average variant of a template that passes takes at most a thirteenth of
    /// <see cref="Once"/>.
    /// </summary>
    public const long Check = 15 * Once;

    /// <exception cref="InputException">The work is too much.</exception>
    public static T For<T>(Template template, Func<T> work) => For(template.Place.File, Once, work);

    /// <inheritdoc cref="For{T}(Template, Func{T})"/>
    public static T For<T>(string file, long steps, Func<T> work)
    {
        try
        {
            return Effort.Within(steps, work);
        }
        catch (EffortException)
        {
            var limit = steps == Check ? $"{steps / 1_000_000} million steps for a check" : $"{steps / 1_000_000} million steps";
            throw new Place(file).Error(
                $"the template takes too much work for the service: more than the limit of {limit}. "
                    + "Loosen requirements that rule out most draws, or use fewer unknowns, members, cases or properties that vary along a member."
            );
        }
    }
}
