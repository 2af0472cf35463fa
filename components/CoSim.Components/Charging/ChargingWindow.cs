using CoSim.Scenarios;

namespace CoSim.Components.Charging;

/// <summary>
/// Lets a charger work for the available time each time that a vehicle docks, and says how far short of its target the store was left.
/// Given the store's capacity Q, it also asks for the lowest constant current that gets there in the time t that is left:
/// <code>
/// power_demand = voltage Q (target_soc - soc) / t + load
/// </code>
/// </summary>
internal sealed class ChargingWindow : Component
{
    private readonly double _availableSeconds;
    private readonly double _targetSoc;
    private readonly double? _capacity;
    private readonly Input _docked, _soc, _voltage, _load;
    private readonly Output _connected, _powerDemand, _shortfall, _longestCharge;
    private double _dockedSeconds;

    public ChargingWindow(Settings settings)
        : base(settings)
    {
        _availableSeconds = settings.Number("available_time", "min", "For how long the charger may work at each call.", Bounds.NonNegative);
        _targetSoc = settings.Number("target_soc", "%", "The state of charge that each call should reach.", Bounds.Fraction, "100 %");
        _capacity = settings.OptionalNumber(
            "capacity", "Ah", "The store's charge from empty to full, from which power_demand is planned.", Bounds.Positive);
        _docked = AddInput("docked", "1", "On while the vehicle stands at a charger.", kind: VariableKind.Boolean);
        _soc = AddInput("soc", "1", "The store's state of charge at the start of the step.");
        _voltage = AddInput("voltage", "V", "The store's voltage at the start of the step; needed with capacity.");
        _load = AddInput("load", "W", "What the vehicle uses beside the store.");
        _connected = AddOutput("connected", "1", "On while the charger may work.", kind: VariableKind.Boolean);
        _powerDemand = AddOutput("power_demand", "W", "The planned power for the charger; 0 without capacity.");
        _shortfall = AddOutput("shortfall", "1", "The most by which any call has ended below target_soc.", isState: true);
        _longestCharge = AddOutput("longest_charge", "s", "The most time that any call has spent below target_soc.", isState: true);
    }

    public static ComponentType Type { get; } = new(
        "charging_window", "Limits charging to the time available at a stop, and plans the current.", keys => new ChargingWindow(keys))
    { Family = "Charging" };

    protected override string? Check(RunSchedule schedule) =>
        !_soc.IsDriven ? "connect the store's state of charge to 'soc'"
        : _capacity is not null && !_voltage.IsDriven ? "'capacity' needs the store's voltage; connect 'voltage'"
        : null;

    protected override void Step(in StepInterval step)
    {
        double left = _availableSeconds - _dockedSeconds, missing = _targetSoc - _soc.Value;
        bool isConnected = _docked.IsOn && left > step.Seconds - 1e-9;

        // The state of charge arrives a step late, so a call is judged in the step after it. One without time for a step is judged at once.
        if ((_connected.Value != 0 && (!isConnected || step.IsLast)) || (_docked.IsOn && _dockedSeconds == 0 && !isConnected))
            _shortfall.Value = Math.Max(_shortfall.Value, missing);
        _dockedSeconds = _docked.IsOn ? _dockedSeconds + step.Seconds : 0;
        if (isConnected && missing > 1e-9 && _dockedSeconds > _longestCharge.Value)
            _longestCharge.Value = _dockedSeconds;
        _connected.Set(isConnected);
        _powerDemand.Value = isConnected && _capacity is { } capacity
            ? Math.Max((_voltage.Value * capacity * Math.Max(missing, 0) / left) + _load.Value, 0)
            : 0;
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _dockedSeconds);
}
