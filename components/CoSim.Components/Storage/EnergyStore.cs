using System.Runtime.CompilerServices;
using CoSim.Scenarios;

namespace CoSim.Components.Storage;

/// <summary>
/// A store described by its energy alone, on the storage port: dE/dt = -P / discharge_efficiency while it discharges and
/// -P * charge_efficiency while it charges, with soc = E / (capacity * state_of_health). Its voltage is constant.
/// </summary>
internal sealed class EnergyStore : Component
{
    private readonly double _capacity;
    private readonly double _perCapacity;
    private readonly double _lowest;
    private readonly double _highest;
    private readonly double _dischargeRating;
    private readonly double _chargeRating;
    private readonly double _dischargeEfficiency;
    private readonly double _chargeEfficiency;
    private readonly double _perDischargeEfficiency;
    private readonly double _selfDischarge;
    private readonly double _voltage;
    private readonly double _perVoltage;
    private readonly Output _throughput;
    private double _stepSeconds;
    private double _dischargePerJoule;
    private double _chargePerJoule;
    private double _energy;

    public EnergyStore(Settings settings)
        : base(settings)
    {
        _capacity = settings.Number("capacity", "kWh", "The energy that it holds when new; 0 stands for no store.", Bounds.NonNegative)
            * settings.Number("state_of_health", "%", "What is left of it, as in a second life.", Bounds.Efficiency, "100 %");
        _dischargeRating = settings.OptionalNumber("rated_power", "kW", "Both ways; no limit when absent.", Bounds.NonNegative)
            ?? double.PositiveInfinity;
        _chargeRating = settings.OptionalNumber("rated_charge_power", "kW", "For charging, where it differs.", Bounds.NonNegative)
            ?? _dischargeRating;
        _chargeEfficiency = settings.Number("charge_efficiency", "%", "Stored over received energy.", Bounds.Efficiency, "100 %");
        _dischargeEfficiency = settings.Number("discharge_efficiency", "%", "Delivered over withdrawn energy.", Bounds.Efficiency, "100 %");
        _selfDischarge = settings.Number("self_discharge", "%/day", "The loss of usable charge.", Bounds.NonNegative, "0");
        _voltage = settings.Number("nominal_voltage", "V", "It turns currents into powers.", Bounds.Positive, "750 V");
        double initialSoc = settings.Number("initial_soc", "%", "State of charge at the start.", Bounds.Fraction, "100 %");
        double minSoc = settings.Number("min_soc", "%", "Discharge stops here.", Bounds.Fraction, "0 %");
        double maxSoc = settings.Number("max_soc", "%", "Charge stops here.", Bounds.Fraction, "100 %");
        if (!settings.HasErrors && minSoc >= maxSoc)
            settings.Error("min_soc", "must be below max_soc");

        (_energy, _lowest, _highest) = (initialSoc * _capacity, minSoc * _capacity, maxSoc * _capacity);
        (_perCapacity, _perVoltage, _perDischargeEfficiency) = (1 / _capacity, 1 / _voltage, 1 / _dischargeEfficiency);
        Port = new StoragePort(this, Energy);
        Port.Voltage.Value = _voltage;
        Port.Soc.Value = initialSoc;
        _throughput = AddOutput("throughput", "J", "The energy withdrawn so far, before the loss of discharge.", isState: true);
    }

    public static ComponentType Type { get; } = new(
        "energy_store",
        "A store at the level of energy, with efficiencies and limits on power and charge.",
        settings => new EnergyStore(settings))
    { Family = "Storage" };

    public StoragePort Port { get; }

    protected override double StoredEnergy => _energy;

    protected override string? Check(RunSchedule schedule) => Port.Objection;

    protected override void Start(RunContext run) => Prepare(run.Schedule.Step.Seconds);

    protected override void Initialize() => PublishLimits();

    protected override void Step(in StepInterval step)
    {
        double seconds = step.Seconds;
        if (seconds != _stepSeconds)
        {
            Prepare(seconds);
            PublishLimits();
        }

        StoragePort port = Port;
        double demand = port.FollowsCurrent ? port.CurrentDemand.Value * _voltage : port.PowerDemand.Value;
        double power = double.MinNative(double.MaxNative(demand, 0 - port.MaxChargePower.Value), port.MaxDischargePower.Value);
        port.Power.Value = power;
        port.Current.Value = power * _perVoltage;
        port.UnmetPower.Value = demand - power;
        if (power != 0)
            Exchange(power * seconds);
        if (_selfDischarge > 0)
            Leak(seconds);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _energy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(double delivered)
    {
        double before = _energy, withdrawn;
        if (delivered > 0)
        {
            withdrawn = delivered * _perDischargeEfficiency;
            _energy = double.MaxNative(before - withdrawn, _lowest);
            _throughput.Value += withdrawn;
        }
        else
        {
            withdrawn = delivered * _chargeEfficiency;
            _energy = double.MinNative(before - withdrawn, _highest);
        }

        Port.Terminal.Deliver(delivered);
        Energy.Lose(withdrawn - delivered);
        Port.Soc.Value = _energy * _perCapacity;
        PublishLimits();
    }

    private void Leak(double seconds)
    {
        if (_energy <= _lowest)
            return;
        double lost = (_energy - _lowest) * (1 - Math.Exp(-_selfDischarge * seconds));
        _energy -= lost;
        Energy.Lose(lost);
        Port.Soc.Value = _energy * _perCapacity;
        PublishLimits();
    }

    private void Prepare(double seconds) =>
        (_stepSeconds, _dischargePerJoule, _chargePerJoule) = (seconds, _dischargeEfficiency / seconds, 1 / (_chargeEfficiency * seconds));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PublishLimits()
    {
        Port.MaxDischargePower.Value = double.MinNative(double.MaxNative((_energy - _lowest) * _dischargePerJoule, 0), _dischargeRating);
        Port.MaxChargePower.Value = double.MinNative(double.MaxNative((_highest - _energy) * _chargePerJoule, 0), _chargeRating);
    }
}
