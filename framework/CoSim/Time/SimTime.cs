using System.Globalization;

namespace CoSim;

/// <summary>A point or span of simulated time in whole nanoseconds, so that steps add up without drift.</summary>
public readonly record struct SimTime(long Ticks) : IComparable<SimTime>
{
    public const long TicksPerSecond = 1_000_000_000;

    /// <summary>About 142 years: far enough inside the range of ticks that two times can be added.</summary>
    internal const double LargestSeconds = 4.5e9;

    public static SimTime Zero => default;

    public double Seconds => Ticks / (double)TicksPerSecond;

    /// <summary>Rounds to the nearest tick.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is beyond 142 years, or not a number.</exception>
    public static SimTime FromSeconds(double seconds)
    {
        if (!(Math.Abs(seconds) <= LargestSeconds))
            throw new ArgumentOutOfRangeException(nameof(seconds), seconds, "Simulated time ends at 142 years.");

        // Whole seconds apart, because their ticks soon exceed the precision of a double.
        double whole = Math.Truncate(seconds);
        return new SimTime(((long)whole * TicksPerSecond) + (long)Math.Round((seconds - whole) * TicksPerSecond));
    }

    public static SimTime FromMinutes(double minutes) => FromSeconds(minutes * 60);

    public static SimTime FromHours(double hours) => FromSeconds(hours * 3600);

    public static SimTime operator +(SimTime left, SimTime right) => new(left.Ticks + right.Ticks);

    public static SimTime operator -(SimTime left, SimTime right) => new(left.Ticks - right.Ticks);

    public static SimTime operator *(SimTime time, long count) => new(time.Ticks * count);

    public static bool operator <(SimTime left, SimTime right) => left.Ticks < right.Ticks;

    public static bool operator >(SimTime left, SimTime right) => left.Ticks > right.Ticks;

    public static bool operator <=(SimTime left, SimTime right) => left.Ticks <= right.Ticks;

    public static bool operator >=(SimTime left, SimTime right) => left.Ticks >= right.Ticks;

    public int CompareTo(SimTime other) => Ticks.CompareTo(other.Ticks);

    public override string ToString() => Seconds.ToString(CultureInfo.InvariantCulture) + " s";
}
