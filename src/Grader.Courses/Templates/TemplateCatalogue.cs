using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Templates;

/// <summary>
/// The templates that a course can use. The course's own are searched first, so a built-in template that a later release adds under the
/// same name cannot replace one.
/// </summary>
/// <param name="Own">The course's own templates that have passed their check.</param>
/// <param name="Unusable">The names of the course's own templates that have not passed.</param>
internal sealed record TemplateCatalogue(Dictionary<string, Template> Own, HashSet<string> Unusable)
{
    public Template? Find(string name)
    {
        if (Own.TryGetValue(name, out var own))
        {
            return own;
        }

        return Unusable.Contains(name) ? null : Library.BuiltIn(name);
    }

    /// <param name="earlier">
    /// The assignment before the edit. Its stored templates are used for names that the catalogue no longer has.
    /// </param>
    /// <param name="isFixed">Whether the stored templates take priority over the catalogue's, as they do once it is published.</param>
    public Template? Find(string name, Assignment? earlier, bool isFixed)
    {
        var stored = earlier?.Problems.FirstOrDefault(problem => problem.Reference == name)?.Template;
        if (isFixed)
        {
            return stored ?? Find(name);
        }

        return Find(name) ?? stored;
    }

    /// <summary>Reads what an instructor wrote. It can name only the catalogue's templates, never a file on the server.</summary>
    public Assignment ReadAssignment(string source, Assignment? earlier = null, bool isFixed = false)
    {
        Template FindOrFault(string name, Place place) => Find(name, earlier, isFixed) ?? throw place.Error(Missing(name));
        return Examiner.Vetted(Assignment.Parse(source, AssignmentTexts.File, FindOrFault));
    }

    public Template Require(string name) => Find(name) ?? throw Refusal.Invalid($"That will not do: {Missing(name)}");

    /// <summary>Why <see cref="Find(string)"/> finds nothing.</summary>
    public string Missing(string name)
    {
        if (Unusable.Contains(name))
        {
            return $"the course's template {Fault.Quote(name)} has not passed its check.";
        }

        var hint = Spelling.Hint(name, Own.Keys.Concat(Library.Names));
        return $"there is no built-in template called {Fault.Quote(name)}, nor one of the course's own.{hint}";
    }
}
