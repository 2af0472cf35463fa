using CoSim.Scenarios.Expressions;

namespace CoSim.Scenarios.Metrics;

/// <summary>Keeps the aggregates of a run up to date, step by step.</summary>
internal sealed class AggregateObserver(IReadOnlyCollection<Aggregate> aggregates, ClockTerm clock) : IRunObserver
{
    private readonly Aggregate[] _integrals =
        [.. aggregates.Where(aggregate => aggregate.Kind is AggregateKind.Integral or AggregateKind.Mean)];
    private readonly Aggregate[] _lowest = [.. aggregates.Where(aggregate => aggregate.Kind == AggregateKind.Min)];
    private readonly Aggregate[] _highest = [.. aggregates.Where(aggregate => aggregate.Kind == AggregateKind.Max)];
    private SimTime _start;

    public bool HasStarted { get; private set; }

    public double Seconds => (clock.Now - _start).Seconds;

    public void Started(SimTime time)
    {
        clock.Now = _start = time;
        foreach (Aggregate aggregate in aggregates)
            aggregate.Start();
        HasStarted = true;
    }

    public void Stepped(in StepInterval step)
    {
        clock.Now = step.End;
        foreach (Aggregate aggregate in _integrals)
            aggregate.Integrate(step.Seconds);
        foreach (Aggregate aggregate in _lowest)
            aggregate.KeepLowest();
        foreach (Aggregate aggregate in _highest)
            aggregate.KeepHighest();
    }
}
