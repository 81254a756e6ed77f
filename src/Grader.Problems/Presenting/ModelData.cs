using Grader.Expressions;

namespace Grader.Problems;

/// <summary>Lists the values of a model that a key depends on, and that neither the text nor the figure gives.</summary>
internal sealed class ModelData(Captions captions)
{
    private const string EqualsSign = "\u00A0= ";

    private readonly Template template = captions.Instance.Template;
    private readonly Model model = captions.Instance.Template.Model;

    public List<Caption> List()
    {
        var values = new UndrawnValues(captions).All();
        var unsaid = Unsaid(values);
        var missing = values.Where(value => value.Quantities.Any(unsaid.Contains) || NeedsExplaining(value)).ToList();
        var shown = missing.Where(value => value.IsNeeded()).Select(value => (Value: value, Caption: value.Show()));
        var data = new List<Caption>();
        foreach (var alike in shown.GroupBy(item => (item.Value.Noun.Plain, item.Caption.Plain)))
        {
            var members = alike.Select(item => item.Value.Member).OfType<ModelMember>().ToList();
            data.Add(Datum(alike.First().Value, members, alike.First().Caption));
        }

        return data;
    }

    // A text that says "30 mm" once has given the diameter or the gap, but not both.
    private HashSet<Quantity> Unsaid(List<UndrawnValue> values)
    {
        var uses = values.SelectMany(value => value.Quantities.Select(quantity => (Quantity: quantity, Noun: value.Noun.Plain)));
        var unsaid = new HashSet<Quantity>();
        foreach (var alike in uses.GroupBy(use => (use.Quantity.Unit.Dimension, Numerals.Round(Math.Abs(use.Quantity.Si), 9))))
        {
            if (captions.Wording.TimesGiven(alike.First().Quantity) < alike.DistinctBy(use => use.Noun).Count())
            {
                unsaid.UnionWith(alike.Select(use => use.Quantity));
            }
        }

        return unsaid;
    }

    // A list of parameters would not tell that an area is 2A, how a load varies, or which length is a.
    private bool NeedsExplaining(UndrawnValue value)
    {
        foreach (var (atom, factor) in value.Forms.SelectMany(form => form.Terms))
        {
            var isMultiple = Math.Abs(factor) != 1 && atom is not Literal && FormulaShape.IsPlain(atom);
            var varies = Results.NamesIn(atom).Contains(Span.Distance) && !captions.Instance.Values.ContainsKey(Span.Distance);
            if (isMultiple || varies || !value.IsSymbol && IsUnexplained(atom))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsUnexplained(Expression atom) =>
        atom is Name
        && !captions.HasShown(atom.Text)
        && !captions.IsSecret(atom)
        && template.InputsOf(atom.Text).Count == 0
        && !captions.Wording.HasSymbol(Run.Math(captions.Symbols.Of(atom)).Plain);

    private Caption Datum(UndrawnValue value, List<ModelMember> members, Caption amount)
    {
        var isOfAll = members.Count == model.Members.Count;
        var named = isOfAll ? [] : members;
        WarnOfStrangeNames(value, named);
        var names = named.ConvertAll(captions.MemberNames.InData);
        if (value.IsSymbol)
        {
            var owners = names.Count == 0 ? "" : $" ({string.Join(", ", names.Select(name => name.Trim('(', ')')))})";
            return value.Noun + "\u00A0=\u00A0" + amount + owners;
        }

        if (names.Count > 0)
        {
            return value.Noun + $" of {string.Join(", ", names)}" + EqualsSign + amount;
        }

        return value.Noun + (members.Count > 1 ? " of each member" : "") + EqualsSign + amount;
    }

    private void WarnOfStrangeNames(UndrawnValue value, List<ModelMember> members)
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
