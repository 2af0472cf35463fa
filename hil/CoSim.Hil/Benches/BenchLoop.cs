using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Benches;

/// <summary>Totals since the output went on, and the state at their end; at the scale of the test, positive for discharge.</summary>
/// <param name="Seconds">The time that the totals cover.</param>
/// <param name="Charge">The integral of the measured current, in C.</param>
/// <param name="Energy">The integral of the measured power, in J.</param>
/// <param name="Last">The latest reading.</param>
/// <param name="PowerRange">The powers that the next step could have.</param>
/// <param name="ShadowVoltage">The shadow model's voltage at the latest reading.</param>
internal sealed record Tally(
    double Seconds, double Charge, double Energy, Reading Last, (double Low, double High) PowerRange, double ShadowVoltage);

/// <summary>
/// Serves demands in cycles of set, dwell and measure. A reading's current counts for the time since the setpoint before it. One
/// thread runs it; any thread may read <see cref="Tally"/>.
/// </summary>
internal sealed class BenchLoop
{
    // While the setpoint moves, cycles are this short, so that a ramp has stairs.
    private const double RampCycle = 0.05;

    private readonly Limits _limits;
    private readonly Channel _channel;
    private readonly BenchLog? _log;
    private readonly Governor _governor;
    private readonly Shadow? _shadow;
    private readonly double _step;
    private volatile Tally _tally = new(0, 0, 0, default, (0, 0), 0);
    private Reading _last;
    private double? _origin;
    private double _counted;
    private double _charge;
    private double _energy;
    private double _setpoint;
    private double _lastSet = double.NegativeInfinity;
    private double _measuring;

    public BenchLoop(BenchFile bench, Channel channel, string session, BenchLog? log, Envelope envelope, Shadow? shadow, double step)
    {
        (_limits, Timing, _channel, _log, _shadow, _step) = (bench.Limits, bench.Timing, channel, log, shadow, step);
        Supervisor = new Supervisor(bench.Profile.CreateDriver(channel, session), channel, _limits, Timing, log);
        Supervisor.Measured += Take;
        _governor = new Governor(_limits, envelope);
    }

    public Supervisor Supervisor { get; }

    public BenchTiming Timing { get; }

    public Clock Clock => _channel.Clock;

    public Tally Tally => _tally;

    /// <summary>For how long a current limit of the bench held the demand back, in s.</summary>
    public double ClampedSeconds { get; private set; }

    public void Connect()
    {
        Supervisor.Connect();
        _governor.Begin(_last = Supervisor.Last);
        Publish();
    }

    public void Arm(Action<string> warn)
    {
        Supervisor.Arm(warn);
        Publish();
    }

    /// <summary>Makes one cycle of a demand that holds up to <paramref name="until"/> on the clock.</summary>
    /// <returns>True when this was the last cycle that fits.</returns>
    public bool Cycle(Demand demand, double until)
    {
        double start = Clock.Now, left = until - start, wanted = _governor.CurrentFor(demand);
        (double Low, double High) range = _governor.Range(_charge, left > 0 ? Math.Max(left, Math.Min(_step, RampCycle)) : Timing.Poll);
        double most = _limits.Ramp * Math.Min(start - _lastSet, Math.Min(_step, Math.Max(RampCycle, _measuring)));
        _setpoint = Governor.Approach(_setpoint, wanted, most, range);
        Supervisor.SetCurrent(_setpoint);
        Count(_lastSet = Clock.Now);

        double period = _setpoint == Math.Clamp(wanted, range.Low, range.High) ? Timing.Poll : Math.Min(Timing.Poll, RampCycle);
        double cycles = Math.Max(1, Math.Ceiling((left / period) - 1e-6)), length = Math.Max(0, left) / cycles;
        if (wanted > _limits.DischargeClamp || -wanted > _limits.ChargeClamp)
            ClampedSeconds += length;

        // The reading is taken as late as it safely can be, when the current has settled.
        Clock.WaitUntil(start + length - _measuring - Math.Min(Clock.Slack, 0.5 * Math.Max(0, length - _measuring)), _channel.Abort);
        double before = Math.Max(Clock.Now, _channel.QuietUntil);
        Supervisor.Measure();
        double took = Clock.Now - before;
        _measuring = Math.Max(took, (0.9 * _measuring) + (0.1 * took));
        Publish();
        if (cycles == 1 || Clock.Now + _measuring > until)
            return true;
        Clock.WaitUntil(start + length, _channel.Abort);
        return false;
    }

    private void Take(Reading reading)
    {
        if (_origin is null)
            _origin = _counted = reading.Time;

        // The voltage drifts while a current holds, and jumps with it; a change of current has no slope to average over.
        bool isSteady = Math.Abs(reading.Current - _last.Current) <= _limits.ZeroBand;
        _last = isSteady ? reading with { Voltage = 0.5 * (reading.Voltage + _last.Voltage) } : reading;
        Count(reading.Time);
        _last = reading;
        _governor.Observe(reading);
        _shadow?.Add(reading.Time - _origin.Value, reading);
        _log?.Measurement(reading.Time - _origin.Value, reading);
    }

    private void Count(double time)
    {
        double seconds = Math.Max(0, time - _counted);
        _counted += seconds;
        _charge += _last.Current * seconds;
        _energy += _last.Current * _last.Voltage * seconds;
    }

    private void Publish()
    {
        (double low, double high) = _governor.Range(_charge, _step);
        _tally = new Tally(
            _counted - (_origin ?? 0), _charge, _energy, _last, (_governor.PowerAt(low), _governor.PowerAt(high)), _shadow?.Voltage ?? 0);
    }
}
