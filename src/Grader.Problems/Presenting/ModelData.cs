using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>Lists the values of a model that a key depends on, and that neither the text nor the figure gives.</summary>
internal sealed class ModelData(Captions captions)
{
    private const string BreakableEquals = "\u00A0= ";
    private const string UnbreakableEquals = "\u00A0=\u00A0";

    /// <summary>Quantities that agree to these figures are the same.</summary>
    private const int ComparedFigures = 9;

    private readonly Template template = captions.Template;
    private readonly Model model = captions.Template.Model;

    public List<Caption> Entries()
    {
        var values = new UndrawnValueFinder(captions).FindAll();
        var untold = UntoldQuantities(values);
        var missing = values.FindAll(value => value.Quantities.Any(untold.Contains) || NeedsExplaining(value));
        var shown = missing.Where(value => value.IsNeeded()).Select(value => (Value: value, Amount: value.Show()));

        // Members that have the same value share an entry.
        var entries = new List<Caption>();
        foreach (var alike in shown.GroupBy(item => (item.Value.Noun.Plain, item.Amount.Plain)))
        {
            var (value, amount) = alike.First();
            var members = alike.Select(item => item.Value.Member).OfType<ModelMember>().ToList();
            entries.Add(EntryFor(value, members, amount));
        }

        return entries;
    }

    // A text that says "30 mm" once has given the diameter or the gap, but not both.
    private HashSet<Quantity> UntoldQuantities(List<UndrawnValue> values)
    {
        var uses = values.SelectMany(value => value.Quantities, (value, quantity) => (Quantity: quantity, Noun: value.Noun.Plain));
        var untold = new HashSet<Quantity>();
        foreach (var alike in uses.GroupBy(use => SizeOf(use.Quantity)))
        {
            var meanings = alike.DistinctBy(use => use.Noun).Count();
            if (captions.Wording.TimesGiven(alike.First().Quantity) < meanings)
            {
                untold.UnionWith(alike.Select(use => use.Quantity));
            }
        }

        return untold;
    }

    private static (Dimension Dimension, double Size) SizeOf(Quantity quantity) =>
        (quantity.Unit.Dimension, Numerals.Round(Math.Abs(quantity.Si), ComparedFigures));

    // Some values need an entry of their own, because listing the parameters would not tell a student that an area is 2A, how a load
    // varies, or which length the symbol a stands for.
    private bool NeedsExplaining(UndrawnValue value)
    {
        foreach (var (atom, factor) in value.Forms.SelectMany(form => form.Terms))
        {
            var isMultiple = Math.Abs(factor) != 1 && atom is not Literal && FormulaShape.IsPlain(atom);
            var varies =
                ResultFunctions.NamesIn(atom).Contains(MemberQuantity.Distance)
                && !captions.Instance.Values.ContainsKey(MemberQuantity.Distance);
            if (isMultiple || varies || (!value.IsSymbol && IsUnexplainedParameter(atom)))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsUnexplainedParameter(Expression atom) =>
        atom is Name
        && !captions.HasShown(atom.Text)
        && !captions.IsSecret(atom)
        && template.InputsOf(atom.Text).Count == 0
        && !captions.Wording.HasSymbol(Run.Math(captions.Symbols.Of(atom)).Plain);

    /// <param name="members">The members that have this value. The entry names them, unless they are all the model's members.</param>
    private Caption EntryFor(UndrawnValue value, List<ModelMember> members, Caption amount)
    {
        var named = members.Count == model.Members.Count ? [] : members;
        WarnOfUnnamedJoints(value, named);
        var names = named.ConvertAll(captions.MemberNames.InData);
        if (value.IsSymbol)
        {
            var bareNames = names.Select(name => name.Trim('(', ')'));
            var owners = names.Count == 0 ? "" : $" ({string.Join(", ", bareNames)})";
            return value.Noun + UnbreakableEquals + amount + owners;
        }

        if (names.Count > 0)
        {
            return value.Noun + $" of {string.Join(", ", names)}" + BreakableEquals + amount;
        }

        return value.Noun + (members.Count > 1 ? " of each member" : "") + BreakableEquals + amount;
    }

    private void WarnOfUnnamedJoints(UndrawnValue value, List<ModelMember> members)
    {
        // In a model of one member, "the force at B" can be nothing but the force that the text speaks of.
        if (template.Figure is not null || model.Members.Count == 1)
        {
            return;
        }

        var unnamed = members.Where(member => !captions.MemberNames.IsInText(member));
        var joints = value.Joints.Concat(unnamed.SelectMany(member => member.Joints));
        if (joints.Any(joint => !captions.Wording.HasJoint(model.Joints[joint].Name)))
        {
            captions.Warn(
                model.Node!,
                "a key depends on values that are listed as data by joint and member, but there is no figure, and the text does not name "
                    + "all those joints. Name them in the statement, give the values there, or show the figure."
            );
        }
    }
}
