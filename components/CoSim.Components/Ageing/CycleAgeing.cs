using CoSim.Scenarios;

namespace CoSim.Components.Ageing;

/// <summary>
/// The wear of a store by Miner's rule: <c>damage = sum of n_i / N(d_i)</c> over the rainflow cycles of its state of charge, with N from a
/// <see cref="CycleLife"/>. Life ends at a damage of 1. Cycles that are still open are counted at the last step.
/// </summary>
internal sealed class CycleAgeing : Component, ICycleSink
{
    private const int Bins = 50;

    private readonly CycleLife _life;
    private readonly Rainflow _rainflow;
    private readonly Input _soc;
    private readonly Output _damage, _cycles, _equivalentCycles, _deepest;
    private readonly double[] _damageByDepth = new double[Bins];
    private readonly double[] _cyclesByDepth = new double[Bins];

    public CycleAgeing(Settings settings)
        : base(settings)
    {
        _life = CycleLife.Read(
            settings.Group("cycle_life", "Cycles to the end of life over their depth: its keys, or the path of a file."));
        _rainflow = new Rainflow(
            settings.Number("threshold", "%", "Swings up to this size are noise, and are not counted.", Bounds.Fraction, "0.1 %"),
            settings.Flag("repeating", "The run is one period of a duty that repeats, so that every cycle closes."));
        _soc = AddInput("soc", "1", "The state of charge, or any signal whose swings the curve calls depth.");
        _damage = AddOutput("damage", "1", "The share of the cycle life that is used up; complete after the last step.", isState: true);
        _cycles = AddOutput("cycles", "1", "Cycles counted, of any depth.", isState: true);
        _equivalentCycles = AddOutput("equivalent_cycles", "1", "The sum of their depths: equivalent full cycles.", isState: true);
        _deepest = AddOutput("deepest_cycle", "1", "The largest depth counted.", isState: true);
    }

    public static ComponentType Type { get; } = new(
        "cycle_ageing", "Wear of a store, from rainflow cycles, a cycle-life curve and Miner's rule.", keys => new CycleAgeing(keys))
    { Family = "Ageing" };

    void ICycleSink.Count(double range, double count)
    {
        double damage = count / _life.CyclesAt(range);
        _damage.Value += damage;
        _cycles.Value += count;
        _equivalentCycles.Value += count * range;
        _deepest.Value = Math.Max(_deepest.Value, range);
        int bin = (int)Math.Min(range * Bins, Bins - 1);
        _damageByDepth[bin] += damage;
        _cyclesByDepth[bin] += count;
    }

    protected override string? Check(RunSchedule schedule) => _soc.IsDriven ? null : "connect a store's soc to its input 'soc'";

    protected override void BeginStepping() => _rainflow.Add(_soc.Value, this);

    protected override void Step(in StepInterval step)
    {
        _rainflow.Add(_soc.Value, this);
        if (!step.IsLast)
            return;
        _rainflow.CountOpen(this);
        if (_deepest.Value > 1.5)
        {
            throw new SimulationException(
                $"{_soc.FullName} swings by {Quantity.Bare(_deepest.Value)}; give it as a fraction, or with the unit %");
        }
    }

    protected override void ExchangeState(StateArchive state)
    {
        _rainflow.ExchangeState(state);
        state.Values(_damageByDepth.AsSpan());
        state.Values(_cyclesByDepth.AsSpan());
    }

    protected override void Report(Findings findings)
    {
        int[] used = [.. Enumerable.Range(0, Bins).Where(bin => _cyclesByDepth[bin] > 0)];
        if (_damage.Value <= 0)
            return;
        string Label(int bin) => FormattableString.Invariant($"{100 * bin / Bins} to {100 * (bin + 1) / Bins} ({_cyclesByDepth[bin]})");
        var bars = new Series("Damage", SeriesStyle.Bars, [], [.. used.Select(bin => 100 * _damageByDepth[bin] / _damage.Value)])
        {
            Labels = [.. used.Select(Label)],
        };
        findings.Add(new Figure($"{Name}: damage by depth of cycle", "Depth [%] (number of cycles)", "Share of the damage [%]", [bars]));
    }
}
