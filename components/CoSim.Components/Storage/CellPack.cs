namespace CoSim.Components.Storage;

/// <summary>
/// Equal cells in series and in parallel, on the storage port: V = series * V_cell and I = parallel * I_cell. A demand past a
/// limit of current, voltage or charge is clipped to it, and the rest shows as unmet power.
/// </summary>
public abstract class CellPack : Component
{
    private readonly CellCircuit _circuit;
    private readonly double _series;
    private readonly double _parallel;
    private readonly double _cells;
    private readonly double _perCell;
    private readonly Heat? _heat;
    private double _stepSeconds;
    private (double Current, double Power) _discharge;
    private (double Current, double Power) _charge;

    private protected CellPack(Settings settings, CellModel cell)
        : base(settings)
    {
        Cell = cell;
        _series = Series = settings.Integer("series", "Cells in series.", min: 1, fallback: 1);
        _parallel = Parallel = settings.Integer("parallel", "Strings in parallel.", min: 1, fallback: 1);
        InitialSoc = settings.Number("initial_soc", "%", "State of charge at the start.", Bounds.Fraction, "100 %");
        MinSoc = settings.Number("min_soc", "%", "Discharge stops here.", Bounds.Fraction, "0 %");
        MaxSoc = settings.Number("max_soc", "%", "Charge stops here.", Bounds.Fraction, "100 %");
        if (!settings.HasErrors && MinSoc >= MaxSoc)
            settings.Error("min_soc", "must be below max_soc");

        _cells = _series * _parallel;
        _perCell = 1 / _cells;
        _circuit = new CellCircuit(cell, InitialSoc, MinSoc, MaxSoc);
        Port = new StoragePort(this, Energy);
        if (cell.Thermal is { } thermal)
        {
            _heat = new Heat(
                settings.OptionalNumber("initial_temperature", "degC", "With a thermal cell. Default: ambient.", CellThermal.Plausible),
                AddInput("ambient_temperature", "K", "With a thermal cell. Default: its reference.", thermal.ReferenceTemperature),
                AddOutput("temperature", "K", "With a thermal cell: its temperature at the end of the step.", isState: true));
        }
    }

    public StoragePort Port { get; }

    public int Series { get; }

    public int Parallel { get; }

    internal CellModel Cell { get; }

    internal double InitialSoc { get; }

    internal double MinSoc { get; }

    internal double MaxSoc { get; }

    protected override double StoredEnergy => _cells * _circuit.StoredEnergy;

    protected override string? Check(RunSchedule schedule) => Port.Objection;

    protected override void Start(RunContext run) => _stepSeconds = run.Schedule.Step.Seconds;

    // The store starts at rest: no demand has acted on it yet.
    protected override void Initialize()
    {
        if (_heat is { } heat)
            _circuit.Temperature = heat.Initial ?? AmbientTemperature(heat);
        PublishState();
    }

    protected override void Step(in StepInterval step)
    {
        if (step.Seconds != _circuit.PreparedSeconds)
            FindLimits(step.Seconds);

        if (_heat is { } heat)
            _circuit.Ambient = AmbientTemperature(heat);

        StoragePort port = Port;
        bool followsCurrent = port.FollowsCurrent;
        double demand = followsCurrent ? port.CurrentDemand.Value : port.PowerDemand.Value;
        double cellDemand = followsCurrent ? demand / _parallel : demand * _perCell;
        double most = followsCurrent ? _discharge.Current : _discharge.Power, least = followsCurrent ? _charge.Current : _charge.Power;
        bool isClipped = cellDemand >= most || cellDemand <= least;
        double current = isClipped ? (cellDemand >= most ? _discharge.Current : _charge.Current)
            : followsCurrent ? cellDemand
            : _circuit.CurrentFor(cellDemand);

        (double meanVoltage, double meanDrop) = _circuit.Advance(current);
        double power = _cells * current * meanVoltage, unmet = 0;
        if (isClipped)
        {
            _circuit.SnapToSocLimits();
            unmet = followsCurrent ? _cells * (cellDemand - current) * meanVoltage : demand - power;

            // A demand of exactly the published limit is met, whatever rounding says.
            unmet = Math.Abs(unmet) > 1e-9 * Math.Abs(power) ? unmet : 0;
        }

        port.Current.Value = _parallel * current;
        port.Power.Value = power;
        port.UnmetPower.Value = unmet;
        port.Terminal.Deliver(power * step.Seconds);
        Energy.Lose(_cells * current * meanDrop * step.Seconds);
        PublishState();
    }

    protected override void ExchangeState(StateArchive state)
    {
        _circuit.ExchangeState(state);
        FindLimits(_stepSeconds);
    }

    private void FindLimits(double seconds)
    {
        _circuit.Prepare(seconds);
        _discharge = _circuit.Limit(1);

        // Adding 0 turns the -0 of a full cell into 0, which reads better in a recording.
        (double current, double power) = _circuit.Limit(-1);
        _charge = (current + 0.0, power);
    }

    private void PublishState()
    {
        FindLimits(_stepSeconds);
        Port.Voltage.Value = _series * _circuit.Voltage;
        Port.Soc.Value = _circuit.Soc;
        Port.MaxDischargePower.Value = _cells * _discharge.Power;
        Port.MaxChargePower.Value = 0 - (_cells * _charge.Power);
        if (_heat is { } heat)
            heat.Temperature.Value = _circuit.Temperature;
    }

    private double AmbientTemperature(Heat heat) => CellThermal.Plausible.Contains(heat.Ambient.Value)
        ? heat.Ambient.Value
        : throw new SimulationException(
            FormattableString.Invariant(
                $"{Name}.ambient_temperature is {heat.Ambient.Value} K; write degrees with their unit, as '25 degC'"));

    private sealed record Heat(double? Initial, Input Ambient, Output Temperature);
}
