using CoSim.Hil.RealTime;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Benches;

/// <summary>
/// Runs a real device's loop on a thread that alone owns the link. Readings, trips and switching off therefore go on whatever the
/// master does, and the master waits for this thread only a bounded time.
/// </summary>
/// <param name="name">The component's name.</param>
/// <param name="loop">The device.</param>
/// <param name="pacer">The deadlines, and the interlock with other devices.</param>
/// <param name="holdsStep">True when the master waits for each step's last reading; else it gets those of the step before.</param>
/// <param name="firstStepAllowance">How long after arming the first demand may come, in s.</param>
internal sealed class ThreadRunner(string name, BenchLoop loop, Pacer pacer, bool holdsStep, double firstStepAllowance) : IBenchRunner
{
    private readonly object _gate = new();
    private Thread? _thread;
    private Action<string>? _warn;
    private Order? _order;
    private Order? _served;
    private Phase _phase;
    private string? _endCause;
    private SimulationException? _failure;
    private SimulationException? _hang;

    private enum Phase
    {
        Connecting,
        Connected,
        Armed,
    }

    /// <summary>Raised on the device's thread once it has ended in a failure and the output is dealt with.</summary>
    public event Action<SimulationException>? Failed;

    /// <summary>From each step's deadline until this thread begins to send its setpoint.</summary>
    public DurationHistogram SetpointLateness { get; } = new();

    private Clock Clock => loop.Clock;

    // Far more than a cycle or switching off takes, even with a reconnection and every reply at its deadline.
    private double Patience => 20 + (20 * loop.Timing.Timeout);

    private CancellationToken Stop => pacer.Interlock.Opened;

    public void Connect()
    {
        Stop.Register(() => Announce(() => { }));
        _thread = new Thread(Run) { IsBackground = true, Name = $"bench {name}", Priority = ThreadPriority.Highest };
        _thread.Start();
        Await(() => _phase >= Phase.Connected);
    }

    public void Arm(Action<string> warn)
    {
        // The device's thread never prints: a blocked terminal must not hold it up.
        List<string> warnings = [];
        Announce(() => _warn = warnings.Add);
        Await(() => _phase >= Phase.Armed);
        warnings.ForEach(warn);
    }

    public void Serve(Demand demand, in StepInterval step)
    {
        Order order = holdsStep
            ? new Order(demand, pacer.StepDue, pacer.DeadlineOf(step.End))
            : new Order(demand, Clock.Now, Clock.Now + step.Seconds);
        Announce(() => _order = order);
        Await(() => !holdsStep || ReferenceEquals(_served, order), order.Until + Patience);
    }

    public SimulationException? End(string? cause)
    {
        Announce(() => _endCause ??= cause);
        pacer.Interlock.Open();

        if (_hang is null && _thread?.Join(TimeSpan.FromSeconds(Patience)) == false)
            _hang = new SafetyTripException($"the link or the log hangs.\n{Supervisor.Alarm("a system call is stuck", loop.Timing)}");
        return _hang ?? _failure;
    }

    private void Announce(Action change)
    {
        lock (_gate)
        {
            change();
            Monitor.PulseAll(_gate);
        }
    }

    /// <returns>False when the time came first.</returns>
    private bool WaitFor(Func<bool> condition, double until)
    {
        lock (_gate)
        {
            while (!Stop.IsCancellationRequested && !condition())
            {
                if (Clock.Now >= until)
                    return false;
                Monitor.Wait(_gate, WallClock.Milliseconds(until - Clock.Now));
            }
        }

        return true;
    }

    private void Await(Func<bool> condition, double until = double.PositiveInfinity)
    {
        if (!WaitFor(condition, until))
            throw End("the link or the log hung")!;
        pacer.Interlock.ThrowIfOpen();
    }

    private void Run()
    {
        string? cause = null;
        try
        {
            loop.Connect();
            Announce(() => _phase = Phase.Connected);
            WaitFor(() => _warn is not null, double.PositiveInfinity);
            Stop.ThrowIfCancellationRequested();
            loop.Arm(_warn!);
            Announce(() => _phase = Phase.Armed);
            ServeOrders();
        }
        catch (OperationCanceledException) when (Stop.IsCancellationRequested)
        {
            cause = _endCause ?? (!pacer.Interlock.HasFailed || !loop.Supervisor.HasSwitchedOn ? null : "another device of the run failed");
        }
        catch (Exception exception)
        {
            // Other devices go off at once, while the master waits for this one's account.
            cause = exception.Message;
            pacer.Interlock.Open(() => End(null)!);
        }

        SimulationException? failure = loop.Supervisor.End(cause);
        failure?.Component = name;
        _failure = failure;
        if (failure is not null)
            Failed?.Invoke(failure);
    }

    private void ServeOrders()
    {
        var order = new Order(default, Clock.Now, Clock.Now + firstStepAllowance);
        for (Order? taken = null; ;)
        {
            // While the next demand is overdue, the last one holds and readings go on.
            double stalled = order.Until + loop.Timing.Stall;
            double nextReading = Math.Max(Clock.Now, taken?.Until ?? 0) + (0.5 * loop.Timing.Poll);
            bool isNew = WaitFor(() => !ReferenceEquals(_order, taken), Math.Min(nextReading, stalled));
            Stop.ThrowIfCancellationRequested();
            if (!isNew && Clock.Now >= stalled)
                throw new SimulationException(Invariant($"the simulation has stalled for {Clock.Now - order.Until:0.##} s"));
            if (!isNew)
            {
                loop.Cycle(order.Demand, Clock.Now);
                continue;
            }

            order = taken = Volatile.Read(ref _order)!;
            SetpointLateness.Add(Clock.Now - order.From);
            while (!loop.Cycle(order.Demand, order.Until))
            {
            }

            Announce(() => _served = order);
        }
    }

    private sealed record Order(Demand Demand, double From, double Until);
}
