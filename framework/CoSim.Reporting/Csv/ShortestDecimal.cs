using System.Numerics;
using System.Runtime.CompilerServices;

namespace CoSim.Reporting.Csv;

/// <summary>
/// Finds the shortest decimal that reads back as a given double, by Raffaello Giulietti's Schubfach method. Writing numbers is
/// most of the cost of a recorded run, and this is several times faster than the runtime's own search.
/// </summary>
internal static class ShortestDecimal
{
    private const int LowestPower = -292;
    private const int HighestPower = 324;

    // Filled on demand, because a run meets few magnitudes. Threads that race store the same value.
    private static readonly Power?[] s_powers = new Power?[HighestPower - LowestPower + 1];

    /// <summary>Splits a finite value above zero into <c>Digits * 10^Exponent</c>. The digits may end in zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (ulong Digits, int Exponent) Of(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value), fraction = bits & ((1UL << 52) - 1);
        int biased = (int)(bits >> 52);
        ulong mantissa = biased == 0 ? fraction : fraction | (1UL << 52);
        int twos = Math.Max(biased, 1) - 1075;

        // Scale by a power of ten such that the interval that rounds to the value is between 1 and 10 wide.
        bool isNarrowBelow = fraction == 0 && biased > 1;
        int tens = ((twos * 1262611) - (isNarrowBelow ? 524031 : 0)) >> 22;
        Power power = s_powers[-tens - LowestPower] ?? Compute(-tens);
        int shift = twos + Log2OfPowerOfTen(-tens) + 1;

        // All three are in quarters. An odd mantissa does not own the ends of its interval.
        ulong odd = mantissa & 1;
        ulong lower = power.Times(((4 * mantissa) - (isNarrowBelow ? 1UL : 2UL)) << shift) + odd;
        ulong exact = power.Times((4 * mantissa) << shift);
        ulong upper = power.Times(((4 * mantissa) + 2) << shift) - odd;

        ulong below = exact / 4, shorter = below / 10;
        bool fitsBelow = lower <= 40 * shorter, fitsAbove = 40 * (shorter + 1) <= upper;
        if (below >= 10 && fitsBelow != fitsAbove)
            return (fitsAbove ? shorter + 1 : shorter, tens + 1);

        (fitsBelow, fitsAbove) = (lower <= 4 * below, 4 * (below + 1) <= upper);
        bool roundsUp = fitsBelow != fitsAbove ? fitsAbove : exact + (below & 1) > (4 * below) + 2;
        return (roundsUp ? below + 1 : below, tens);
    }

    private static int Log2OfPowerOfTen(int exponent) => (exponent * 1741647) >> 19;

    private static Power Compute(int exponent)
    {
        int shift = 127 - Log2OfPowerOfTen(exponent);
        BigInteger numerator = BigInteger.Pow(10, Math.Max(exponent, 0)) << Math.Max(shift, 0);
        BigInteger denominator = BigInteger.Pow(10, Math.Max(-exponent, 0)) << Math.Max(-shift, 0);
        BigInteger ceiling = (numerator + denominator - 1) / denominator;
        return s_powers[exponent - LowestPower] = new Power((ulong)(ceiling >> 64), (ulong)(ceiling & ulong.MaxValue));
    }

    /// <summary>The leading 128 bits of a power of ten, rounded up.</summary>
    private sealed class Power(ulong high, ulong low)
    {
        /// <summary>The top 64 bits of the product, made odd when bits were cut off, so that comparisons stay exact.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Times(ulong factor)
        {
            ulong carried = Math.BigMul(low, factor, out _);
            ulong top = Math.BigMul(high, factor, out ulong middle);
            middle += carried;
            return (top + (middle < carried ? 1UL : 0UL)) | (middle > 1 ? 1UL : 0UL);
        }
    }
}
