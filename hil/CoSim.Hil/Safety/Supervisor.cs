using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;
using Stateless;

namespace CoSim.Hil.Safety;

/// <summary>
/// The only caller of a driver, for one thread. It checks every reading and lets a setpoint out only while the output is on.
/// Whoever catches an exception from it must call <see cref="End"/>, which switches off.
/// </summary>
internal sealed class Supervisor
{
    public const string WiringAdvice = "check the wiring and the limits";
    private const int Probes = 3;
    private const double RetryPause = 0.1;

    private readonly IDriver _driver;
    private readonly Channel _channel;
    private readonly Limits _limits;
    private readonly BenchTiming _timing;
    private readonly BenchLog? _log;
    private readonly Plausibility _plausibility;
    private readonly StateMachine<BenchState, BenchEvent> _machine;
    private readonly List<Reading> _readings = [];
    private volatile BenchState _state;
    private volatile bool _hasSwitchedOn;
    private string? _offTrouble;

    public Supervisor(IDriver driver, Channel channel, Limits limits, BenchTiming timing, BenchLog? log)
    {
        (_driver, _channel, _limits, _timing, _log) = (driver, channel, limits, timing, log);
        _plausibility = new Plausibility(limits, timing.Timeout);
        _machine = SafetyMachine.Create(SwitchOn, SwitchOff);
        _machine.OnTransitioned(transition => _state = transition.Destination);
    }

    /// <summary>Raised for each reading with the output on, before it is judged.</summary>
    public event Action<Reading>? Measured;

    public BenchState State => _state;

    public bool HasSwitchedOn => _hasSwitchedOn;

    public string Identity { get; private set; } = "";

    /// <summary>The shortest time that a whole reading took before the run, in s.</summary>
    public double RoundTrip { get; private set; } = double.PositiveInfinity;

    public Reading Last { get; private set; }

    private Clock Clock => _channel.Clock;

    /// <summary>Identifies and measures, and changes nothing on the device.</summary>
    public void Connect()
    {
        _channel.Open();
        Identity = _driver.Identify();
        for (int probe = 0; probe < Probes; probe++)
        {
            double start = Clock.Now;
            TakeReadings();
            RoundTrip = Math.Min(RoundTrip, Clock.Now - start);
        }

        Fire(BenchEvent.Identified);
    }

    /// <summary>Why the device must not be armed as it stands, or null.</summary>
    public string? RestObjection(string advice = WiringAdvice) =>
        Last.IsOn ? "the output was on already"
        : _limits.Violation(Last) is { } violation ? $"at rest, {violation}; {advice}"
        : Math.Abs(Last.Current) > _limits.ZeroBand
            ? Invariant($"{Last.Current:G4} A flow with the output off; if that is the meter's offset, raise limits.current_margin")
        : null;

    public void Arm(Action<string> warn)
    {
        Fire(BenchEvent.Arm);
        TakeReadings();
        Require(RestObjection());
        _driver.Prepare(_limits, _timing.Watchdog, warn);
        TakeReadings();
        Require(RestObjection());
        Fire(BenchEvent.Verified);
        Measure();
    }

    public void SetCurrent(double current)
    {
        RequireOnAndAwake();
        if (!(current >= -_limits.ChargeClamp && current <= _limits.DischargeClamp))
            throw new DeviceException(Invariant($"a setpoint of {current} A was refused"));
        _plausibility.NoteSetpoint(Clock.Now, current);
        _driver.SetCurrent(current);
    }

    public void Measure()
    {
        RequireOnAndAwake();
        TakeReadings();
        foreach (Reading reading in _readings)
        {
            Measured?.Invoke(reading);
            Require(_limits.Violation(reading) ?? (reading.IsOn ? _plausibility.Objection(reading) : "the device switched its output off"));
        }

        Require(_log?.Failure is { } failure ? $"the log cannot be written: {failure}" : null);
    }

