using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>
/// Finds whether a variant's keys depend on a value, by changing it a little and solving again. In doubt they do: a number too
/// many on a sheet does less harm than one too few.
/// </summary>
internal sealed class KeyDependence
{
    private const double Factor = 1.01;

    /// <summary>A key that moves by less than this share of itself has moved by round-off.</summary>
    private const double Unmoved = 1e-7;

    /// <summary>A model with more members costs too much to solve again for each of its values.</summary>
    private const int MostMembers = 20;

    private readonly Instance solved;
    private readonly Template template;
    private readonly List<Formula> formulas;

    public KeyDependence(Instance solved)
    {
        this.solved = solved;
        template = solved.Template;
        formulas = [.. template.Parts.SelectMany(part => part.Formulas), .. template.Unknowns.SelectMany(unknown => unknown.Conditions)];
    }

    /// <summary>Whether any key depends on the model at all.</summary>
    public bool OnModel => formulas.Exists(formula => Results.UsesModel(formula.Tree));

    public bool On(Formula value) => OnModel && Moves(new Instance(template, solved.Values, new Nudge(Factor, [value.Tree])));

    /// <summary>Whether a trial proves that they do. Where none can be made, the answer is no.</summary>
    public bool IsProvenOn(string name)
    {
        var derived = template.DerivedFrom([name]);
        var values = solved.Values.Where(value => !derived.Contains(value.Key)).ToDictionary();
        values[name] *= Factor;
        try
        {
            return template.Model.Members.Count <= MostMembers && Differs(new Instance(template, values));
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>For a member of a straight bar, which is lengthened by moving all that lies at or beyond its far end.</summary>
    public bool OnLength(Vec near, Vec far)
    {
        // These read the joints' places from the template, where the change does not reach.
        var readsPlaces =
            template.Model.Members.Any(member => member.LineLoad?.Varies == true || member.Section?.Sizes.Any(size => size.Varies) == true)
            || formulas.Concat(template.Model.Formulas).Any(formula => formula.Tree.All().Any(node => node is Call { Function: "length" }));
        var along = far - near;
        Joint Moved(Joint joint) =>
            (joint.Position - far).Dot(along) < 0 ? joint : joint with { Position = joint.Position + (Factor - 1) * along };
        var nudge = new Nudge(1, Change: structure => structure with { Joints = [.. structure.Joints.Select(Moved)] });
        return OnModel && (readsPlaces || Moves(new Instance(template, solved.Values, nudge)));
    }

    // To know which of several values is the greatest, a student needs them all, though only one of them moves the key.
    private static IEnumerable<Expression> Compared(Expression tree)
    {
        var compares =
            tree is Operation { IsComparison: true } or Call { Function: "min" or "max" or "if" or "round" or "floor" or "ceil" or "sign" };
        var deeper = Results.ValueOperands(tree).SelectMany(Compared);
        return compares ? tree.Operands.Concat(deeper) : deeper;
    }

    private bool Moves(Instance changed)
    {
        try
        {
            return IsBeyondTrial() || Differs(changed);
        }
        catch (Exception error) when (error is InputException or StructureException)
        {
            return true;
        }
    }

    private bool Differs(Instance changed)
    {
        var found = Finder.Solve(changed, near: solved);
        return formulas.Exists(formula =>
            Compared(formula.Tree).Append(formula.Tree).Any(watched => Differs(found, watched, formula.Node))
        );
    }

    private bool Differs(Instance found, Expression watched, Node node)
    {
        var before = solved.Value(watched, node);
        return Math.Abs(found.Value(watched, node) - before) > Unmoved * Math.Abs(before);
    }

    // What matters only once a gap has closed must be given in every variant, or its absence would tell that the gap stays open.
    // The same goes for a wire that may go slack.
    private bool IsBeyondTrial()
    {
        var model = template.Model;
        if (model.Members.Count > MostMembers || model.Gaps.Count > 0 || template.Parts.Any(part => part.Kind == PartKind.Diagram))
        {
            return true;
        }

        if (model.Members.All(member => member.Carries == Carries.Both))
        {
            return false;
        }

        var members = solved.Structure.Members.Select(member => member with { Carries = Carries.Both });
        return Solver.Solve(solved.Structure with { Members = [.. members] }).Indeterminacy > 0;
    }
}
