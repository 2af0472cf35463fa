using System.Buffers.Binary;
using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CoSim.Reporting.Csv;

/// <summary>Writes numbers as the shortest ASCII text that reads back to the same bits.</summary>
internal static class NumberText
{
    /// <summary>The free bytes that a call needs. It may scribble on those beyond the number.</summary>
    public const int Room = 48;

    private const ulong Zeros = 0x3030303030303030;

    /// <returns>The length of the text.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        if (double.IsNaN(value))
            return Copy("NaN"u8, text);
        text[0] = (byte)'-';
        int sign = double.IsNegative(value) ? 1 : 0;
        text = text[sign..];
        value = Math.Abs(value);
        if (value < 1e15 && value == (long)value)
            return sign + WriteDigits((ulong)(long)value, text);
        if (double.IsInfinity(value))
            return sign + Copy("Infinity"u8, text);
        (ulong digits, int exponent) = ShortestDecimal.Of(value);
        return sign + WriteDecimal(digits, exponent, text);
    }

    /// <summary>Writes a time in seconds, exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(SimTime time, Span<byte> text)
    {
        text[0] = (byte)'-';
        int sign = time.Ticks < 0 ? 1 : 0;
        ulong ticks = (ulong)Math.Abs(time.Ticks);
        (ulong whole, ulong rest) = Math.DivRem(ticks, SimTime.TicksPerSecond);
        return sign + (rest == 0 ? WriteDigits(whole, text[sign..]) : WriteDecimal(ticks, -9, text[sign..]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WriteDecimal(ulong digits, int exponent, Span<byte> text)
    {
        // The digits go one place to the right, which leaves room to open a gap for the point.
        int count = WriteDigits(digits, text[1..]);
        int beforePoint = count + exponent;
        while (text[count] == '0')
            count--;

        if (beforePoint is <= 0 and > -5)
        {
            text.Slice(1, count).CopyTo(text[(2 - beforePoint)..]);
            "0.0000"u8[..(2 - beforePoint)].CopyTo(text);
            return count + 2 - beforePoint;
        }

        bool isPlain = beforePoint > 0 && beforePoint < count;
        int point = isPlain ? beforePoint : 1;
        for (int index = 0; index < point; index++)
            text[index] = text[index + 1];
        text[point] = (byte)'.';
        if (isPlain)
            return count + 1;

        int length = count == 1 ? 1 : count + 1;
        text[length++] = (byte)'e';
        Utf8Formatter.TryFormat(beforePoint - 1, text[length..], out int written);
        return length + written;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WriteDigits(ulong number, Span<byte> text)
    {
        const ulong Group = 100_000_000;
        if (number < Group)
        {
            ulong digits = EightDigits(number);
            int leadingZeros = Math.Min(BitOperations.TrailingZeroCount(digits) / 8, 7);
            BinaryPrimitives.WriteUInt64LittleEndian(text, (digits | Zeros) >> (8 * leadingZeros));
            return 8 - leadingZeros;
        }

        (ulong leading, ulong last) = Math.DivRem(number, Group);
        int length = WriteDigits(leading, text);
        BinaryPrimitives.WriteUInt64LittleEndian(text[length..], EightDigits(last) | Zeros);
        return length + 8;
    }

    // One digit a byte, the first in the lowest. Each round halves every group at once, dividing by a multiplication and a shift.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong number)
    {
        ulong fours = (number / 10_000) | ((number % 10_000) << 32);
        ulong hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        ulong twos = hundreds | ((fours - (100 * hundreds)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - (10 * tens)) << 8);
    }

    private static int Copy(ReadOnlySpan<byte> word, Span<byte> text)
    {
        word.CopyTo(text);
        return word.Length;
    }
}
