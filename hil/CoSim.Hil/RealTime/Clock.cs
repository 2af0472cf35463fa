using System.Diagnostics;

namespace CoSim.Hil.RealTime;

/// <summary>Monotonic time in seconds. Everything that waits does so through a clock, so that it can be replaced.</summary>
internal abstract class Clock
{
    public abstract double Now { get; }

    /// <summary>How much earlier than needed work should begin, to absorb the scheduler's delays.</summary>
    public abstract double Slack { get; }

    /// <summary>Returns at <paramref name="time"/> or soon after. <paramref name="isExact"/> spends CPU to be punctual.</summary>
    /// <exception cref="OperationCanceledException">The wait was cut short.</exception>
    public abstract void WaitUntil(double time, CancellationToken cancellation, bool isExact = false);
}

internal sealed class WallClock : Clock
{
    // How late a timed wait may wake. Windows wakes on a 15.6 ms tick.
    private static readonly double s_oversleep = OperatingSystem.IsWindows() ? 0.016 : 0.002;
    private readonly long _origin = Stopwatch.GetTimestamp();

    public override double Now => Stopwatch.GetElapsedTime(_origin).TotalSeconds;

    public override double Slack => 0.02;

    /// <summary>Seconds as the whole milliseconds that the platform's waits take, rounded up.</summary>
    public static int Milliseconds(double seconds) => (int)Math.Clamp(Math.Ceiling(seconds * 1000), 0, int.MaxValue);

    public override void WaitUntil(double time, CancellationToken cancellation, bool isExact = false)
    {
        for (double left; !cancellation.IsCancellationRequested && (left = time - Now) > 0;)
        {
            int sleep = Milliseconds(isExact ? left - s_oversleep - 0.001 : left);
            if (sleep > 0)
                cancellation.WaitHandle.WaitOne(sleep);
            else
                Thread.SpinWait(20);
        }

        cancellation.ThrowIfCancellationRequested();
    }
}

/// <summary>A clock for one thread that jumps to the end of every wait.</summary>
internal sealed class VirtualClock : Clock
{
    private double _now;

    public override double Now => _now;

    public override double Slack => 0;

    public override void WaitUntil(double time, CancellationToken cancellation, bool isExact = false)
    {
        cancellation.ThrowIfCancellationRequested();
        AdvanceTo(time);
    }

    public void AdvanceTo(double time) => _now = Math.Max(_now, time);
}
