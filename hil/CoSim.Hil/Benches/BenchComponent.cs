using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;
using CoSim.Hil.Safety;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Benches;

/// <summary>A device in a run, real or a stand-in. It connects at the start, and is armed only when the whole system is ready.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A component frees its resources in Terminate.")]
internal abstract class BenchComponent(BenchFile bench, bool isArmed) : Component(bench.Keys)
{
    // Other devices are armed and result files opened between this one's arming and the first step, all at zero current.
    private const double FirstStepAllowance = 15;

    private Pacer? _pacer;
    private bool _holdsStep = true;
    private RunContext? _run;
    private IBenchRunner? _runner;
    private volatile BenchLoop? _loop;
    private BenchLog? _log;
    private StandInLink? _standInLink;
    private Tally? _counted;
    private (double Current, double Power) _mean;

    /// <summary>Raised on the master's thread with what a real device says of itself.</summary>
    public event Action<string>? Connected;

    /// <summary>Raised on another thread when a real device has failed and been dealt with, even while the master hangs.</summary>
    public event Action<SimulationException>? Failed;

    public override bool IsHardware => bench.Link.IsReal;

    public BenchState State => _loop?.Supervisor.State ?? BenchState.Idle;

    public bool HasSwitchedOn => _loop?.Supervisor.HasSwitchedOn ?? false;

    public bool IsSwitchingOff => State is BenchState.Stopping or BenchState.Tripping;

    /// <summary>The latest totals, for any thread; null before the start.</summary>
    public Tally? Tally => _loop?.Tally;

    /// <summary>The latest reading, also those that confirm off. For display only: another thread may be writing it.</summary>
    public Reading LastReading => _loop?.Supervisor.Last ?? default;

    /// <summary>The state of charge that goes with some totals, where there is one.</summary>
    public virtual double? SocAt(Tally tally) => null;

    /// <summary>The software device, once a run without a real link has started.</summary>
    public StandIn? StandIn { get; private set; }

    protected BenchFile Bench => bench;

    /// <summary>True when a step's outputs answer the demand of the step before.</summary>
    protected bool IsOneStepBehind => !_holdsStep;

    protected virtual Envelope Envelope => Envelope.Unbounded;

    protected virtual Shadow? Shadow => null;

    /// <summary>What a stand-in has on its terminals, unless the bench file says.</summary>
    protected virtual ModuleModel? Model => null;

    /// <summary>Gives a real device its deadlines. Only one device of a run can keep the master waiting through a step.</summary>
    public void Join(Pacer pacer, bool mayHoldStep) => (_pacer, _holdsStep) = (pacer, mayHoldStep && StepMultiple == 1);

    protected override void Start(RunContext run)
    {
        _run = run;
        if (IsHardware && _pacer is null)
            throw new SimulationException("a real device runs only at real time, with 'cosim run'");
        if (run.ResultFolder is { } folder && (IsHardware || bench.StandIn.IsLogged))
            _log = BenchLog.Create(folder, Name, bench.Limits.WatchesTemperature, isImmediate: IsHardware);

        double step = run.Schedule.Step.Seconds;
        Channel channel = IsHardware ? RealChannel(_pacer!, run) : StandInChannel(run);
        string session = IsHardware ? RandomNumberGenerator.GetHexString(8, lowercase: true) : "standin";
        BenchLoop loop = _loop = new BenchLoop(bench, channel, session, _log, Envelope, Shadow, step);
        _runner = IsHardware ? new ThreadRunner(Name, loop, _pacer!, _holdsStep, FirstStepAllowance + step) : new InlineRunner(loop);
        (_runner as ThreadRunner)?.Failed += failure => Failed?.Invoke(failure);
        _runner.Connect();
        if (IsHardware)
            Introduce(loop.Supervisor, run);
        CheckBeforeArming(loop.Supervisor, step);
    }

    protected override void BeginStepping()
    {
        if (IsHardware && !isArmed)
        {
            _run!.Warn("not armed, so nothing was written to the device and no step was made; add --arm to run");
            _run.RequestStop();
            return;
        }

        _runner!.Arm(_run!.Warn);
        _counted = Tally;
    }

    /// <summary>Has the device serve a demand over a step, and gives the means that it measured, at the scale of the test.</summary>
    protected (double Current, double Power) Serve(Demand demand, in StepInterval step, out Tally tally)
    {
        _runner!.Serve(demand, step);
        tally = Tally!;
        if (tally.Seconds - _counted!.Seconds is > 0 and double seconds)
            _mean = ((tally.Charge - _counted.Charge) / seconds, (tally.Energy - _counted.Energy) / seconds);
        _counted = tally;
        return _mean;
    }

