using CoSim.Hil.Safety;

namespace CoSim.Hil.Benches;

/// <summary>
/// The master's handle on a <see cref="BenchLoop"/>. When a call throws, the device has been switched off, or given up on.
/// </summary>
internal interface IBenchRunner
{
    void Connect();

    void Arm(Action<string> warn);

    /// <summary>Has a demand served over a step.</summary>
    void Serve(Demand demand, in StepInterval step);

    /// <summary>Switches off, with a cause if it is a trip.</summary>
    /// <returns>The failure that ended the device, whether or not it was thrown before.</returns>
    SimulationException? End(string? cause);
}

/// <summary>Runs a stand-in's loop on the master's thread and a virtual clock: as fast as it goes, and the same every time.</summary>
internal sealed class InlineRunner(BenchLoop loop) : IBenchRunner
{
    private double? _origin;
    private bool _hasEnded;
    private SimulationException? _failure;

    public void Connect() => Guard(loop.Connect);

    public void Arm(Action<string> warn) => Guard(() => loop.Arm(warn));

    public void Serve(Demand demand, in StepInterval step)
    {
        double until = (_origin ??= loop.Clock.Now - step.Start.Seconds) + step.End.Seconds;
        Guard(() =>
        {
            while (!loop.Cycle(demand, until))
            {
            }

            loop.Clock.WaitUntil(until, CancellationToken.None);
        });
    }

    public SimulationException? End(string? cause)
    {
        if (!_hasEnded)
            (_hasEnded, _failure) = (true, loop.Supervisor.End(cause));
        return _failure;
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            throw End(exception.Message)!;
        }
    }
}
