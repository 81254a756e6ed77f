using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>
/// Finds keys that are a small difference of large terms, which a student who rounds could miss. Each quantity that a student would work
/// out and round is nudged (changed very slightly) in turn. The key's relative change, divided by the quantity's relative change, is the
/// size of the term that contains the quantity, as a multiple of the key.
/// </summary>
/// <param name="givens">In the units that the student sees.</param>
internal sealed class Conditioning(TemplateInstance solved, IReadOnlyDictionary<string, Quantity> givens)
{
    /// <summary>
    /// The error that rounding to three figures leaves in a term. It is 0.5 % at worst (for 1.005) and about 0.1 % as a rule;
    /// at a 1 % tolerance this value lets the largest term be three times the key.
    /// </summary>
    private const double ThreeFigureError = 1.0 / 300;

    /// <summary>
    /// A term up to this many times the key is allowed however tight the tolerance, so that a key that involves no subtraction always
    /// passes.
    /// </summary>
    private const double TermSizeAlwaysAllowed = 3;

    /// <summary>Lets a term that is exactly at the limit pass, although a nudge measures it only roughly.</summary>
    private const double Leeway = 1.001;

    /// <summary>The relative size of a nudge.</summary>
    private const double Step = 1e-6;
    private const double Factor = 1 + Step;

    /// <summary>Each nudge costs a solve, so the members and loads of a large model are nudged in this many groups.</summary>
    private const int MostGroups = 12;

    private readonly Template template = solved.Template;

    private readonly List<ListParameter> roundedParameters =
    [
        .. solved.Template.Parameters.OfType<ListParameter>().Where(parameter => MustBeRounded(parameter, givens)),
    ];

    /// <summary>The first part whose key a student could miss by working to three significant figures; null if there is none.</summary>
    /// <param name="usual">The tolerance of the parts that set none of their own.</param>
    public Part? FirstIllConditioned(Tolerance usual)
    {
        var keys = NonZeroKeys();
        if (keys.Count == 0)
        {
            return null;
        }

        var memberTerms = TermSizes(keys, StiffnessNudges());
        var otherTerms = TermSizes(keys, OperandNudges().Concat(ActionNudges()));
        foreach (var (index, key) in keys.Index())
        {
            var allowed = LargestTermAllowed(key, usual);
            var hasLargeTerm = memberTerms.Concat(otherTerms).Any(sizes => sizes[index] > allowed);

            // The sum of the members' terms is limited too. The worst difference allowed has terms of n and n − 1 times the
            // key, where n is 'allowed', so the limit is the sum of those two.
            var hasLargeShares = memberTerms.Sum(sizes => sizes[index]) > 2 * allowed - 1;
            if (hasLargeTerm || hasLargeShares)
            {
                return key.Part;
            }
        }

        return null;
    }

    // A student must round a derived parameter, unless it is exact in four figures, as 80 mm − 2 × 6 mm is.
    private static bool MustBeRounded(ListParameter parameter, IReadOnlyDictionary<string, Quantity> givens)
    {
        if (parameter.Options is not [{ Tree: not Literal }])
        {
            return false;
        }

        var isExact = givens.TryGetValue(parameter.Name, out var value) && Numerals.Fits(value.Value, 4);
        return !isExact;
    }

    /// <summary>The size of the largest term that a key may contain, as a multiple of the key.</summary>
    private static double LargestTermAllowed(NumericKey key, Tolerance usual)
    {
        var tolerance = key.Part.Tolerance ?? usual;
        var relativeTolerance = tolerance.Around(key.Value) / Math.Abs(key.Value);
        return Leeway * Math.Max(TermSizeAlwaysAllowed, relativeTolerance / ThreeFigureError);
    }

    private static IEnumerable<T[]> InGroups<T>(IEnumerable<T> items)
    {
        var groupSize = (items.Count() + MostGroups - 1) / MostGroups;
        return items.Chunk(Math.Max(1, groupSize));
    }

    private static Structure ChangeMembers(Structure structure, string[] names, Func<Member, Member> change)
    {
        var members = structure.Members.Select(member => names.Contains(member.Name) ? change(member) : member);
        return structure with { Members = [.. members] };
    }

    private static Structure NudgeLoads(Structure structure) =>
        structure with
        {
            Loads = [.. structure.Loads.Select(load => load with { Force = Factor * load.Force })],
        };

    private static Structure NudgeGaps(Structure structure) =>
        structure with
        {
            Gaps = [.. structure.Gaps.Select(gap => gap with { Size = Factor * gap.Size })],
        };

