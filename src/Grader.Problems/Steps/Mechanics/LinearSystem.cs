using Grader.Problems.Steps.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>An equation that is linear in the facts not yet known.</summary>
/// <param name="Label">LaTeX that says what it is, such as ΣF = 0.</param>
/// <param name="Source">What it is about. Two equations of one source are solved together before any of a later rank is tried.</param>
internal sealed record Relation(string Label, Term Left, Term Right, object Source, int Rank = 0)
{
    public Focus? Focus { get; init; }

    public IReadOnlyList<Product> Terms { get; } = (Left - Right).Summands;
}

/// <summary>
/// Solves equations as a person does: one with a single unknown if there is one, or else two with the same two unknowns.
/// It solves no more of them than it is asked for.
/// </summary>
internal sealed class LinearSystem(Notebook book, Heading heading, List<Relation> relations)
{
    private const double Negligible = 1e-10;

    private readonly Dictionary<Relation, List<Fact>> unknowns = new(ReferenceEqualityComparer.Instance);

    /// <summary>The equation that gave each unknown.</summary>
    public Dictionary<Fact, Relation> Origins { get; } = [];

    /// <summary>Solves equations until a fact is known. False if none that is left has few enough unknowns.</summary>
    public bool TryReach(Fact fact)
    {
        while (!fact.IsKnown)
        {
            if (!relations.GroupBy(relation => relation.Rank).OrderBy(rank => rank.Key).Any(rank => Step([.. rank])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The equations that still have unknowns, as a matrix with a column for each.</summary>
    public (List<Relation> Rows, List<Fact> Columns, Matrix<double> Matrix) Remainder()
    {
        var rows = relations.FindAll(relation => Unknowns(relation).Count > 0);
        var columns = rows.SelectMany(Unknowns).Distinct().ToList();
        return (
            rows,
            columns,
            Matrix<double>.Build.Dense(Math.Max(1, rows.Count), Math.Max(1, columns.Count), (r, c) =>
                rows.Count == 0 ? 0 : Coefficient(rows[r], columns[c]).Value
            )
        );
    }

    /// <summary>Solves all that is left at once, as a calculator would.</summary>
    public void SolveTogether()
    {
        var (rows, columns, matrix) = Remainder();
        var independent = Independent([.. matrix.EnumerateRows().Select(row => row.ToArray())]).ConvertAll(r => rows[r]);
        if (independent.Count != columns.Count || columns.Count == 0)
        {
            throw new UnworkableException("the equations do not determine the unknowns");
        }

        var size = columns.Count;
        Term[] entries =
        [
            .. independent.SelectMany(row => columns.Select(column => Coefficient(row, column))),
            .. independent.Select(row => -Rest(row)),
        ];
        List<Note> notes = [.. independent.Select(Stated), book.Remark(heading, $"These {size} equations are solved together.")];
        foreach (var (c, fact) in columns.Index())
        {
            fact.Define(
                new Applied("solve", entries, x =>
                    Matrix<double>
                        .Build.DenseOfRowMajor(size, size, x.Take(size * size))
                        .Solve(Vector<double>.Build.Dense(x[(size * size)..]))[c]
                )
            );
            fact.Notes.AddRange([
                .. notes,
                book.Note(heading, n => [new Equation([fact.Symbol!, $"{{}}= {n.Result(fact)}"])]) with
                {
                    Result = fact,
                },
            ]);
        }
    }

    /// <summary>The vectors, in order, that are not combinations of those before them. It is Gram–Schmidt's process.</summary>
    public static List<int> Independent(IReadOnlyList<double[]> vectors)
    {
        var (basis, kept) = (new List<Vector<double>>(), new List<int>());
        foreach (var (i, vector) in vectors.Select(Vector<double>.Build.DenseOfArray).Index())
        {
            var rest = basis.Aggregate(vector, (left, unit) => left - left.DotProduct(unit) * unit);
            if (rest.L2Norm() > 1e-8 * vector.L2Norm())
            {
                basis.Add(rest.Normalize(2));
                kept.Add(i);
            }
        }

        return kept;
    }

    private static Term Coefficient(Relation relation, Fact unknown) =>
        Term.Add(relation.Terms.Where(term => term.Parts.Contains(unknown)).Select(term => term / unknown));

    // What is already known to be nothing is left out.
    private static Term Rest(Relation relation) =>
        Term.Add(
            relation.Terms.Where(term => !term.Powers.Any(p => p.Root is Fact { IsKnown: false } or Fact { Definition.IsZero: true }))
        );

    // An equation's unknowns only ever become fewer, so they are looked for once.
    private List<Fact> Unknowns(Relation relation)
    {
        if (!unknowns.TryGetValue(relation, out var facts))
        {
            unknowns[relation] = facts = [
                .. relation
                    .Terms.SelectMany(term => term.Parts)
                    .OfType<Fact>()
                    .Where(fact => !fact.IsKnown)
                    .Distinct()
                    .Where(fact => Coefficient(relation, fact).Value != 0),
            ];
        }

        facts.RemoveAll(fact => fact.IsKnown);
        return facts;
    }

    private bool Step(List<Relation> candidates)
    {
        var open = candidates
            .Select(relation => (Relation: relation, Unknowns: Unknowns(relation)))
            .Where(item => item.Unknowns.Count is 1 or 2)
            .ToList();
        if (open.Find(item => item.Unknowns.Count == 1) is ({ } single, [var unknown]))
        {
            Isolate(single, unknown, stated: false);
            return true;
        }

        var pairs =
            from first in open
            from second in open.SkipWhile(other => other != first).Skip(1)
            where second.Unknowns.TrueForAll(first.Unknowns.Contains)
            orderby !Equals(first.Relation.Source, second.Relation.Source)
            select (first.Relation, second.Relation, first.Unknowns[0], first.Unknowns[1]);
        return pairs.Any(pair => TryPair(pair.Item1, pair.Item2, pair.Item3, pair.Item4));
    }

    /// <param name="stated">Whether the equation has been written out already.</param>
    private void Isolate(Relation relation, Fact unknown, bool stated)
    {
        unknown.Define(-Rest(relation) / Coefficient(relation, unknown));

        // An equation that already has the unknown alone on one side is not written twice.
        var plain = stated || relation.Left == unknown || relation.Right == unknown;
        var line = book.Note(heading, n =>
            [new Equation([.. stated ? [] : Label(relation), .. plain ? [] : Implying(n, relation), .. n.Line(unknown)])]
        ) with
        {
            Result = unknown,
            Focus = stated ? null : relation.Focus,
        };
        line.Needs.AddRange(relation.Terms);
        unknown.Notes.Add(line);
        Origins[unknown] = relation;
    }

    // By Cramer's rule for the first unknown, and by substitution for the second.
    private bool TryPair(Relation first, Relation second, Fact x, Fact y)
    {
        var (a, b, c, d) = (Coefficient(first, x), Coefficient(first, y), Coefficient(second, x), Coefficient(second, y));
        var determinant = a * d - b * c;
        if (Math.Abs(determinant.Value) <= Negligible * Math.Abs(a.Value * d.Value))
        {
            return false;
        }

        List<Note> notes = [Stated(first), Stated(second)];
        book.Define(x, (b * Rest(second) - d * Rest(first)) / determinant, heading).Notes.AddRange(notes);
        Origins[x] = second;
        Isolate(first, y, stated: true);
        y.Notes.AddRange(notes);
        return true;
    }

    private static string[] Label(Relation relation) => relation.Label.Length == 0 ? [] : [relation.Label + @"\!:\quad"];

    private static List<string> Implying(Notation notation, Relation relation) =>
        [.. notation.Relation(relation.Left, "=", relation.Right), Notation.Implies];

    private Note Stated(Relation relation)
    {
        var note = book.Note(heading, n => [new Equation([.. Label(relation), .. n.Relation(relation.Left, "=", relation.Right)])]) with
        {
            Focus = relation.Focus,
        };
        note.Needs.AddRange(relation.Terms);
        return note;
    }
}
