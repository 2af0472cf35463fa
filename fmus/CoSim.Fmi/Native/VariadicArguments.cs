using System.Runtime.InteropServices;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Native;

/// <summary>
/// The variadic arguments that follow five fixed ones, as C's va_arg would give them. The words are the integer registers
/// that are left, then the stack; the floats are the floating-point registers.
/// </summary>
internal sealed class VariadicArguments
{
    private readonly long[] _words;
    private readonly double[] _floats;
    private readonly int _registerCount;
    private int _nextRegister;
    private int _nextFloat;
    private int _nextSlot;

    public VariadicArguments(Platform platform, long[] words, double[] floats)
    {
        // Windows passes all of them as words, in order. Apple's Arm passes all on the stack, past three unused registers.
        // The others fill the registers of each kind, and then share the stack.
        bool isArm = platform.Processor == Architecture.Arm64;
        (_registerCount, _nextSlot, _floats) = platform.System == OSPlatform.Windows ? (0, 0, [])
            : isArm && platform.System == OSPlatform.OSX ? (0, 3, [])
            : isArm ? (3, 3, floats)
            : (1, 1, floats);
        _words = words;
        LongBits = platform.System == OSPlatform.Windows ? 32 : 64;
    }

    /// <summary>The size of C's long.</summary>
    public int LongBits { get; }

    /// <returns>Null past the last one that was captured.</returns>
    public long? NextWord() => _nextRegister < _registerCount ? _words[_nextRegister++] : NextSlot();

    /// <inheritdoc cref="NextWord"/>
    public double? NextDouble() =>
        _nextFloat < _floats.Length ? _floats[_nextFloat++] : NextSlot() is { } bits ? BitConverter.Int64BitsToDouble(bits) : null;

    private long? NextSlot() => _nextSlot < _words.Length ? _words[_nextSlot++] : null;
}
