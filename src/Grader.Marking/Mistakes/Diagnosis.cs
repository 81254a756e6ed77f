using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Steps.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A variant, and the means to solve it again wrongly.</summary>
internal sealed class Diagnosis
{
    private static readonly Typography Unprinted = new(DecimalMark.Unstated);

    private readonly Lazy<Notebook?> working;
    private readonly Dictionary<Mistake, List<Outcome>> outcomesByMistake = [];

    public Diagnosis(Variant variant, TemplateInstance? solved = null)
    {
        Variant = variant;
        Solved = solved ?? variant.ToInstance();
        working = new(() => Notebook.Open(variant, Unprinted).Book);
    }

    public Variant Variant { get; }

    public TemplateInstance Solved { get; }

    public Model Model => Solved.Template.Model;

    /// <summary>The right working, line by line; null if there is none.</summary>
    public Notebook? Book => working.Value;

    public bool IsIndeterminate => Model != Model.None && Solved.Solution.Indeterminacy > 0;

    public Key KeyOf(Part part) => Variant.Keys.First(key => key.Part == part.Name);

    /// <summary>The function call that a part asks for, ignoring any minus sign or abs around it; null if it is not a call.</summary>
    public static Call? ResultAskedBy(Part part) => WithoutSign(part.Value.Tree) as Call;

    /// <summary>The values, in SI, that a mistake can give for a part.</summary>
    public IEnumerable<double> WrongValues(Mistake mistake, Part part)
    {
        if (!outcomesByMistake.TryGetValue(mistake, out var outcomes))
        {
            outcomes = [.. mistake.Outcomes(this)];
            outcomesByMistake[mistake] = outcomes;
        }

        return outcomes.Select(outcome => outcome(part)).Where(double.IsFinite);
    }

    /// <summary>Solves a changed structure, and finds its unknowns again.</summary>
    public Outcome SolveChanged(Func<Structure, Structure> change) => SolveChanged(new Nudge(Factor: 1, Change: change));

    public Outcome SolveChanged(Nudge nudge) =>
        With(() => UnknownFinder.Solve(new TemplateInstance(Solved.Template, Solved.Values, nudge)));

    /// <summary>The parts' values in another instance. That instance is made only when a value is first asked for.</summary>
    public static Outcome With(Func<TemplateInstance> other)
    {
        var instance = new Lazy<TemplateInstance>(other);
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

    /// <summary>The outcome of starting from wrong member forces and doing every later step correctly.</summary>
    /// <param name="forceIn">For each member's index, the wrong force at its first joint; null to keep the right force.</param>
    public Outcome AssumeForces(Func<int, double?> forceIn) => part => ValueWithForces(part, forceIn);

    /// <summary>The outcome of assuming wrongly which gaps are closed, and doing every other step correctly.</summary>
    public Outcome SupposeSituation(Func<Situation, Situation> change)
    {
        Situation Suppose(Situation real) => change(real) with { IsSupposed = true };
        var supposed = new Lazy<Notebook?>(() => Notebook.Open(Variant, Unprinted, Suppose).Book);
        return part => supposed.Value?.Answer(part).Value ?? double.NaN;
    }

    /// <summary>The unit vector from a member's first joint to its second.</summary>
    public Vec DirectionOf(int member)
    {
        var joints = Solved.Structure.Joints;
        var ends = Model.Members[member].Joints;
        var span = joints[ends[1]].Position - joints[ends[0]].Position;
        return span.Length > 0 ? span / span.Length : Vec.UnitX;
    }

    private static Expression WithoutSign(Expression value)
    {
        var onlyChangesSign = value is Call { Function: "abs" } or Operation { Symbol: "-", Operands.Count: 1 };
        return onlyChangesSign ? WithoutSign(value.Operands[0]) : value;
    }

    private double ValueWithForces(Part part, Func<int, double?> forceIn)
    {
        if (Book is not { } book)
        {
            return double.NaN;
        }

        var answer = book.Answer(part);
        var wrongForces = new List<KeyValuePair<Fact, double>>();
        for (var member = 0; member < Model.Members.Count; member++)
        {
            var term = book.Main.Force(new Carrier(Subject.Member, member));
            var force = forceIn(member);
            if (term is Fact fact && force is not null)
            {
                wrongForces.Add(new(fact, force.Value));
            }
        }

        return answer.Compute(new Scope(wrongForces));
    }
}
