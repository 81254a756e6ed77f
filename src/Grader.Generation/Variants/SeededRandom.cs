using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Grader.Generation.Variants;

/// <summary>
/// The source of all chance in a variant: Steele, Lea and Flood's SplitMix64. It is fixed here, so that a seed gives the
/// same numbers on every machine and in every release.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private const int BitsInSeed = 53;

    private ulong state = (ulong)seed;

    /// <summary>A student's seed for one problem. It has 53 bits, so that it survives being read as a JSON number.</summary>
    public static long SeedFor(string secret, string studentId, int problem)
    {
        // The lengths keep ("ab", "c") apart from ("a", "bc").
        var text = FormattableString.Invariant($"{secret.Length}:{secret}{studentId.Length}:{studentId}{problem}");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return (long)(BinaryPrimitives.ReadUInt64BigEndian(hash) >> (64 - BitsInSeed));
    }

    public ulong Next()
    {
        state += 0x9E3779B97F4A7C15;
        var z = state;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>A whole number from 0 to one less than the count.</summary>
    public long Below(long count) => (long)Math.BigMul(Next(), (ulong)count, out _);
}
