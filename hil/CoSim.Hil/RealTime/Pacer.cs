using CoSim.Hil.Benches;

namespace CoSim.Hil.RealTime;

internal enum OverrunPolicy
{
    /// <summary>Count it, and move all later deadlines back by the time lost.</summary>
    Continue,

    /// <summary>End the run.</summary>
    Stop,
}

/// <summary>
/// Holds each step back until its deadline, origin + t / factor, so that waking late never adds up. A step that starts more than
/// half a step late is an overrun. Lost time is never made up by a burst of steps.
/// </summary>
internal sealed class Pacer : IManipulator, IRunObserver
{
    // Code is compiled on first use, which delays the step after the first.
    private const int WarmUpSteps = 2;

    private readonly Simulation _simulation;
    private readonly double _factor;
    private readonly OverrunPolicy _policy;
    private readonly Findings _findings;
    private readonly bool _hasHardware;
    private double _origin;

    private Pacer(Simulation simulation, Clock clock, double factor, OverrunPolicy policy, Findings findings)
    {
        (_simulation, Clock, _factor, _policy, _findings) = (simulation, clock, factor, policy, findings);
        _hasHardware = simulation.Components.Any(component => component.IsHardware);
    }

    public Clock Clock { get; }

    public Interlock Interlock { get; } = new();

    public DurationHistogram Lateness { get; } = new();

    /// <summary>When the present step was due, before any overrun moved the deadlines.</summary>
    public double StepDue { get; private set; }

    public long Overruns { get; private set; }

    /// <summary>The seconds by which overruns have moved the deadlines.</summary>
    public double TimeLost { get; private set; }

    /// <summary>Paces a run that has not started, and its real devices. Lateness goes to <paramref name="findings"/> at the end.</summary>
    /// <exception cref="InputException">A real device is asked to run at another speed than real time.</exception>
    public static Pacer Attach(Simulation simulation, Clock clock, double factor, OverrunPolicy policy, Findings findings)
    {
        BenchComponent[] devices = [.. simulation.Components.OfType<BenchComponent>().Where(device => device.IsHardware)];
        if (devices.Length > 0 && factor != 1)
        {
            throw new InputException(
                new SourceLocation(null) { Option = "--realtime" },
                $"{devices[0].Name} is a real device, which runs only at real time; leave the factor out, or use 'link: standin'");
        }

        var pacer = new Pacer(simulation, clock, factor, policy, findings);
        foreach (BenchComponent device in devices)
            device.Join(pacer, mayHoldStep: device == devices[^1]);
        simulation.Add((IManipulator)pacer);
        simulation.Add((IRunObserver)pacer);
        return pacer;
    }

    /// <summary>When a simulated time is due on the clock.</summary>
    public double DeadlineOf(SimTime time) => _origin + (time.Seconds / _factor);

    public void BeforeStep(in StepInterval step)
    {
        if (Lateness.Count == 0)
        {
            _simulation.Cancellation.Register(() => Interlock.Open());
            _origin = Clock.Now - (step.Start.Seconds / _factor);
        }

        StepDue = DeadlineOf(step.Start);
        double late = WaitFor(step.Start);
        Lateness.Add(late);
        if (late <= 0.5 * _simulation.Schedule.Step.Seconds / _factor)
            return;

        Overruns++;
        TimeLost += late;
        _origin += late;
        if (_policy == OverrunPolicy.Stop && Lateness.Count > WarmUpSteps)
        {
            string cause = Invariant($"the step started {late * 1000:0.#} ms late, and the run was told to stop on an overrun");
            throw _hasHardware ? new SafetyTripException(cause) : new SimulationException(cause);
        }
    }

    public void Started(SimTime time)
    {
    }

    public void Stepped(in StepInterval step)
    {
        if (step.IsLast)
            WaitFor(step.End);
    }

    public void Ended(RunStatus status)
    {
        if (Lateness.Count == 0)
            return;
        _findings.Add("lateness_p50", Quantity.FromSi(Lateness.Percentile(0.5), "ms"));
        _findings.Add("lateness_p99", Quantity.FromSi(Lateness.Percentile(0.99), "ms"));
        _findings.Add("lateness_max", Quantity.FromSi(Lateness.Max, "ms"));
        _findings.Add("overruns", new Quantity(Overruns, Unit.One));
        if (Overruns == 0)
            return;
        _findings.Add("time_lost", new Quantity(TimeLost, "s"));
        _simulation.Warn(Invariant($"{Overruns} of {Lateness.Count} steps overran, which put the run {TimeLost:0.###} s behind the clock"));
    }

    private double WaitFor(SimTime time)
    {
        double deadline = DeadlineOf(time);
        try
        {
            Clock.WaitUntil(deadline, Interlock.Opened, isExact: true);
        }
        catch (OperationCanceledException)
        {
            Interlock.ThrowIfOpen();
        }

        return Clock.Now - deadline;
    }
}
