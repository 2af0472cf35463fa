using CoSim.Scenarios;

namespace CoSim.Components.Hybrid;

/// <summary>
/// A buck/boost converter between a DC link and a store: P_store = P_link / efficiency when the store gives, and P_link efficiency when it
/// takes. It keeps within the store's limits; a brake resistor on the link burns what the store cannot take.
/// </summary>
internal sealed class Converter : Component
{
    private readonly double _efficiency;
    private readonly double _rating;
    private readonly bool _hasResistor;
    private readonly Input _demand;
    private readonly Input _dischargeLimit;
    private readonly Input _chargeLimit;
    private readonly Output _power;
    private readonly Output _storePower;
    private readonly Output _resistorPower;
    private readonly Output _unmetPower;
    private readonly EnergyTerminal _link;
    private readonly EnergyTerminal _store;

    public Converter(Settings settings)
        : base(settings)
    {
        _efficiency = settings.Number("efficiency", "%", "The same in both directions.", Bounds.Efficiency, "95 %");
        _rating = settings.OptionalNumber("rated_power", "kW", "The most power on the link's side.", Bounds.NonNegative) ?? double.MaxValue;
        _hasResistor = settings.Flag("brake_resistor", "Burns the power that the store cannot take, which is otherwise unmet.");
        _demand = AddInput("power_demand", "W", "What the link asks for; negative is a surplus.");
        _dischargeLimit = AddInput("max_discharge_power", "W", "The most that the store can give; unlimited when unconnected.");
        _chargeLimit = AddInput("max_charge_power", "W", "The most that the store can take; unlimited when unconnected.");
        _power = AddOutput("power", "W", "The power given to the link, less what the resistor burns.");
        _storePower = AddOutput("store_power", "W", "The power to ask of the store; positive discharges.");
        _resistorPower = AddOutput("resistor_power", "W", "The power burnt in the brake resistor.");
        _unmetPower = AddOutput("unmet_power", "W", "Demand minus power: positive for a shortfall, negative for a refused surplus.");
        _link = Energy.AddTerminal(_demand, _power);
        _store = Energy.AddTerminal(_storePower);
    }

    public static ComponentType Type { get; } = new(
        "converter", "A buck/boost converter between a DC link and a store.", settings => new Converter(settings))
    { Family = "Hybrids" };

    protected override void Step(in StepInterval step)
    {
        double most = _dischargeLimit.IsDriven ? Math.Min(_rating, _dischargeLimit.Value * _efficiency) : _rating;
        double least = -(_chargeLimit.IsDriven ? Math.Min(_rating, _chargeLimit.Value / _efficiency) : _rating);
        double demand = _demand.Value, converted = Math.Max(least, Math.Min(demand, most));
        double power = _hasResistor ? Math.Min(demand, converted) : converted;
        double stored = converted > 0 ? converted / _efficiency : converted * _efficiency;
        _power.Value = power;
        _storePower.Value = stored;
        _resistorPower.Value = converted - power;
        _unmetPower.Value = demand - power;
        _link.Deliver(power * step.Seconds);
        _store.Receive(stored * step.Seconds);
        Energy.Lose((stored - power) * step.Seconds);
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
