using Grader.Rendering.Graphics;

namespace Grader.Rendering.Text;

/// <summary>A piece of a line: a formula, or text in one font and one direction.</summary>
/// <param name="Face">Null for a formula, whose text is LaTeX.</param>
internal readonly record struct LinePiece(string Text, FontFace? Face, BidiLevel Level)
{
    /// <summary>Cuts a line wherever its font or direction changes. The pieces are in order from left to right.</summary>
    public static List<LinePiece> Cut(List<BidiRun> line, FontChooser fonts)
    {
        var pieces = MergeNeighbours(line.SelectMany(run => CutRun(run, fonts)));
        BidiParagraph.Reorder(pieces, piece => piece.Level);
        return pieces;
    }

    private static IEnumerable<LinePiece> CutRun(BidiRun bidiRun, FontChooser fonts)
    {
        var (run, level) = bidiRun;
        if (run.IsMath)
        {
            yield return new LinePiece(run.Text, Face: null, level);
            yield break;
        }

        var preferred = FontChooser.TextFont(run.Style);
        var isPrintableAscii = !run.Text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        if (isPrintableAscii)
        {
            yield return new LinePiece(run.Text, preferred, level);
            yield break;
        }

        foreach (var grapheme in Graphemes.Of(run.Text))
        {
            var face = fonts.FontFor(grapheme, preferred);
            var text = face is null ? FontChooser.ReplacementCharacter : grapheme;
            yield return new LinePiece(text, face ?? preferred, level);
        }
    }

    private static List<LinePiece> MergeNeighbours(IEnumerable<LinePiece> pieces)
    {
        var merged = new List<LinePiece>();
        foreach (var piece in pieces.Where(piece => piece.Text.Length > 0))
        {
            if (merged.Count > 0 && piece.CanJoin(merged[^1]))
            {
                merged[^1] = piece with { Text = merged[^1].Text + piece.Text };
            }
            else
            {
                merged.Add(piece);
            }
        }

        return merged;
    }

    private bool CanJoin(LinePiece other) => Face is not null && Face == other.Face && Level == other.Level;
}
