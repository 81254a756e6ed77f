using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>A way of getting a variant wrong: the value, in SI, that it gives for each part. NaN where it gives none.</summary>
internal delegate double Outcome(Part part);

/// <summary>A variant, and the means to solve it again wrongly.</summary>
internal sealed class Diagnosis
{
    private static readonly Typography Unprinted = new(DecimalMark.Unstated);

    private readonly Lazy<Notebook?> book;
    private readonly Dictionary<Mistake, List<Outcome>> outcomes = [];

    public Diagnosis(Variant variant, Instance? solved = null) =>
        (Variant, Solved, book) = (variant, solved ?? variant.ToInstance(), new(() => Notebook.Open(variant, Unprinted).Book));

    public Variant Variant { get; }

    public Instance Solved { get; }

    public Model Model => Solved.Template.Model;

    /// <summary>The right working, line by line; null if there is none.</summary>
    public Notebook? Book => book.Value;

    public bool IsIndeterminate => Model != Model.None && Solved.Solution.Indeterminacy > 0;

    public Key KeyOf(Part part) => Variant.Keys.First(key => key.Part == part.Name);

    /// <summary>The result that a part asks for, whatever its sign.</summary>
    public static Call? Asked(Part part) => Unsigned(part.Value.Tree) as Call;

    /// <summary>What a mistake makes of a part.</summary>
    public IEnumerable<double> Values(Mistake mistake, Part part) =>
        (outcomes[mistake] = outcomes.GetValueOrDefault(mistake) ?? [.. mistake.Outcomes(this)])
            .Select(outcome => outcome(part))
            .Where(double.IsFinite);

    /// <summary>Solves a changed structure, and finds its unknowns again.</summary>
    public Outcome Resolved(Func<Structure, Structure> change) => Resolved(new Nudge(1, Change: change));

    public Outcome Resolved(Nudge nudge) => With(() => Finder.Solve(new Instance(Solved.Template, Solved.Values, nudge)));

    /// <summary>The parts' values in another instance, which is made only if one is asked for.</summary>
    public static Outcome With(Func<Instance> other)
    {
        var instance = new Lazy<Instance>(other);
        return part =>
        {
            try
            {
                return instance.Value.Value(part.Value);
            }
            catch (InputException)
            {
                return double.NaN;
            }
        };
    }

    /// <summary>Works rightly on from wrong forces in the members.</summary>
    /// <param name="force">For each member, the force at its first joint; null to leave it.</param>
    public Outcome Assuming(Func<int, double?> force) =>
        part =>
        {
            var wrong = Enumerable
                .Range(0, Book is null ? 0 : Model.Members.Count)
                .Select(m => (Fact: Book!.Main.Force(new Carrier(Subject.Member, m)) as Fact, Value: force(m)))
                .Where(item => item is { Fact: not null, Value: not null });
            return Book?.Answer(part).Compute(new Scope([.. wrong.Select(item => KeyValuePair.Create(item.Fact!, item.Value!.Value))]))
                ?? double.NaN;
        };

    /// <summary>Works rightly through a state of the gaps that is not the real one.</summary>
    public Outcome Supposing(Func<Situation, Situation> state)
    {
        var other = new Lazy<Notebook?>(() => Notebook.Open(Variant, Unprinted, real => state(real) with { IsSupposed = true }).Book);
        return part => other.Value?.Answer(part).Value ?? double.NaN;
    }

    /// <summary>The unit vector from a member's first joint to its second.</summary>
    public Vec Way(int member) =>
        Solved.Structure.Joints[Model.Members[member].Joints[1]].Position
            - Solved.Structure.Joints[Model.Members[member].Joints[0]].Position
            is { Length: > 0 } span
            ? span / span.Length
            : Vec.UnitX;

    private static Expression Unsigned(Expression value) =>
        value is Call { Function: "abs" } or Operation { Symbol: "-", Operands.Count: 1 } ? Unsigned(value.Operands[0]) : value;
}
