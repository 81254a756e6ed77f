using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>What one <c>{{ }}</c> shows: a value, or with no formula a word: a material, a case or a named option.</summary>
internal sealed record Slot(Node Node, string Text, Formula? Value, Unit? Unit);

/// <summary>An author's text, parsed, with a numbered mark where each slot's value goes.</summary>
internal sealed partial record Prose(Node? Node, IReadOnlyList<Block> Blocks, IReadOnlyList<Slot> Slots)
{
    public static Prose Empty { get; } = new(null, [], []);

    public static string Mark(int slot) => $"\uE000{slot}\uE001";

    /// <param name="show">A slot as a run of text or of LaTeX. It is told whether it stands inside a formula.</param>
    public IReadOnlyList<Block> Fill(Func<Slot, bool, Run> show)
    {
        Effort.Spend(100 * Slots.Count + 5 * ((Node as Scalar)?.Value.Length ?? 0));
        Slot SlotOf(string number) => Slots[int.Parse(number, CultureInfo.InvariantCulture)];
        string InMath(string latex) => Marks().Replace(latex, mark => $"{{{show(SlotOf(mark.Groups[1].Value), true).Text}}}");
        Run Styled(Run value, TextStyles style) => value with { Style = value.Style | style };
        IEnumerable<Run> Runs(Run run) =>
            run.IsMath
                ? [run with { Text = InMath(run.Text) }]
                : Marks()
                    .Split(run.Text)
                    .Select((piece, i) => i % 2 == 0 ? run with { Text = piece } : Styled(show(SlotOf(piece), false), run.Style))
                    .Where(r => r.Text.Length > 0);
        Paragraph Filled(Paragraph paragraph) => paragraph with { Runs = [.. paragraph.Runs.SelectMany(Runs)] };
        return
        [
            .. Blocks.Select(block =>
                block switch
                {
                    Paragraph paragraph => Filled(paragraph),
                    DisplayMath math => new DisplayMath(InMath(math.Latex)),
                    Table table => new Table([.. table.Rows.Select(row => row.Select(Filled).ToList())]),
                    _ => block,
                }
            ),
        ];
    }

    [GeneratedRegex("\uE000([0-9]+)\uE001")]
    private static partial Regex Marks();
}
