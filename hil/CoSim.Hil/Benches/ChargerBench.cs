using CoSim.Components.Charging;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Benches;

/// <summary>
/// A real supply on the charger port. The replaced charger still decides the power; the supply delivers that, scaled down, into
/// whatever is on its terminals, and the simulation gets the measured power scaled up. As a source of power rather than of
/// voltage, it forms no stiff loop with the simulated store.
/// </summary>
internal sealed class ChargerBench : BenchComponent
{
    private readonly Charger _original;
    private readonly ChargerPort _port;
    private readonly double _powerScale;

    public ChargerBench(BenchFile bench, Charger original, bool isArmed)
        : base(bench, isArmed)
    {
        _original = original;
        _port = new ChargerPort(this, Energy);
        _powerScale = (bench.VoltageScale ?? 1) * (bench.CurrentScale ?? 1);
        if (bench.HasShadow)
            bench.Keys.Error("shadow", $"a shadow is a cell model, and {original.Name} is a charger");

        // A cell on the terminals is not charged past full.
        Envelope = Envelope.Unbounded with { Current = (double.NegativeInfinity, 0) };
        if (bench is { CellCapacity: { } capacity, InitialSoc: { } soc })
            Envelope = Envelope with { Charge = ((soc - 1) * capacity * bench.Parallel, 0) };
    }

    protected override Envelope Envelope { get; }

    protected override string? Check(RunSchedule schedule) => _original.Regulator.Objection(_port);

    protected override string DescribeScale() => Invariant($"power x {_powerScale:G6}");

    protected override void Step(in StepInterval step)
    {
        double wanted = _original.Regulator.NextPower(_port, step.Seconds);
        double measured = -Serve(new Demand(-wanted / _powerScale, IsPower: true), step, out _).Power;

        // The end of a ramp and the meter's noise do not reach a vehicle that has left.
        double power = _port.Connected.IsOn ? _powerScale * measured : 0;
        _port.Publish(power, _original.GridPowerFor(power), step.Seconds);
    }
}
