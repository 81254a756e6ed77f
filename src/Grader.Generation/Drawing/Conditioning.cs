using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>
/// Finds keys that are a small difference of large terms. Each quantity that a student would work out and round is nudged
/// in turn; the key's change, over the nudge, is the size of the term that the quantity stands in.
/// </summary>
internal static class Conditioning
{
    /// <summary>
    /// The error that rounding to three figures leaves in a term. It is 0.5 % at worst (for 1.005) and about 0.1 % as a rule;
    /// at a 1 % tolerance this value lets the largest term be three times the key.
    /// </summary>
    private const double ThreeFigureError = 1.0 / 300;

    /// <summary>However tight the tolerance, a key that is no difference at all must pass, even one with a square or cube in it.</summary>
    private const double AlwaysAllowed = 3;

    private const double Step = 1e-6;

    /// <summary>The first part whose key three-figure working could miss, if any.</summary>
    public static Part? Fragile(Instance solved, Tolerance usual)
    {
        var keys = solved.Template.Parts.Select(part => (Part: part, Value: Key.ValueOf(part, solved))).Where(key => key.Value != 0 && !key.Part.Value.Kind.IsTruth).ToList();
        foreach (var nudge in Nudges(solved))
        {
            Instance nudged;
            try
            {
                nudged = Finder.Solve(new Instance(solved.Template, Inputs(solved, nudge), nudge), solved);
                keys.ForEach(key => nudged.Value(key.Part.Value));
            }
            catch (InputException)
            {
                // Loads that must balance exactly, on a bar with no support, cannot be nudged alone.
                continue;
            }

            foreach (var (part, value) in keys)
            {
                var term = Math.Abs(nudged.Value(part.Value) - value) / Step;
                if (term > 1.001 * Math.Max(AlwaysAllowed * Math.Abs(value), (part.Tolerance ?? usual).Around(value) / ThreeFigureError) && !Jumps(solved, nudge, part, value))
                {
                    return part;
                }
            }
        }

        return null;
    }

    // A key that steps, such as a size rounded up or a count, moves as far under a nudge a tenth the size. That is no cancellation.
    private static bool Jumps(Instance solved, Nudge nudge, Part part, double value)
    {
        var small = nudge with { Factor = 1 + Step / 10 };
        var moved = Finder.Solve(new Instance(solved.Template, Inputs(solved, small), small), solved).Value(part.Value);
        return Math.Abs(moved - value) > 1e-3 * Math.Abs(value) && part.Value.Tree.All().Any(node => node is Call { Function: "ceil" or "floor" or "round" or "if" or "sign" or "indeterminacy" });
    }

    // Derived parameters are left out when an operand is nudged, so that they are computed again.
    private static IEnumerable<KeyValuePair<string, double>> Inputs(Instance solved, Nudge nudge) =>
        nudge.Operand is null ? solved.Values : solved.Values.Where(value => !Derived(solved).Any(p => p.Name == value.Key));

    private static IEnumerable<ListParameter> Derived(Instance solved) => solved.Template.Parameters.OfType<ListParameter>()
        .Where(p => p.Options is [{ Tree: not Literal }] && !(solved.Values.TryGetValue(p.Name, out var value) && IsShort(value)));

    // Sums of givens, such as 1300 mm − 1250 mm, are done exactly by any student.
    private static bool IsShort(double value) => Numerals.Fits(value, 3);

    private static bool IsExact(Expression operand, Instance solved) => operand switch
    {
        Literal => true,
        Name => solved.Values.ContainsKey(operand.Text) && !solved.Template.Sought.Contains(operand.Text)
            && Derived(solved).FirstOrDefault(p => p.Name == operand.Text) is var derived && (derived is null || IsExact(derived.Options[0].Tree, solved)),
        Operation { Symbol: "+" or "-" } => operand.Operands.All(inner => IsExact(inner, solved)),
        _ => false,
    };

    private static IEnumerable<Nudge> Nudges(Instance solved)
    {
        var template = solved.Template;
        var operands = template.Parts.Select(part => part.Value).Concat(Derived(solved).Select(p => p.Options[0])).Concat(template.Unknowns.SelectMany(u => u.Conditions))
            .SelectMany(formula => formula.Tree.All()).Where(node => node is Operation { IsSum: true }).SelectMany(sum => sum.Operands)
            .Where(operand => !IsExact(operand, solved));
        return Changes(template.Model).Select(change => new Nudge(1 + Step, Change: change)).Concat(operands.Select(operand => new Nudge(1 + Step, operand)));
    }

    private static IEnumerable<Func<Structure, double, Structure>> Changes(Model model)
    {
        static Func<Structure, double, Structure> InMember(int index, Func<Member, double, Member> change) =>
            (structure, factor) => structure with { Members = [.. structure.Members.Select((member, m) => m == index ? change(member, factor) : member)] };
        foreach (var (m, member) in model.Members.Index())
        {
            yield return InMember(m, (it, f) => it with { Rigidity = it.Rigidity * f, SpringRate = it.SpringRate * f });
            if (member.LineLoad is not null)
            {
                yield return InMember(m, (it, f) => it with { LineLoad = it.LineLoad * f });
            }

            if (member.Heating is not null)
            {
                yield return InMember(m, (it, f) => it with { ThermalStrain = it.ThermalStrain * f });
            }

            if (member.Misfit is not null)
            {
                yield return InMember(m, (it, f) => it with { Misfit = it.Misfit * f });
            }
        }

        if (model.Loads.Count > 0)
        {
            // Point loads are added to each other exactly, so they are nudged together.
            yield return (structure, f) => structure with { Loads = [.. structure.Loads.Select(load => load with { Force = f * load.Force })] };
        }

        if (model.Gaps.Count > 0 || model.Supports.Any(support => support.Movement is not null))
        {
            yield return (structure, f) => structure with
            {
                Gaps = [.. structure.Gaps.Select(gap => gap with { Size = f * gap.Size })],
                Supports = [.. structure.Supports.Select(support => support with { Movement = f * support.Movement })],
            };
        }
    }
}
