using System.Text;

namespace Grader.Rendering;

/// <summary>
/// The implicit part of Unicode's bidirectional algorithm (UAX #9), which is enough for names and short titles:
/// no explicit embeddings, and no pairing of brackets. An odd level runs right to left.
/// </summary>
internal static class Bidi
{
    private enum Sort
    {
        Neutral,
        Left,
        Right,
        Digit,
    }

    /// <summary>The level of each character of a line. The first letter sets the line's direction.</summary>
    public static int[] Levels(IReadOnlyList<Rune> characters)
    {
        var sorts = characters.Select(SortOf).ToList();
        var levels = new int[sorts.Count];
        if (!sorts.Contains(Sort.Right))
        {
            return levels;
        }

        var outer = sorts.Find(sort => sort is Sort.Left or Sort.Right);
        var (left, strong) = (outer == Sort.Right ? 2 : 0, outer);
        for (var i = 0; i < sorts.Count; i++)
        {
            var joinsDigits =
                i > 0
                && i + 1 < sorts.Count
                && sorts[i - 1] == Sort.Digit
                && sorts[i + 1] == Sort.Digit
                && characters[i].Value is '.' or ',' or ':' or '/' or '-';
            strong = sorts[i] is Sort.Left or Sort.Right ? sorts[i] : strong;
            sorts[i] =
                joinsDigits ? Sort.Digit
                : sorts[i] == Sort.Digit && strong == Sort.Left ? Sort.Left
                : sorts[i];
        }

        Sort Side(IEnumerable<Sort> outward) =>
            outward.FirstOrDefault(sort => sort != Sort.Neutral, outer) == Sort.Left ? Sort.Left : Sort.Right;
        for (var i = 0; i < sorts.Count; i++)
        {
            var sort =
                sorts[i] != Sort.Neutral ? sorts[i]
                : Side(sorts.Take(i).Reverse()) is var before && before == Side(sorts.Skip(i)) ? before
                : outer;
            levels[i] = sort switch
            {
                Sort.Left => left,
                Sort.Right => 1,
                _ => 2,
            };
        }

        return levels;
    }

    /// <summary>Puts a line's pieces in the order that they are seen, from left to right.</summary>
    public static void Reorder<T>(List<T> pieces, Func<T, int> levelOf)
    {
        for (var level = 2; level > 0; level--)
        {
            for (var start = 0; start < pieces.Count; start++)
            {
                var count = pieces.Skip(start).TakeWhile(piece => levelOf(piece) >= level).Count();
                pieces.Reverse(start, count);
                start += count;
            }
        }
    }

    private static Sort SortOf(Rune rune) =>
        Rune.IsDigit(rune) ? Sort.Digit
        : !Rune.IsLetter(rune) ? Sort.Neutral
        : rune.Value is >= 0x0590 and <= 0x08FF or >= 0xFB1D and <= 0xFDFF or >= 0xFE70 and <= 0xFEFF ? Sort.Right
        : Sort.Left;
}
