using System.Runtime.CompilerServices;

namespace CoSim.Components.Grid;

internal static class Limits
{
    /// <summary>The power in W that stands for no limit, because a signal must be finite.</summary>
    public const double None = 1e12;

    /// <summary>A clamp of finite values without branches, in which <paramref name="most"/> prevails.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Clamp(double value, double least, double most) => double.MinNative(double.MaxNative(value, least), most);
}
