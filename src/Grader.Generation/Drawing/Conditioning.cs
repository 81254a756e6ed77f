using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>
/// Finds keys that are a small difference of large terms. Each quantity that a student would work out and round is nudged
/// in turn; the key's change, over the nudge, is the size of the term that the quantity stands in.
/// </summary>
/// <param name="givens">In the units that the student sees.</param>
internal sealed class Conditioning(Instance solved, IReadOnlyDictionary<string, Quantity> givens)
{
    /// <summary>
    /// The error that rounding to three figures leaves in a term. It is 0.5 % at worst (for 1.005) and about 0.1 % as a rule;
    /// at a 1 % tolerance this value lets the largest term be three times the key.
    /// </summary>
    private const double ThreeFigureError = 1.0 / 300;

    /// <summary>However tight the tolerance, a key that is no difference at all must pass.</summary>
    private const double AlwaysAllowed = 3;

    private const double Step = 1e-6;
    private const double Factor = 1 + Step;

    /// <summary>Each nudge costs a solve, so the members and loads of a large model are nudged in this many groups.</summary>
    private const int MostGroups = 12;

    private readonly Template template = solved.Template;

    // The derived parameters that a student must round. One such as 80 mm − 2 × 6 mm comes out exactly.
    private readonly List<ListParameter> rounded =
    [
        .. solved
            .Template.Parameters.OfType<ListParameter>()
            .Where(p =>
                p.Options is [{ Tree: not Literal }] && !(givens.TryGetValue(p.Name, out var value) && Numerals.Fits(value.Value, 4))
            ),
    ];

    /// <summary>The first part whose key three-figure working could miss, if any.</summary>
    public Part? Fragile(Tolerance usual)
    {
        var keys = template
            .Parts.Where(part => part.Kind == PartKind.Number)
            .Select(part => (Part: part, Value: Key.ValueOf(part, solved)))
            .Where(key => key.Value != 0 && !key.Part.Value.Kind.IsTruth)
            .ToList();
        List<double[]> Terms(IEnumerable<Nudge> nudges) =>
            keys.Count == 0
                ? []
                :
                [
                    .. nudges
                        .Select(nudge => Moved(nudge, keys.Select(key => key.Part)))
                        .Where(moved => moved.Count > 0)
                        .Select(moved => moved.Zip(keys, (value, key) => Math.Abs(value / key.Value - 1) / Step).ToArray()),
                ];
        var members = Terms(InMembers(_ => true, m => m with { Rigidity = m.Rigidity * Factor, SpringRate = m.SpringRate * Factor }));
        List<double[]> all = [.. members, .. Terms(OperandNudges().Concat(ActionNudges()))];
        foreach (var (k, (part, value)) in keys.Index())
        {
            // The members' shares may together be no larger than the two terms of the worst difference allowed.
            var allowed = 1.001 * Math.Max(AlwaysAllowed, (part.Tolerance ?? usual).Around(value) / Math.Abs(value) / ThreeFigureError);
            if (all.Exists(terms => terms[k] > allowed) || members.Sum(terms => terms[k]) > 2 * allowed - 1)
            {
                return part;
            }
        }

        return null;
    }

    private static IEnumerable<T[]> Groups<T>(IEnumerable<T> items) =>
        items.Chunk(Math.Max(1, (items.Count() + MostGroups - 1) / MostGroups));

    private List<double> Moved(Nudge nudge, IEnumerable<Part> parts)
    {
        try
        {
            var nudged = Finder.Solve(
                new Instance(
                    template,
                    solved.Values.Where(value => nudge.Operands is null || !rounded.Exists(p => p.Name == value.Key)),
                    nudge
                ),
                solved
            );
            return [.. parts.Select(part => nudged.Value(part.Value))];
        }
        catch (InputException)
        {
            // Loads that must balance exactly, on a bar with no support, cannot be nudged alone.
            return [];
        }
    }

    // Givens of three figures are added to each other without error.
    private bool IsExact(Expression operand) =>
        operand switch
        {
            Literal => true,
            Name => givens.TryGetValue(operand.Text, out var given) && Numerals.Fits(given.Value, 3),
            Operation { Symbol: "+" or "-" } => operand.Operands.All(IsExact),
            _ => false,
        };

    private IEnumerable<Nudge> OperandNudges()
    {
        var terms = template
            .Parts.Select(part => part.Value)
            .Concat(rounded.Select(p => p.Options[0]))
            .Concat(template.Unknowns.SelectMany(u => u.Conditions))
            .SelectMany(formula => formula.Tree.All())
            .Where(node => node is Operation { IsSum: true })
            .SelectMany(sum => sum.Operands);
        return terms
            .Where(term => !IsExact(term))
            .Select(term => new[] { term })
            .Concat(Groups(template.Model.Loads.Select(load => load.Size.Tree).Where(size => !IsExact(size))))
            .Select(operands => new Nudge(Factor, operands));
    }

    private IEnumerable<Nudge> InMembers(Func<ModelMember, bool> has, Func<Member, Member> change) =>
        Groups(template.Model.Members.Where(has).Select(member => member.Name))
            .Select(names => new Nudge(Factor, Change: structure =>
                structure with
                {
                    Members = [.. structure.Members.Select(m => names.Contains(m.Name) ? change(m) : m)],
                }
            ));

    private IEnumerable<Nudge> ActionNudges()
    {
        var model = template.Model;
        IEnumerable<Nudge> Whole(bool has, Func<Structure, Structure> change) => has ? [new Nudge(Factor, Change: change)] : [];
        return
        [
            .. InMembers(m => m.LineLoad is not null, m => m with { LineLoad = m.LineLoad * Factor }),
            .. InMembers(m => m.Heating is not null, m => m with { ThermalStrain = m.ThermalStrain * Factor }),
            .. InMembers(m => m.Misfit is not null, m => m with { Misfit = m.Misfit * Factor }),
            .. Whole(model.Loads.Count > 0, s => s with { Loads = [.. s.Loads.Select(load => load with { Force = Factor * load.Force })] }),
            .. Whole(model.Gaps.Count > 0, s => s with { Gaps = [.. s.Gaps.Select(gap => gap with { Size = Factor * gap.Size })] }),
            .. Whole(model.Supports.Any(s => s.Movement is not null), s =>
                s with
                {
                    Supports = [.. s.Supports.Select(held => held with { Movement = Factor * held.Movement })],
                }
            ),
        ];
    }
}
