using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CoSim.Components.Grid;

internal static class Limits
{
    /// <summary>The power in W that stands for no limit, because a signal must be finite.</summary>
    public const double None = 1e12;

    /// <summary>A clamp of finite values without branches, in which <paramref name="most"/> prevails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clamp(double value, double least, double most) => double.MinNative(double.MaxNative(value, least), most);

    /// <summary>The positive part of a balance of powers, without the nanowatts that rounding leaves, and without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Significant(double power)
    {
        Vector128<double> value = Vector128.CreateScalarUnsafe(power);
        return (Vector128.GreaterThan(value, Vector128.Create(1e-6)) & value).ToScalar();
    }
}