    protected override void Terminate(RunStatus status)
    {
        // A stand-in has nothing to make safe, so another component's failure stays what it is.
        bool isFault = IsHardware && status == RunStatus.Failed && State is BenchState.On;
        SimulationException? failure = _runner?.End(isFault ? "another part of the run failed" : null);
        if (failure is not null)
            _standInLink?.LetWatchdogAct();
        _standInLink?.Close();
        _log?.Dispose();
        if (_loop is { ClampedSeconds: > 0 and var clamped })
            _run!.Warn(Invariant($"the bench's current limits held the demand back for {clamped:0.##} s"));

        // The master has seen a failure that has a time.
        if (failure is { Time: null })
            throw failure;
    }

    protected override void Report(Findings findings)
    {
        if (_loop is not { Supervisor: { Identity.Length: > 0 } supervisor })
            return;
        if (IsHardware)
        {
            findings.Add($"{Name}.armed", new Quantity(supervisor.HasSwitchedOn ? 1 : 0, Unit.One));
            if (double.IsFinite(supervisor.RoundTrip))
                findings.Add($"{Name}.round_trip", Quantity.FromSi(supervisor.RoundTrip, "ms"));
        }

        if (_holdsStep && _runner is ThreadRunner { SetpointLateness: { Count: > 0 } lateness })
            findings.Add($"{Name}.setpoint_lateness_p99", Quantity.FromSi(lateness.Percentile(0.99), "ms"));
        findings.Add(new FindingTable($"{Name}: bench", ["Item", "Value"], [.. Describe(supervisor), ["final state", State.ToString()]]));
        Shadow?.Report(findings, Name);
    }

    /// <summary>How simulated values follow from measured ones.</summary>
    protected abstract string DescribeScale();

    private Channel RealChannel(Pacer pacer, RunContext run)
    {
        run.Cancellation.Register(() => pacer.Interlock.Open());
        DeviceProfile profile = bench.Profile;
        return new Channel(() => Wire.Connect(bench.Link, profile, bench.Timing.Timeout, isArmed), pacer.Clock, bench.Timing.Timeout, _log)
        {
            Abort = pacer.Interlock.Opened,
        };
    }

    private Channel StandInChannel(RunContext run)
    {
        var clock = new VirtualClock();
        StandIn = new StandIn(bench, Model);
        _standInLink = new StandInLink(StandIn, clock, bench);
        return new Channel(_standInLink.Open, clock, bench.Timing.Timeout, _log) { Abort = run.Cancellation };
    }

    private IEnumerable<string[]> Describe(Supervisor supervisor) =>
    [
        ["device", supervisor.Identity],
        ["link", IsHardware ? bench.Link.ToString() : "stand-in, not a physical device"],
        ["limits", bench.Limits.ToString()],
        ["scale", DescribeScale()],
        ["timing", Invariant($"round trip {supervisor.RoundTrip * 1000:0.##} ms, {bench.Timing}")],
    ];

    private void Introduce(Supervisor supervisor, RunContext run)
    {
        Reading now = supervisor.Last;
        string temperature = now.Temperature is { } kelvin ? Invariant($", {kelvin - Reading.ZeroCelsius:0.#} degC") : "";
        string reading = Invariant($"{now.Voltage:G6} V, {now.Current + 0.0:G4} A{temperature}, output {(now.IsOn ? "ON" : "off")}");
        Connected?.Invoke(
            $"{Name}:" + string.Concat(Describe(supervisor).Append(["reading", reading]).Select(row => $"\n  {row[0],-8} {row[1]}")));
        foreach (string caution in bench.Profile.Cautions)
            run.Warn(caution);
        if (now.Temperature is not null && bench.Limits.MaxTemperature is null)
            run.Warn("the device measures a temperature, but limits.max_temperature is not set");
        if (IsOneStepBehind)
            run.Warn("its outputs lag by one step, as it has a step of its own or another real device comes after it");
    }

    private void CheckBeforeArming(Supervisor supervisor, double step)
    {
        // A live output is left to arming, which switches it off. Unarmed, it may be somebody else's test.
        bool willArm = isArmed || !IsHardware;
        string advice = IsHardware ? Supervisor.WiringAdvice
            : bench.StandIn.Cell is null ? "the stand-in holds the replaced cell, so fit the limits to it or name another as standin.cell"
            : "fit the limits to standin.cell";
        if (supervisor.RestObjection(advice) is { } objection && !(willArm && supervisor.Last.IsOn))
            throw _runner!.End(objection)!;

        // An EVerest supply reports by itself, and a step does not wait for it.
        double needed = bench.Profile is EverestProfile ? 0 : supervisor.RoundTrip + bench.Profile.Gap;
        string tooShort =
            Invariant($"a setpoint and a reading take {needed * 1000:0.#} ms, which does not fit in a step of {step * 1000:0.###} ms");
        if (needed > step && willArm && !supervisor.Last.IsOn)
            throw new SimulationException($"{tooShort}; choose a longer step. Nothing was written to the device.");
        if (needed > step)
            _run!.Warn(tooShort);
    }
}
