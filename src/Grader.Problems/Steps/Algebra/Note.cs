namespace Grader.Problems.Steps.Algebra;

/// <summary>A heading in a worked solution. Headings come in the order of their groups, and within a group of their stages.</summary>
internal sealed record Heading(int Group, int Stage, string Title);

/// <summary>What some lines are about, such as one joint. It is said whenever the working turns to it.</summary>
/// <param name="Write">It is told whether this is the first time.</param>
internal sealed record Focus(Func<Notation, bool, IEnumerable<StepItem>> Write);

/// <summary>Something that a worked solution may say. It is written only if an answer depends on it.</summary>
/// <param name="Number">Its place under its heading.</param>
internal sealed record Note(Heading Heading, int Number, Func<Notation, IEnumerable<StepItem>> Write)
{
    /// <summary>What it mentions, and so must be worked out too.</summary>
    public List<Term> Needs { get; } = [];

    /// <summary>The result of its line, if it is one.</summary>
    public Fact? Result { get; init; }

    public Focus? Focus { get; init; }

    /// <summary>Whether it compares values, and so must wait until every unknown is found.</summary>
    public bool IsCheck { get; init; }

    /// <summary>Every note that some terms depend on.</summary>
    /// <param name="stops">Facts whose notes are not wanted.</param>
    public static HashSet<Note> Behind(IEnumerable<Term> terms, IEnumerable<Fact> stops, Func<Note, bool> wanted)
    {
        var (notes, seen, pending) = (new HashSet<Note>(), stops.ToHashSet(), new Stack<Term>(terms));
        while (pending.TryPop(out var term))
        {
            foreach (var fact in term.Facts().Where(seen.Add))
            {
                var fresh = fact.Notes.Where(wanted).Where(notes.Add).ToList();
                fresh.SelectMany(note => note.Needs).Append(fact.Definition ?? Term.Zero).ToList().ForEach(pending.Push);
            }
        }

        return notes;
    }
}
