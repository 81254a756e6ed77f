using Grader.Expressions;

namespace Grader.Problems.Steps.Algebra;

/// <summary>A quantity with a name in a worked solution: a given, or the result of one line.</summary>
/// <param name="symbol">LaTeX; null for a number that is always written out.</param>
internal sealed class Fact(string? symbol, Unit unit, double value = double.NaN) : Term
{
    public static Fact Pi { get; } = new(@"\pi ", Unit.None, Math.PI) { IsLetter = true };

    public string? Symbol => symbol;

    /// <summary>The unit that it is written in.</summary>
    public Unit Unit { get; set; } = unit;

    /// <summary>Whether it stays a letter when the numbers are put in, as π does, and the variable of an integral.</summary>
    public bool IsLetter { get; init; }

    /// <summary>Null for a given, and for an unknown that has not been found yet.</summary>
    public Term? Definition { get; private set; }

    public override double Value => value;

    public bool IsKnown => IsLetter || !double.IsNaN(value);

    /// <summary>What must be written wherever it is used: its own line, and the sketches and remarks that lead to it.</summary>
    public List<Note> Notes { get; } = [];

    public override IEnumerable<Term> Parts => [];

    public Fact Define(Term definition)
    {
        (Definition, value) = (definition, definition.Value);
        return double.IsFinite(value) ? this : throw new UnworkableException($"{symbol} has no finite value");
    }

    public override double Compute(Scope scope) => scope.Of(this);
}

/// <summary>The values that terms are computed with. Without assumptions, each fact has the value that it was found to have.</summary>
/// <param name="assumed">Values that replace some facts' own. All that follows from those is computed again.</param>
/// <param name="written">What becomes of each result as it is written down, such as being rounded.</param>
internal sealed class Scope(IEnumerable<KeyValuePair<Fact, double>>? assumed = null, Func<Fact, double, double>? written = null)
{
    private Dictionary<Fact, double>? values = assumed is null ? null : new(assumed);

    public bool Assumes => assumed?.Any() == true;

    /// <summary>The same assumptions, and one more.</summary>
    public Scope With(Fact fact, double value) => new((assumed ?? []).Where(other => other.Key != fact).Append(new(fact, value)));

    public double Of(Fact fact) =>
        values is not null && values.TryGetValue(fact, out var value) ? value
        : assumed is null || fact.Definition is null ? fact.Value
        : values![fact] = fact.Definition.Compute(this) is var result && written is not null ? written(fact, result) : result;

    /// <summary>A term's value at a distance along a member.</summary>
    public double At(Fact variable, double distance, Term term)
    {
        (values ??= [])[variable] = distance;
        return term.Compute(this);
    }
}

/// <summary>The steps cannot be carried through for this model.</summary>
internal sealed class UnworkableException(string cause) : Exception(cause);
