using CoSim.Scenarios;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>
/// The DC link of a vehicle that carries a store. The store is asked for <c>load - supply</c>, and the resistor burns whatever part of a
/// surplus the store cannot take.
/// </summary>
internal sealed class BrakeResistor : Component
{
    private readonly Input _load, _supply, _maxChargePower;
    private readonly Output _storePower, _power;
    private readonly EnergyTerminal _loadSide, _supplySide, _storeSide;

    public BrakeResistor(Settings settings)
        : base(settings)
    {
        _load = AddInput("load", "W", "What the vehicle uses; negative when it brakes.");
        _supply = AddInput("supply", "W", "What a charger gives.");
        _maxChargePower = AddInput("max_charge_power", "W", "The most that the store can take.");
        _storePower = AddOutput("store_power", "W", "The demand on the store; positive discharges.");
        _power = AddOutput("power", "W", "The power that is burnt.");
        _loadSide = Energy.AddTerminal(_load);
        _supplySide = Energy.AddTerminal(_supply);
        _storeSide = Energy.AddTerminal(_storePower);
    }

    public static ComponentType Type { get; } = new(
        "brake_resistor", "Joins a vehicle, a charger and a store, and burns what the store refuses.", keys => new BrakeResistor(keys))
    { Family = "Vehicles" };

    protected override string? Check(RunSchedule schedule) =>
        _maxChargePower.IsDriven ? null : "connect the store's max_charge_power to it, or all braking energy is burnt";

    protected override void Step(in StepInterval step)
    {
        double net = _load.Value - _supply.Value, store = net < -_maxChargePower.Value ? -_maxChargePower.Value : net;
        _storePower.Value = store;
        _power.Value = store - net;
        _loadSide.Deliver(_load.Value * step.Seconds);
        _supplySide.Receive(_supply.Value * step.Seconds);
        _storeSide.Receive(store * step.Seconds);
        Energy.Lose((store - net) * step.Seconds);
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
