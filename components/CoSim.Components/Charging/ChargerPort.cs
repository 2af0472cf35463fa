namespace CoSim.Components.Charging;

/// <summary>
/// The variables that every charger has, so that any can take another's place. Positive flows into the vehicle. Every input is
/// optional: without a demand, a connected charger gives all that its ratings and the store allow.
/// </summary>
public sealed class ChargerPort
{
    private readonly EnergyAccount _account;
    private readonly EnergyTerminal _vehicleSide;
    private readonly EnergyTerminal _gridSide;

    /// <summary>Declares the variables on <paramref name="owner"/>, and two terminals in its <paramref name="account"/>.</summary>
    public ChargerPort(Component owner, EnergyAccount account)
    {
        Connected = owner.AddInput("connected", "1", "True while the vehicle is plugged in.", start: 1, VariableKind.Boolean);
        PowerDemand = owner.AddInput("power_demand", "W", "The power that a controller asks for.");
        CurrentDemand = owner.AddInput("current_demand", "A", "The current that a controller asks for, in place of a power.");
        Voltage = owner.AddInput("voltage", "V", "The store's terminal voltage.");
        Soc = owner.AddInput("soc", "1", "The store's state of charge.");
        MaxChargePower = owner.AddInput("max_charge_power", "W", "The most that the store can take.");
        Load = owner.AddInput("load", "W", "What the vehicle uses beside the store; the charger supplies that too.");
        Power = owner.AddOutput("power", "W", "Mean DC power into the vehicle.");
        Current = owner.AddOutput("current", "A", "DC current into the vehicle; 0 unless voltage is connected.");
        GridPower = owner.AddOutput("grid_power", "W", "Mean power taken from the grid.");
        UnmetPower = owner.AddOutput("unmet_power", "W", "The part of a controller's demand that was not delivered.");
        _account = account;
        _vehicleSide = account.AddTerminal(Power, Current);
        _gridSide = account.AddTerminal(GridPower);
    }

    public Input Connected { get; }

    public Input PowerDemand { get; }

    public Input CurrentDemand { get; }

    public Input Voltage { get; }

    public Input Soc { get; }

    public Input MaxChargePower { get; }

    public Input Load { get; }

    public Output Power { get; }

    public Output Current { get; }

    public Output GridPower { get; }

    public Output UnmetPower { get; }

    /// <summary>What a controller asks for, in W; null when there is none.</summary>
    public double? Demand => PowerDemand.IsDriven ? PowerDemand.Value : CurrentDemand.IsDriven ? CurrentDemand.Value * Voltage.Value : null;

    /// <summary>What to return from the owner's check.</summary>
    public string? Objection =>
        PowerDemand.IsDriven && CurrentDemand.IsDriven ? "give it power_demand or current_demand, not both"
        : CurrentDemand.IsDriven && !Voltage.IsDriven ? "current_demand needs the store's voltage; connect 'voltage'"
        : null;

    /// <summary>Sets the outputs and books the energy of a step, from the mean powers on both sides in W.</summary>
    public void Publish(double power, double gridPower, double seconds)
    {
        Power.Value = power;
        GridPower.Value = gridPower;
        Current.Value = power != 0 && Voltage.Value > 0 ? power / Voltage.Value : 0;
        UnmetPower.Value = Demand is { } demand && Connected.IsOn ? demand - power : 0;
        if (power == 0 && gridPower == 0)
            return;
        _vehicleSide.Deliver(power * seconds);
        _gridSide.Receive(gridPower * seconds);
        _account.Lose((gridPower - power) * seconds);
    }
}
