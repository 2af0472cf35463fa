using CoSim.Components.Storage;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Benches;

/// <summary>
/// A cell or module on a cycler, on the storage port. With Ns the ratio of series counts and Np the ratio of capacities, so that
/// the C-rate is kept (Petersheim and Brennan, 2009):
/// <code>
/// I_test = I_pack / Np,   V_pack = Ns V_test,   soc = soc_0 - (integral of measured I_test) / Q_test
/// </code>
/// </summary>
internal sealed class CyclerBench : BenchComponent
{
    private readonly StoragePort _port;
    private readonly Output? _temperature;
    private readonly Output? _shadowVoltage;
    private readonly double _voltageScale;
    private readonly double _currentScale;
    private readonly double _capacity;
    private readonly double _initialSoc;
    private double _lastDemand;
    private double _delivered;

    public CyclerBench(BenchFile bench, Component original, bool isArmed)
        : base(bench, isArmed)
    {
        _port = new StoragePort(this, Energy);
        if (bench.Limits.WatchesTemperature)
            _temperature = AddOutput("temperature", "K", "The measured temperature.", isState: true);
        if (bench.HasShadow)
            _shadowVoltage = AddOutput("shadow_voltage", "V", "The shadow model's voltage at the measured current.", isState: true);

        var pack = original as CellPack;
        double? cellCapacity = bench.CellCapacity ?? (IsHardware ? null : (bench.StandIn.Cell ?? pack?.Cell)?.Capacity);
        double? initialSoc = bench.InitialSoc ?? (IsHardware ? null : pack?.InitialSoc);
        (_capacity, _initialSoc) = ((cellCapacity ?? 1) * bench.Parallel, initialSoc ?? 0);
        _voltageScale = bench.VoltageScale ?? (double)(pack?.Series ?? 1) / bench.Series;
        _currentScale = bench.CurrentScale ?? (pack?.Parallel * pack?.Cell.Capacity / _capacity) ?? 1;
        CheckKeys(original.Name, pack, cellCapacity, initialSoc);

        Model = pack is null ? null : new ModuleModel(pack.Cell, bench.Series, _capacity / pack.Cell.Capacity, _initialSoc);
        ModuleModel? shadow = bench.ShadowCell is { } cell ? new ModuleModel(cell, bench.Series, bench.Parallel, _initialSoc) : Model;
        Shadow = bench.HasShadow && shadow is not null ? new Shadow(shadow) : null;
        (double fullest, double emptiest) = (pack?.MaxSoc ?? 1, pack?.MinSoc ?? 0);
        Envelope = Envelope.Unbounded with { Charge = ((_initialSoc - fullest) * _capacity, (_initialSoc - emptiest) * _capacity) };
        if (Model is { Cell.Limits: var rated } model)
        {
            Envelope = Envelope with
            {
                Resistance = model.Resistance,
                Voltage = (rated.MinVoltage * model.Series, rated.MaxVoltage * model.Series),
                Current = (-rated.MaxChargeCurrent * model.Parallel, rated.MaxDischargeCurrent * model.Parallel),
            };
        }
    }

    protected override Envelope Envelope { get; }

    protected override Shadow? Shadow { get; }

    protected override ModuleModel? Model { get; }

    // What a real cell loses inside cannot be seen at its terminals.
    protected override double StoredEnergy => -_delivered;

    public override double? SocAt(Tally tally) => _initialSoc - (tally.Charge / _capacity);

    protected override string? Check(RunSchedule schedule) => _port.Objection;

    protected override string DescribeScale() => Invariant($"voltage x {_voltageScale:G6}, current x {_currentScale:G6}");

    protected override void Start(RunContext run)
    {
        base.Start(run);
        if (Model is { RestVoltage: var modelled } && Tally!.Last.Voltage is var measured && Math.Abs(measured - modelled) > 0.1 * modelled)
        {
            run.Warn(Invariant(
                $"it rests at {measured:G4} V where the replaced model gives {modelled:G4} V; check under_test, or set scale.voltage"));
        }
    }

    protected override void Initialize() => PublishState(Tally!);

    protected override void Step(in StepInterval step)
    {
        bool isPower = !_port.FollowsCurrent;
        double powerScale = _voltageScale * _currentScale;
        double demand = isPower ? _port.PowerDemand.Value / powerScale : _port.CurrentDemand.Value / _currentScale;
        (double current, double power) = Serve(new Demand(demand, isPower), step, out Tally tally);
        (demand, _lastDemand) = (IsOneStepBehind ? _lastDemand : demand, demand);

        // A difference within the meter's noise is no shortfall.
        double unmet = isPower ? demand - power : (demand - current) * tally.Last.Voltage;
        _port.UnmetPower.Value = Math.Abs(unmet) > Bench.Limits.ZeroBand * tally.Last.Voltage ? powerScale * unmet : 0;
        _port.Current.Value = _currentScale * current;
        _port.Power.Value = powerScale * power;
        _port.Terminal.Deliver(_port.Power.Value * step.Seconds);
        _delivered += _port.Power.Value * step.Seconds;
        PublishState(tally);
    }

    private void PublishState(Tally tally)
    {
        _port.Voltage.Value = _voltageScale * tally.Last.Voltage;
        _port.Soc.Value = SocAt(tally)!.Value;
        _port.MaxDischargePower.Value = Math.Max(0, _voltageScale * _currentScale * tally.PowerRange.High);
        _port.MaxChargePower.Value = Math.Max(0, -_voltageScale * _currentScale * tally.PowerRange.Low);
        _temperature?.Value = tally.Last.Temperature ?? 0;
        _shadowVoltage?.Value = _voltageScale * tally.ShadowVoltage;
    }

    private void CheckKeys(string name, CellPack? pack, double? cellCapacity, double? initialSoc)
    {
        if (cellCapacity is null && !Bench.UnderTestKeys.Has("capacity"))
            Bench.UnderTestKeys.Error("capacity", "this is missing; the current is scaled by the capacity of one cell under test");
        if (initialSoc is null && !Bench.UnderTestKeys.Has("initial_soc"))
            Bench.UnderTestKeys.Error("initial_soc", "this is missing; charge is counted from the state that the cell is in now");
        if (pack is null && (Bench.VoltageScale is null || Bench.CurrentScale is null))
        {
            Bench.Keys.Error(
                "scale", $"{name} has no cell counts; give 'scale: {{ voltage: ..., current: ... }}', simulated over measured");
        }

        if (pack is null && Bench is { HasShadow: true, ShadowCell: null })
            Bench.Keys.Error("shadow", $"{name} has no cell model; name a cell file here");
        if (pack is not null && Math.Abs(pack.InitialSoc - _initialSoc) > 0.01 && !Bench.Keys.HasErrors)
        {
            Bench.UnderTestKeys.Warn(
                "initial_soc", Invariant($"the run starts from {_initialSoc * 100:G4} %, not from {name}'s {pack.InitialSoc * 100:G4} %"));
        }
    }
}
