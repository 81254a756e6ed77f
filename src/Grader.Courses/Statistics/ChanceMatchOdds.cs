namespace Grader.Courses.Statistics;

/// <summary>One way in which a part could match a classmate's key by chance.</summary>
/// <param name="Bits">What the match would add to the evidence.</param>
/// <param name="Parts">How many parts it would count as: two if an answer that follows from it matches as well.</param>
internal readonly record struct ChanceMatch(int Bits, int Parts, double Chance);

/// <summary>
/// Works out how often an honest class would show evidence of copying of each strength. Keys are drawn independently of anyone's answers,
/// so a student's wrong answers are treated as fixed. The distribution of the evidence that an unrelated classmate's keys would give is
/// then built up by convolution, one part at a time.
/// </summary>
internal sealed class ChanceMatchOdds(int classSize)
{
    public const int FewestParts = 3;

    /// <summary>Evidence stronger than this is counted as this many bits. Its chance is far below any that is reported.</summary>
    public const int MostBits = 80;

    /// <summary>
    /// Extra bits for each match after the first in one problem, as people copy whole problems more often than scattered parts.
    /// </summary>
    public const int SameProblemBits = 1;

    /// <summary>
    /// A problem's keys rise and fall together, so a classmate who matches one original error is this much likelier to match another.
    /// It was set by simulation, so that honest classes are listed no more often than their chances say.
    /// </summary>
    private const double Kinship = 2;

    private readonly double[] expected = new double[MostBits + 1];

    /// <summary>Adds one student, paired with every classmate.</summary>
    /// <param name="problems">For each problem and each of its parts, the ways in which that part could match.</param>
    /// <param name="handicap">The bits that are taken from all of this student's evidence.</param>
    public void Add(IEnumerable<IEnumerable<List<ChanceMatch>>> problems, int handicap)
    {
        // A state is a number of parts and a number of bits, each capped at its maximum. Its index is parts × width + bits.
        var width = MostBits + handicap + 1;
        var before = new double[(FewestParts + 1) * width];
        before[0] = 1;
        foreach (var problem in problems)
        {
            // The chance of a match is not subtracted from the state that it starts from, so every sum errs on the high side.
            var matched = new double[before.Length];
            foreach (var chanceMatches in problem)
            {
                AddChanceMatches(from: [.. matched], to: matched, chanceMatches, Kinship, SameProblemBits);
                AddChanceMatches(from: before, to: matched, chanceMatches, scale: 1, bonusBits: 0);
            }

            before = [.. before.Zip(matched, (a, b) => a + b)];
        }

        for (var bits = 0; bits <= MostBits; bits++)
        {
            expected[bits] += (classSize - 1) * before[FewestParts * width + bits + handicap];
        }
    }

    /// <summary>The chance that some pair in an honest class would show at least this much.</summary>
    public double Chance(int bits) => 1 - Math.Exp(-expected.Skip(Math.Clamp(bits, 0, MostBits)).Sum());

    /// <summary>Adds to the chances of the states that one more match leads to.</summary>
    private static void AddChanceMatches(double[] from, double[] to, List<ChanceMatch> chanceMatches, double scale, int bonusBits)
    {
        var width = from.Length / (FewestParts + 1);
        for (var state = 0; state < from.Length; state++)
        {
            if (from[state] <= 0)
            {
                continue;
            }

            var (parts, bits) = Math.DivRem(state, width);
            foreach (var chanceMatch in chanceMatches)
            {
                var newParts = Math.Min(FewestParts, parts + chanceMatch.Parts);
                var newBits = Math.Min(width - 1, bits + chanceMatch.Bits + bonusBits);
                to[newParts * width + newBits] += from[state] * chanceMatch.Chance * scale;
            }
        }
    }
}
