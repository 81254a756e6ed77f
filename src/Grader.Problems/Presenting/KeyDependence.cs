using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>
/// Finds whether a variant's keys depend on a value, by changing it a little and solving again (a trial). When in doubt, the keys are
/// taken to depend on it, because an unneeded number on a sheet does less harm than a missing one.
/// </summary>
internal sealed class KeyDependence
{
    /// <summary>What a value is multiplied by in a trial.</summary>
    private const double TrialFactor = 1.01;

    /// <summary>A change in a key of less than this fraction of its value is treated as round-off.</summary>
    private const double RoundOff = 1e-7;

    /// <summary>A model with more members costs too much to solve again for each of its values.</summary>
    private const int MostMembers = 20;

    private readonly TemplateInstance solved;
    private readonly Template template;

    /// <summary>What the keys are computed from: the parts' formulas and the unknowns' conditions.</summary>
    private readonly List<Formula> keyFormulas;

    public KeyDependence(TemplateInstance solved)
    {
        this.solved = solved;
        template = solved.Template;
        keyFormulas = [.. template.Parts.SelectMany(part => part.Formulas), .. template.Unknowns.SelectMany(unknown => unknown.Conditions)];
    }

    /// <summary>Whether any key depends on the model at all.</summary>
    public bool DependOnModel => keyFormulas.Exists(formula => ResultFunctions.UsesModel(formula.Tree));

    /// <summary>Whether the keys depend on one of the model's values.</summary>
    public bool DependOn(Formula value) => DependOnModel && KeysMayChangeUnder(new Nudge(TrialFactor, [value.Tree]));

    /// <summary>
    /// Whether the keys depend on the length of a member of a straight bar. The trial lengthens the member by moving every joint at or
    /// beyond its far end.
    /// </summary>
    public bool DependOnLength(Vec near, Vec far)
    {
        var along = far - near;
        Joint Moved(Joint joint)
        {
            var isBeforeFarEnd = (joint.Position - far).Dot(along) < 0;
            return isBeforeFarEnd ? joint : joint with { Position = joint.Position + (TrialFactor - 1) * along };
        }

        Structure Lengthened(Structure structure) => structure with { Joints = [.. structure.Joints.Select(Moved)] };
        return DependOnModel && (ReadsJointsFromTemplate() || KeysMayChangeUnder(new Nudge(Factor: 1, Change: Lengthened)));
    }

    /// <summary>Whether a trial proves that the keys depend on a parameter. It is false if no trial can be made.</summary>
    public bool AreProvenToDependOn(string parameter)
    {
        var derived = template.DerivedFrom([parameter]);
        var values = solved.Values.Where(value => !derived.Contains(value.Key)).ToDictionary();
        values[parameter] *= TrialFactor;
        try
        {
            return template.Model.Members.Count <= MostMembers && KeysDifferIn(new TemplateInstance(template, values));
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Varying loads, varying sections and length() read the joints' positions from the template, so a trial that moves the joints of the
    // built structure would not affect them.
    private bool ReadsJointsFromTemplate()
    {
        var nodes = keyFormulas.Concat(template.Model.Formulas).SelectMany(formula => formula.Tree.All());
        return template.Model.Members.Any(HasVaryingLoadOrSection) || nodes.Any(node => node is Call { Function: "length" });
    }

    private static bool HasVaryingLoadOrSection(ModelMember member) =>
        member.LineLoad is { Varies: true } || (member.Section is { } section && section.Sizes.Any(size => size.Varies));

    private bool KeysMayChangeUnder(Nudge perturbation)
    {
        var changed = new TemplateInstance(template, solved.Values, perturbation);
        try
        {
            return MustGiveEveryValue() || KeysDifferIn(changed);
        }
        catch (Exception error) when (error is InputException or StructureException)
        {
            return true;
        }
    }

    private bool KeysDifferIn(TemplateInstance changed)
    {
        var solvedAgain = UnknownFinder.Solve(changed, near: solved);
        foreach (var formula in keyFormulas)
        {
            foreach (var expression in ComparedValues(formula.Tree).Append(formula.Tree))
            {
                var before = solved.Value(expression, formula.Node);
                var after = solvedAgain.Value(expression, formula.Node);
                if (Math.Abs(after - before) > RoundOff * Math.Abs(before))
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Finds the operands of comparisons and of functions such as max and round. To know which of several values is the greatest, a
    // student needs them all, although only one of them changes the key.
    private static IEnumerable<Expression> ComparedValues(Expression tree)
    {
        var compares =
            tree is Operation { IsComparison: true } or Call { Function: "min" or "max" or "if" or "round" or "floor" or "ceil" or "sign" };
        var deeper = ResultFunctions.ValueOperands(tree).SelectMany(ComparedValues);
        return compares ? tree.Operands.Concat(deeper) : deeper;
    }

    /// <summary>Whether every value must be given, whatever a trial would show.</summary>
    private bool MustGiveEveryValue()
    {
        // A value that matters only once a gap has closed must be given in every variant. Otherwise its absence would tell the student
        // that the gap stays open.
        var model = template.Model;
        if (model.Members.Count > MostMembers || model.Gaps.Count > 0 || template.Parts.Any(part => part.Kind == PartKind.Diagram))
        {
            return true;
        }

        if (model.Members.All(member => member.Carries == Carries.Both))
        {
            return false;
        }

        // A wire that may go slack is like a gap, if the structure is statically indeterminate with every wire taut.
        var twoWayMembers = solved.Structure.Members.Select(member => member with { Carries = Carries.Both });
        return Solver.Solve(solved.Structure with { Members = [.. twoWayMembers] }).Indeterminacy > 0;
    }
}
