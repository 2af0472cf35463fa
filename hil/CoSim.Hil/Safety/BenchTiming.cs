using CoSim.Hil.Devices;

namespace CoSim.Hil.Safety;

/// <summary>The times that bound how long a fault can last, in s.</summary>
/// <param name="Poll">The longest time between two readings.</param>
/// <param name="Timeout">The longest wait for a reply.</param>
/// <param name="Watchdog">The silence after which the device switches itself off.</param>
/// <param name="Stall">How long the master may be overdue with the next setpoint.</param>
internal sealed record BenchTiming(double Poll, double Timeout, double Watchdog, double Stall)
{
    public static BenchTiming Read(Settings keys, DeviceProfile? profile)
    {
        double timeout = keys.OptionalNumber("timeout", "s", "The longest wait for a reply. Default: the profile's.", new Bounds(0.01, 30))
            ?? profile?.Timeout ?? 1;
        var timing = new BenchTiming(
            keys.Number("poll", "s", "The longest time between readings; every step has one too.", new Bounds(0.001, 30), "250 ms"),
            timeout,
            keys.OptionalNumber(
                "watchdog", "s", "The silence after which the device switches itself off. Default: timeout + 1 s.", new Bounds(1, 60))
                ?? Math.Ceiling(timeout) + 1,
            keys.Number("stall", "s", "How long the simulation may be overdue with a setpoint.", new Bounds(0.01, 60), "2 s"));
        if (!keys.HasErrors && timing.Watchdog != Math.Round(timing.Watchdog))
            keys.Error("watchdog", "devices count whole seconds");
        else if (!keys.HasErrors && timing.Poll > timing.Watchdog / 2)
            keys.Error("poll", Invariant($"must be at most half of the watchdog's {timing.Watchdog} s, which the readings keep alive"));
        return timing;
    }

    public override string ToString() => Invariant($"timeout {Timeout} s, watchdog {Watchdog} s");
}