    /// <summary>Switches off if anything was ever written to the device, latches, and closes the link. It never throws.</summary>
    /// <param name="cause">What went wrong; null for an orderly end.</param>
    /// <returns>The failure that the run must end with, if any.</returns>
    public SimulationException? End(string? cause)
    {
        bool wasTouched = _state is not (BenchState.Idle or BenchState.Watching), wasIdentified = _state != BenchState.Idle;
        cause = cause?.TrimEnd('.');
        Fire(cause is null ? BenchEvent.Stop : BenchEvent.Fault);
        string? said = null;
        if (_state != BenchState.Unconfirmed)
        {
            Attempt(() => said = wasTouched ? _driver.Release(explains: cause is not null) : null);
            Attempt(_channel.SignOff);
        }

        Attempt(_channel.Dispose);
        string explanation = said is null ? "" : $" The device says: {said}";
        SimulationException? failure =
            _state == BenchState.Unconfirmed ? new SafetyTripException($"{cause ?? "the run has ended"}.\n{Alarm(_offTrouble!, _timing)}")
            : cause is null ? null
            : wasTouched ? new SafetyTripException($"{cause}. The output is confirmed off.{explanation}")
            : wasIdentified ? new SafetyTripException($"{cause}. Nothing was written to the device.")
            : new SimulationException($"{cause}. Nothing was written to the device.");
        if (failure is not null)
            _log?.Exchange(Clock.Now, "failure", "", failure.Cause.Replace('\n', ' '));
        return failure;
    }

    public static string Alarm(string trouble, BenchTiming timing) => Invariant(
        $"*** THE OUTPUT MAY STILL BE ON. Use the emergency stop. *** Off is not confirmed: {trouble}. ")
        + Invariant($"The device's watchdog should act within {timing.Watchdog} s.");

    private static void Require(string? objection)
    {
        if (objection is not null)
            throw new DeviceException(objection);
    }

    // On the way to a safe state, no failure of any kind may end the attempt.
    private static Exception? Attempt(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    private void Fire(BenchEvent trigger)
    {
        _machine.Fire(trigger);
        _log?.Exchange(Clock.Now, "state", "", _state.ToString());
    }

    private void TakeReadings()
    {
        _readings.Clear();
        _driver.Measure(_readings);
        Last = _readings.Count > 0 ? _readings[^1] : Last;
    }

    // After a pause of the whole process, the watchdog may have acted, and nothing may be sent as if it had not.
    private void RequireOnAndAwake()
    {
        Require(_state == BenchState.On ? null : "the output is not on");
        double age = Clock.Now - Last.Time;
        if (age > Math.Max(_timing.Watchdog, _timing.Timeout + (2 * _timing.Poll)))
            throw new DeviceException(Invariant($"the data is stale: no reading for {age:0.##} s"));
    }

    private void SwitchOn()
    {
        _channel.Abort.ThrowIfCancellationRequested();
        _hasSwitchedOn = true;
        _driver.SwitchOn();
    }

    // The attempts are few, because any traffic keeps the device's watchdog from acting.
    private bool SwitchOff()
    {
        _channel.Abort = CancellationToken.None;
        double giveUp = Clock.Now + (2 * _timing.Timeout);
        bool mustReopen = false, isReopened = false;
        for (int attempt = 0; attempt < 2 || Clock.Now < giveUp; attempt++)
        {
            Exception? failure = Attempt(() =>
            {
                isReopened |= mustReopen;
                if (mustReopen)
                    _channel.Open();
                Reading reading = _driver.SwitchOff(isReopened);
                Last = reading;
                Require(reading.IsOn ? "the device says that it is on"
                    : Math.Abs(reading.Current) <= _limits.ZeroBand ? null
                    : Invariant($"it still measures {reading.Current:G4} A"));
            });
            if (failure is null)
                return true;
            (_offTrouble, mustReopen) = (failure.Message, failure is LinkException);
            Clock.WaitUntil(Clock.Now + RetryPause, CancellationToken.None);
        }

        return false;
    }
}
