using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>Shows why each gap is open or closed and each one-way member slack or taut, and doubts any state that the numbers deny.</summary>
internal sealed class Contacts(Notebook book, Board board)
{
    /// <summary>A contact that is wrong by this share of what is compared is not round-off.</summary>
    private const double Noticeable = 1e-7;

    private readonly Situation situation = board.Situation;
    private readonly Model model = board.Situation.Model;

    /// <param name="opening">If a gap is the only redundant, how far it opens in the primary system.</param>
    public List<Note> Check(Term? opening)
    {
        var oneWay = Enumerable
            .Range(0, model.Members.Count)
            .Where(m => model.Members[m].Carries != Carries.Both && model.Members[m].Joints.Count == 2 || situation.Slack.Contains(m))
            .ToList();
        var trial = opening is null && situation.Closed.Count > 0 || situation.Slack.Count > 0 ? Trial() : null;
        var open = situation.Gaps.Except(situation.Closed).ToList();
        return
        [
            .. open.Count > 0
                ?
                [
                    book.Remark(
                        board.Heading(Board.Stage.Premises, "A first guess"),
                        $"Suppose that {Gap(open[0], open.Count)} stay{(open.Count > 1 ? "" : "s")} open, and check that at the end."
                    ),
                ]
                : Array.Empty<Note>(),
            .. open.Select(StaysOpen),
            .. situation.Closed.Select(gap =>
                Closes(gap, opening is null ? trial?.Kinematics.Closing(gap) : -opening, opening is null ? trial : board)
            ),
            .. oneWay.Select(member => situation.Slack.Contains(member) ? GoesSlack(member, trial) : Bears(member)).OfType<Note>(),
        ];
    }

    private static bool Exceeds(Term a, Term b) => a.Value - b.Value > Noticeable * (Math.Abs(a.Value) + Math.Abs(b.Value));

    private string Gap(int gap, int count = 1) =>
        count > 1 ? "the gaps"
        : model.Gaps.Count > 1 ? $"the gap at ${book.Geometry.Joint(model.Gaps[gap].Joint)}$"
        : "the gap";

    // With every gap open and every member taut. It may then be a mechanism, and there is no such first attempt to show.
    private Board? Trial()
    {
        var supposed = situation with
        {
            Closed = new HashSet<int>(),
            Slack = new HashSet<int>(),
            IsSupposed = true,
            Group = 1,
            Mark = situation.Mark + "*",
        };
        try
        {
            Solver.Solve(
                situation.Instance.Structure with
                {
                    Gaps = [],
                    Members = [.. situation.Instance.Structure.Members.Select(m => m with { Carries = Carries.Both })],
                }
            );
            return new Board(
                book,
                supposed with
                {
                    Title = situation.Closed.Count > 0 ? "first try: no gap closed" : "first try: nothing slack",
                }
            );
        }
        catch (StructureException)
        {
            return null;
        }
    }

    private Note Compare(Heading heading, string before, Term left, string sign, Term right, string after)
    {
        var unit = left.Facts().Select(fact => fact.Unit).FirstOrDefault(unit => unit.Dimension == Dimension.Length) is null
            ? book.Units.Force
            : book.Units.Movement;
        string Side(Notation n, Term term) => string.Join(" = ", new[] { n.Symbols(term), n.Number(term.Value, unit) }.Distinct());
        var note = book.Note(heading, n =>
            [Notebook.Words($"{before} ${Side(n, left)}$, which is {sign} ${Side(n, right)}$, {after}.")]
        ) with
        {
            IsCheck = true,
        };
        note.Needs.AddRange([left, right]);
        return note;
    }

    private Note StaysOpen(int gap)
    {
        var (closing, size) = (board.Kinematics.Closing(gap), book.Of(model.Gaps[gap].Size));
        book.Doubts.AddRange(Exceeds(closing, size) ? [$"gap {model.Gaps[gap].Name} is overrun"] : []);
        return Compare(
            board.Heading(Board.Stage.Checks),
            $"The two sides of {Gap(gap)} come together by",
            closing,
            "no more than",
            size,
            "so it does stay open"
        );
    }

    private Note Closes(int gap, Term? closing, Board? without)
    {
        var (force, size) = (board.Force(new Carrier(Subject.Gap, gap)), book.Of(model.Gaps[gap].Size));
        book.Doubts.AddRange(force.Value < 0 ? [$"gap {model.Gaps[gap].Name} pulls"] : []);
        if (closing is null || !Exceeds(closing, size))
        {
            return Compare(
                board.Heading(Board.Stage.Checks),
                $"With {Gap(gap)} taken to be closed, its force is",
                force,
                "more than",
                Term.Zero,
                "so the two sides do press on each other"
            );
        }

        var note = Compare(
            without!.Heading(without == board ? Board.Stage.Compatibility : Board.Stage.Checks),
            $"With nothing in the way, {Gap(gap)} would narrow by",
            closing,
            "more than",
            size,
            "so it closes"
        );
        return without == board
            ? note with
            {
                Number = closing.Facts().SelectMany(fact => fact.Notes).Select(n => n.Number).DefaultIfEmpty().Max(),
            }
            : note;
    }

    private Note GoesSlack(int member, Board? trial)
    {
        var (name, sign, state) = (
            book.Laws[member].Spoken,
            model.Members[member].Carries == Carries.TensionOnly ? 1 : -1,
            board.Members[member]
        );
        var (stretch, own, supposed) = (
            board.Kinematics.Stretch(member),
            state.Elongation + state.Misfit,
            trial?.Members[member].Force(Station.Start)
        );
        book.Doubts.AddRange(Exceeds(sign * stretch, sign * own) ? [$"member {model.Members[member].Name} is not slack"] : []);
        var fate = sign > 0 ? "goes slack" : "does not bear";
        return supposed is not null && sign * supposed.Value < 0
            ? Compare(
                trial!.Heading(Board.Stage.Checks),
                $"The force in {name} would be",
                supposed,
                sign > 0 ? "less than" : "more than",
                Term.Zero,
                $"but it cannot {(sign > 0 ? "push" : "pull")}. It {fate}, and the structure is solved again without it"
            )
            : Compare(
                board.Heading(Board.Stage.Checks),
                $"Solved without {name}, its ends move apart by",
                stretch,
                sign > 0 ? "less than" : "more than",
                own,
                $"so it {fate}"
            );
    }

    private Note? Bears(int member)
    {
        var (sign, force) = (model.Members[member].Carries == Carries.TensionOnly ? 1 : -1, board.Members[member].Force(Station.Start));
        book.Doubts.AddRange(sign * force.Value < 0 ? [$"member {model.Members[member].Name} carries a force of the wrong sign"] : []);
        return board.Degree.Value == 0 || force.Value == 0
            ? null
            : Compare(
                board.Heading(Board.Stage.Checks),
                $"The force in {book.Laws[member].Spoken} is",
                force,
                sign > 0 ? "more than" : "less than",
                Term.Zero,
                sign > 0 ? "so it is taut" : "so it does bear"
            );
    }
}