    private static Structure NudgeSupportMovements(Structure structure) =>
        structure with
        {
            Supports = [.. structure.Supports.Select(support => support with { Movement = Factor * support.Movement })],
        };

    private List<NumericKey> NonZeroKeys() =>
        template
            .Parts.Where(part => part.Kind == PartKind.Number)
            .Select(part => new NumericKey(part, Key.ValueOf(part, solved)))
            .Where(key => key.Value != 0 && !key.Part.Value.Kind.IsTruth)
            .ToList();

    /// <summary>For each nudge that can be solved, the size of its term in each key, as a multiple of that key.</summary>
    private List<double[]> TermSizes(List<NumericKey> keys, IEnumerable<Nudge> nudges)
    {
        var sizes = new List<double[]>();
        foreach (var nudge in nudges)
        {
            try
            {
                var nudged = SolveNudged(nudge);
                sizes.Add([.. keys.Select(key => Math.Abs(nudged.Value(key.Part.Value) / key.Value - 1) / Step)]);
            }
            catch (InputException)
            {
                // Loads that must balance exactly, on a bar with no support, cannot be nudged alone.
            }
        }

        return sizes;
    }

    // A nudged operand may be in the formula of a rounded parameter, so the values of those parameters are left out and computed again.
    private TemplateInstance SolveNudged(Nudge nudge)
    {
        var values = solved.Values.Where(value => nudge.Operands is null || !IsRoundedParameter(value.Key));
        return UnknownFinder.Solve(new TemplateInstance(template, values, nudge), solved);
    }

    private bool IsRoundedParameter(string name) => roundedParameters.Exists(parameter => parameter.Name == name);

    // Whether a student has an operand without any rounding error. That is true of literals, of givens with at most three figures, and of
    // their sums and differences.
    private bool IsExact(Expression operand) =>
        operand switch
        {
            Literal => true,
            Name => givens.TryGetValue(operand.Text, out var given) && Numerals.Fits(given.Value, 3),
            Operation { Symbol: "+" or "-" } => operand.Operands.All(IsExact),
            _ => false,
        };

    private IEnumerable<Nudge> StiffnessNudges() =>
        MemberNudges(_ => true, member => member with { Rigidity = member.Rigidity * Factor, SpringRate = member.SpringRate * Factor });

    /// <summary>Nudges for what a student would round in the template's formulas: each term of a sum, and the loads' sizes.</summary>
    private IEnumerable<Nudge> OperandNudges()
    {
        var answers = template.Parts.Select(part => part.Value);
        var derivations = roundedParameters.Select(parameter => parameter.Options[0]);
        var conditions = template.Unknowns.SelectMany(unknown => unknown.Conditions);
        var nodes = answers.Concat(derivations).Concat(conditions).SelectMany(formula => formula.Tree.All());
        var terms = nodes.Where(node => node is Operation { IsSum: true }).SelectMany(sum => sum.Operands);
        foreach (var term in terms.Where(term => !IsExact(term)))
        {
            yield return new Nudge(Factor, [term]);
        }

        var loadSizes = template.Model.Loads.Select(load => load.Size.Tree).Where(size => !IsExact(size));
        foreach (var group in InGroups(loadSizes))
        {
            yield return new Nudge(Factor, group);
        }
    }

    /// <summary>Nudges for each kind of thing that acts on the structure.</summary>
    private List<Nudge> ActionNudges()
    {
        List<Nudge> nudges =
        [
            .. MemberNudges(member => member.LineLoad is not null, member => member with { LineLoad = member.LineLoad * Factor }),
            .. MemberNudges(member => member.Heating is not null, member => member with { ThermalStrain = member.ThermalStrain * Factor }),
            .. MemberNudges(member => member.Misfit is not null, member => member with { Misfit = member.Misfit * Factor }),
        ];
        var model = template.Model;
        if (model.Loads.Count > 0)
        {
            nudges.Add(new Nudge(Factor, Change: NudgeLoads));
        }

        if (model.Gaps.Count > 0)
        {
            nudges.Add(new Nudge(Factor, Change: NudgeGaps));
        }

        if (model.Supports.Any(support => support.Movement is not null))
        {
            nudges.Add(new Nudge(Factor, Change: NudgeSupportMovements));
        }

        return nudges;
    }

    private IEnumerable<Nudge> MemberNudges(Func<ModelMember, bool> applies, Func<Member, Member> change)
    {
        var names = template.Model.Members.Where(applies).Select(member => member.Name);
        foreach (var group in InGroups(names))
        {
            yield return new Nudge(Factor, Change: structure => ChangeMembers(structure, group, change));
        }
    }

    private sealed record NumericKey(Part Part, double Value);
}
